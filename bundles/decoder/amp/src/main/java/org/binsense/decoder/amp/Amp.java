package org.binsense.decoder.amp;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Approximate message passing (Donoho, Maleki and Montanari, 2009, doi:10.1073/pnas.0909892106) for
 * a binary signal.
 */
@Component(property = {"name=amp", "revision=1"})
@Designate(ocd = Amp.Config.class)
public final class Amp implements DecoderFactory {
  @ObjectClassDefinition(
      description = "Approximate message passing with the posterior mean of a bit.")
  @interface Config {
    @AttributeDefinition(
        description = "Most iterations before the last iterate is returned.",
        min = "1")
    int maxIterations() default 100;

    @AttributeDefinition(
        description =
            "Stop when an iteration changes the residual by at most this fraction of its size.",
        min = "0",
        max = "1")
    double tolerance() default 0.01;

    @AttributeDefinition(
        description = "Fraction of the old iterate that an iteration keeps.",
        min = "0",
        max = "0.99")
    double damping() default 0;

    @AttributeDefinition(description = "Raise the damping whenever the iterates oscillate.")
    boolean adaptive() default true;
  }

  /** The parameters, as plain values. */
  record Settings(int maxIterations, double tolerance, double damping, boolean adaptive) {
    Settings {
      require(maxIterations >= 1, "max-iterations", "at least 1");
      require(tolerance >= 0 && tolerance <= 1, "tolerance", "from 0 to 1");
      require(damping >= 0 && damping <= 0.99, "damping", "from 0 to 0.99");
    }

    private static void require(boolean holds, String key, String range) {
      if (!holds) {
        throw new UnsuitableException(key, "'" + key + "' must be " + range);
      }
    }
  }

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    Config config = parameters.as(Config.class);
    var settings =
        new Settings(
            config.maxIterations(), config.tolerance(), config.damping(), config.adaptive());
    return new AmpDecoder(new CentredMatrix(matrix), settings);
  }
}
