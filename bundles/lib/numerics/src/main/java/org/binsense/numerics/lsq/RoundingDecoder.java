package org.binsense.numerics.lsq;

import java.util.List;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;

/** Decodes by least squares, and rounds. A bit that the prior knows is pinned to its value. */
public final class RoundingDecoder implements Decoder {
  /** The weight λ of an entry's magnitude in the objective. */
  @FunctionalInterface
  public interface Penalty {
    /** Returns λ, at least 0, for a bit whose prior has these finite log-odds against it. */
    double of(Problem problem, double against);
  }

  private final LeastSquares solver;
  private final Penalty penalty;

  public RoundingDecoder(LeastSquares solver, Penalty penalty) {
    this.solver = solver;
    this.penalty = penalty;
  }

  @Override
  public Estimate decode(Problem problem) {
    return decodeAll(List.of(problem)).get(0);
  }

  @Override
  public List<Estimate> decodeAll(List<Problem> problems) {
    List<LeastSquaresProblem> tasks = problems.stream().map(this::task).toList();
    return solver.solve(tasks).stream().map(RoundingDecoder::rounded).toList();
  }

  @Override
  public int batchSize() {
    return solver.batchSize();
  }

  private LeastSquaresProblem task(Problem problem) {
    var task =
        new LeastSquaresProblem(
            problem.measurements(), bit -> penaltyOf(bit, problem), problem::checkCancelled);
    problem.observer().ifPresent(observer -> task.watch(observer.stride(), observer::observe));
    return task;
  }

  private double penaltyOf(int bit, Problem problem) {
    double against = -problem.prior().logOdds(bit);
    return Double.isInfinite(against) ? against : penalty.of(problem, against);
  }

  private static Estimate rounded(Solution solution) {
    Estimate estimate = Estimate.ofScores(solution.x(), Solution.THRESHOLD);
    return solution.isOptimal() ? estimate : estimate.atIterationLimit();
  }
}
