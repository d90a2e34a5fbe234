package org.binsense.experiment.ber;

import java.util.Optional;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** {@link BerExperiment} on y = AHx + σz, where only the distribution of the gains is known. */
@Component(property = {"name=fading", "revision=1"})
@Designate(ocd = FadingBerExperiment.Config.class)
public final class FadingBerExperiment implements ExperimentFactory {
  enum Distribution {
    RAYLEIGH,
    RICIAN,
    LOG_NORMAL
  }

  @ObjectClassDefinition(
      description = "Errors in the support, as a fraction of k, against Eb/N0 with unknown gains.")
  @interface Config {
    @AttributeDefinition(description = BerTrial.ROWS, min = "1")
    int rows() default 2048;

    @AttributeDefinition(description = BerTrial.COLUMNS, min = "2")
    int columns() default 16384;

    @AttributeDefinition(description = BerTrial.K, min = "0")
    double k();

    @AttributeDefinition(description = BerTrial.EBN0, min = "-100", max = "100")
    double ebn0();

    @AttributeDefinition(description = "The distribution of each real gain. Its mean square is 1.")
    Distribution gains() default Distribution.RAYLEIGH;

    @AttributeDefinition(
        description =
            "For rician gains, which need it: the direct path's power over the scattered power,"
                + " as a plain ratio.",
        min = "0",
        max = "100")
    double riceFactor() default 0;

    @AttributeDefinition(
        description =
            "For log-normal gains, which need it: the standard deviation of the power, in dB.",
        min = "0",
        max = "12")
    double spreadDb() default 0;
  }

  @Override
  public Layout layout() {
    return BerTrial.LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    Optional<Gains> gains = Optional.of(gains(config));
    return new BerTrial(config.rows(), config.columns(), config.k(), config.ebn0(), gains);
  }

  private static Gains gains(Config config) {
    check("rice-factor", config.riceFactor(), 100, Distribution.RICIAN, config.gains());
    check("spread-db", config.spreadDb(), 12, Distribution.LOG_NORMAL, config.gains());
    return switch (config.gains()) {
      case RAYLEIGH -> new Rayleigh();
      case RICIAN -> new Rician(config.riceFactor());
      case LOG_NORMAL -> new LogNormal(config.spreadDb());
    };
  }

  private static void check(
      String key, double value, int max, Distribution owner, Distribution chosen) {
    String name = Parameters.spelling(owner.name());
    if (chosen == owner && !(value > 0 && value <= max)) {
      throw new UnsuitableException(
          key, name + " gains need a '" + key + "' above 0 and at most " + max + "; set one");
    }
    if (chosen != owner && value != 0) {
      throw new UnsuitableException(
          key, "'" + key + "' belongs to " + name + " gains; remove it, or set gains to " + name);
    }
  }
}
