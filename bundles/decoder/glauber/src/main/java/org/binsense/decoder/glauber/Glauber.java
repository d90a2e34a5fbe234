package org.binsense.decoder.glauber;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.ChannelDispatchDecoder;
import org.binsense.numerics.grouptesting.Pools;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Glauber dynamics on the posterior: Algorithm 1 of Romanov and Ordentlich (2021,
 * doi:10.3390/e23050605), a Gibbs sampler.
 */
@Component(property = {"name=glauber", "revision=1"})
@Designate(ocd = Glauber.Config.class)
public final class Glauber implements DecoderFactory {
  @ObjectClassDefinition(
      description = "Glauber dynamics on the posterior, from zero or from the previous stage.")
  @interface Config {
    @AttributeDefinition(
        description =
            "The answer: the last state (sample), each bit's likelier value given that state"
                + " (conditional), or given the states after the burn-in (average). On yes/no tests, conditional means average.")
    Decision decision() default Decision.CONDITIONAL;

    @AttributeDefinition(
        description =
            "Length of the run, in units of M log2(M) steps. On yes/no tests a unit is at least 16384 steps.",
        min = "0",
        max = "1000000")
    double length() default 10;

    @AttributeDefinition(
        description = "Fraction of the run that the average leaves out.",
        min = "0",
        max = "1")
    double burnIn() default 0.3;

    @AttributeDefinition(
        description = "Factor on the noise variance at the first step; 1 for no annealing.",
        min = "1",
        max = "1000000000000")
    double annealFrom() default 1;

    @AttributeDefinition(
        description = "Fraction of the run over which that factor falls to 1.",
        min = "0",
        max = "1")
    double annealShare() default 0.5;
  }

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return prepare(matrix, parameters, CostBasedSkipPolicy::new);
  }

  static Decoder prepare(SensingMatrix matrix, Parameters parameters, SkipPolicy.Factory policies) {
    Config config = parameters.as(Config.class);
    double length = within("length", config.length(), 0, 1e6);
    double bits = matrix.columns();
    double indexBits = Math.max(1, StrictMath.log(bits) / StrictMath.log(2));
    var schedule =
        new Schedule(
            Math.round(length * bits * indexBits),
            within("burn-in", config.burnIn(), 0, 1),
            within("anneal-from", config.annealFrom(), 1, 1e12),
            within("anneal-share", config.annealShare(), 0, 1));
    Schedule longer = schedule.withMinSteps(Math.round(length * GroupTestingMcmcDecoder.MIN_UNIT));
    return new ChannelDispatchDecoder(
        new GlauberDecoder(MatrixColumns.of(matrix), schedule, config.decision(), policies),
        Channel.Binary.class,
        () -> new GroupTestingMcmcDecoder(new Pools(matrix), longer, config.decision()));
  }

  private static double within(String key, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new UnsuitableException(
          key, "'" + key + "' must lie in " + (long) min + " to " + (long) max + ", not " + value);
    }
    return value;
  }
}
