package org.binsense.experiment.grant.bittrue;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.theory.RandomAccessExperiment;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Figure 3 of Romanov and Ordentlich (2021, doi:10.3390/e23050605), with all phases simulated. */
@Component(property = {"name=grant-bit-true", "revision=1"})
@Designate(ocd = BitTrueExperiment.Config.class)
public final class BitTrueExperiment implements ExperimentFactory, CodeUser {
  private static final Layout LAYOUT =
      RandomAccessExperiment.layout("PUPE", "Total Eb/N0 (dB)")
          .withMark(0.05)
          .withLosses(BitTrueSystem.LOSS_CAUSES.toArray(Quantity[]::new));

  @ObjectClassDefinition(
      description =
          "Grant-based random access down to the bits: prefixes, a perfect hash, then a real code.")
  @interface Config {
    @AttributeDefinition(description = GrantFrameConfig.CHANNEL_USES, min = "2", max = "10000000")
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
        description = "Eb/N0 in dB: a user's energy in both phases over 2 sigma^2 B.",
        min = "-100",
        max = "100")
    double ebn0();

    @AttributeDefinition(
        description =
            "The fraction of a user's energy spent in phase 1, below 1. 0 means automatic.",
        min = "0",
        max = "1")
    double prefixShare() default 0;

    @AttributeDefinition(
        description =
            "Further bits of feedback for each slot. Each halves the probability that a user who is not"
                + " on the list sends in another's slot.",
        min = "0",
        max = "32")
    int fingerprintBits() default 0;

    @AttributeDefinition(
        description = "The probability that a user misses the feedback, and so stays silent.",
        min = "0",
        max = "1")
    double feedbackLoss() default 0;

    @AttributeDefinition(
        description = "Phase 3's code: a code plug-in's name, or {type: NAME, KEY: VALUE}.")
    String code() default "polar";
  }

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    throw new UnsuitableException("code", "this experiment must be given a code");
  }

  @Override
  public ExperimentFactory using(CodeFactory code, Parameters parameters) {
    return new WithCode(code, parameters);
  }

  private record WithCode(CodeFactory codes, Parameters parameters) implements ExperimentFactory {
    @Override
    public Layout layout() {
      return LAYOUT;
    }

    @Override
    public Experiment at(Parameters point) {
      Config config = point.as(Config.class);
      var frame =
          new GrantFrameConfig(
              config.k(),
              config.channelUses(),
              config.messageBits(),
              config.prefixBits(),
              config.prefixUses());
      EnergySplit split =
          config.prefixShare() == 0
              ? EnergySplit.best(frame, config.ebn0(), config.fingerprintBits())
              : new EnergySplit(frame, config.ebn0(), config.prefixShare());
      Code code = codes.design(frame.payloadBits(), frame.slotUses(), split.slotSnr(), parameters);
      return new BitTrueSystem(frame, split, config.fingerprintBits(), config.feedbackLoss(), code);
    }
  }
}
