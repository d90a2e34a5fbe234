package org.binsense.experiment.grant;

import org.binsense.api.Parameters;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.theory.RandomAccessExperiment;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Figure 3 of Romanov and Ordentlich (2021, doi:10.3390/e23050605). */
@Component(property = {"name=grant", "revision=1"})
@Designate(ocd = GrantBasedExperiment.Config.class)
public final class GrantBasedExperiment implements ExperimentFactory {
  private static final Layout LAYOUT =
      RandomAccessExperiment.layout("PUPE of phase 1", "Eb/N0 of phase 1 (dB)")
          .withLosses(PreamblePhase.COLLISION, PreamblePhase.MISSED_PREFIX)
          .withCost(
              new Quantity("ebn0", "Total Eb/N0 (dB)"),
              new Quantity("phase1_ebn0", "phase 1 (dB)"),
              new Quantity("eps1", "eps1"),
              new Quantity("eps2", "eps2"),
              new Quantity("phase1_share", "phase 1's energy share"));

  @ObjectClassDefinition(
      description =
          "Grant-based random access: phase 1 is simulated, phase 3 estimated. A target gives the"
              + " least total Eb/N0.")
  @interface Config {
    @AttributeDefinition(description = GrantFrameConfig.CHANNEL_USES, min = "2")
    int channelUses() default 30000;

    @AttributeDefinition(description = GrantFrameConfig.MESSAGE_BITS, min = "2")
    int messageBits() default 100;

    @AttributeDefinition(
        description = GrantFrameConfig.PREFIX_BITS,
        min = "1",
        max = GrantFrameConfig.MAX_PREFIX_BITS)
    int prefixBits() default 14;

    @AttributeDefinition(description = GrantFrameConfig.PREFIX_USES, min = "1")
    int prefixUses() default 2048;

    @AttributeDefinition(description = GrantFrameConfig.USERS, min = "1")
    int k();

    @AttributeDefinition(
        description = "Eb/N0 of phase 1 in dB: a column's mean energy over 2 sigma^2 J.",
        min = "-100",
        max = "100")
    double ebn0();
  }

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    return new SemiAnalyticGrantSystem(
        new GrantFrameConfig(
            config.k(),
            config.channelUses(),
            config.messageBits(),
            config.prefixBits(),
            config.prefixUses()),
        config.ebn0());
  }
}
