package org.binsense.decoder.nnls;

import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.LeastSquares;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Non-negative least squares (Lawson and Hanson, 1995, doi:10.1137/1.9781611971217): minimises ‖y −
 * Ax‖ over x ≥ 0, and rounds. Where many x fit, it seeks the least Σx.
 */
@Component(property = {"name=nnls", "revision=1"})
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
    LeastSquares.Penalty none = (problem, against) -> 0;
    return new LeastSquares(none, true, config.tolerance(), config.maxIterations()).decoder(matrix);
  }
}
