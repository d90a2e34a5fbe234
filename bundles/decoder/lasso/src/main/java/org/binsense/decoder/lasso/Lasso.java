package org.binsense.decoder.lasso;

import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.LeastSquares;
import org.binsense.numerics.lsq.Solution;
import org.binsense.numerics.lsq.Task;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The lasso (Tibshirani, 1996): minimises ½‖y − Ax‖² + λ‖x‖₁, and rounds. */
@Component(property = "name=lasso")
@Designate(ocd = Lasso.Config.class)
public final class Lasso implements DecoderFactory {
  @ObjectClassDefinition(description = "Least squares with an L1 penalty, rounded at one half.")
  @interface Config {
    @AttributeDefinition(
        description =
            "The weight of the L1 norm beside half the squared error. 0 is automatic: the noise"
                + " variance times the prior's log-odds against the bit.",
        min = "0")
    double penalty() default 0;

    @AttributeDefinition(description = "Whether to confine x to values of at least 0.")
    boolean nonNegative() default true;

    @AttributeDefinition(
        description = "How far any entry may lie from its best value given all the others.",
        min = "1e-12",
        max = "0.1")
    double tolerance() default 1e-5;

    @AttributeDefinition(description = "The most sweeps or gradient steps for a signal.", min = "1")
    int maxIterations() default 10_000;
  }

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    Config config = parameters.as(Config.class);
    if (!(config.penalty() >= 0 && Double.isFinite(config.penalty()))) {
      throw new UnsuitableException("penalty", "give a finite penalty above 0, or 0 for automatic");
    }
    var settings =
        new LeastSquares.Settings(config.nonNegative(), config.tolerance(), config.maxIterations());
    return new Prepared(LeastSquares.of(matrix, settings), config.penalty());
  }

  private record Prepared(LeastSquares solver, double penalty) implements Decoder {
    @Override
    public Estimate decode(Problem problem) {
      return decodeAll(List.of(problem)).get(0);
    }

    @Override
    public List<Estimate> decodeAll(List<Problem> problems) {
      List<Task> tasks = problems.stream().map(this::task).toList();
      return solver.solve(tasks).stream().map(Lasso::rounded).toList();
    }

    @Override
    public int batchSize() {
      return solver.batchSize();
    }

    private Task task(Problem problem) {
      var task =
          new Task(problem.measurements(), bit -> penaltyOf(bit, problem), problem::checkCancelled);
      problem.observer().ifPresent(observer -> task.watch(observer.stride(), observer::observe));
      return task;
    }

    /**
     * On binary x the automatic penalty makes the objective σ² times the negative log-posterior.
     */
    private double penaltyOf(int bit, Problem problem) {
      double against = -problem.prior().logOdds(bit);
      if (Double.isInfinite(against)) {
        return against;
      }
      return penalty > 0 ? penalty : problem.sigma() * (problem.sigma() * Math.max(against, 0));
    }
  }

  private static Estimate rounded(Solution solution) {
    Estimate estimate = Estimate.ofScores(solution.x(), Solution.THRESHOLD);
    return solution.isOptimal() ? estimate : estimate.atIterationLimit();
  }
}
