package org.binsense.decoder.nnls;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.LeastSquares;
import org.binsense.numerics.lsq.Solution;
import org.binsense.numerics.lsq.Task;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Minimises ‖y − Ax‖ over x ≥ 0, and rounds. Where many x fit, it seeks the least Σx. */
@Component(property = "name=nnls")
@Designate(ocd = Nnls.Config.class)
public final class Nnls implements DecoderFactory {
  @ObjectClassDefinition(description = "Non-negative least squares, rounded at one half.")
  @interface Config {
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
    var settings = new LeastSquares.Settings(true, config.tolerance(), config.maxIterations());
    return new Prepared(LeastSquares.of(matrix, settings));
  }

  private record Prepared(LeastSquares solver) implements Decoder {
    @Override
    public Estimate decode(Problem problem) {
      return decodeAll(List.of(problem)).get(0);
    }

    @Override
    public List<Estimate> decodeAll(List<Problem> problems) {
      List<Task> tasks = problems.stream().map(Nnls::task).toList();
      return solver.solve(tasks).stream().map(Nnls::rounded).toList();
    }

    @Override
    public int batchSize() {
      return solver.batchSize();
    }
  }

  private static Task task(Problem problem) {
    var task = new Task(problem.measurements(), pinKnown(problem.prior()), problem::checkCancelled);
    problem.observer().ifPresent(observer -> task.watch(observer.stride(), observer::observe));
    return task;
  }

  private static IntToDoubleFunction pinKnown(Prior prior) {
    return bit -> Double.isInfinite(prior.logOdds(bit)) ? -prior.logOdds(bit) : 0;
  }

  private static Estimate rounded(Solution solution) {
    Estimate estimate = Estimate.ofScores(solution.x(), Solution.THRESHOLD);
    return solution.isOptimal() ? estimate : estimate.atIterationLimit();
  }
}
