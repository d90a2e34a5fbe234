package org.binsense.decoder.lasso;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.LeastSquares;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * The lasso (Tibshirani, 1996, doi:10.1111/j.2517-6161.1996.tb02080.x): minimises ½‖y − Ax‖² +
 * λ‖x‖₁, and rounds.
 */
@Component(property = {"name=lasso", "revision=1"})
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
    double penalty = config.penalty();
    if (!(penalty >= 0 && Double.isFinite(penalty))) {
      throw new UnsuitableException("penalty", "give a finite penalty above 0, or 0 for automatic");
    }
    LeastSquares.Penalty rule = penalty > 0 ? (problem, against) -> penalty : Lasso::automatic;
    return new LeastSquares(rule, config.nonNegative(), config.tolerance(), config.maxIterations())
        .decoder(matrix);
  }

  /** On binary x this penalty makes the objective σ² times the negative log-posterior. */
  private static double automatic(Problem problem, double against) {
    return problem.sigma() * (problem.sigma() * Math.max(against, 0));
  }
}
