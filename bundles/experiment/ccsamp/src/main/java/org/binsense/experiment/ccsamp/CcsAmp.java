package org.binsense.experiment.ccsamp;

import java.util.List;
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

/**
 * Coded compressed sensing with the outer code inside the decoding loop: Amalladinne, Pradhan,
 * Rush, Chamberland and Narayanan, 2022, arXiv:2010.04364.
 */
@Component(property = {"name=ccs-amp", "revision=1"})
@Designate(ocd = CcsAmp.Config.class)
public final class CcsAmp implements ExperimentFactory {
  private static final Layout LAYOUT =
      RandomAccessExperiment.layout("PUPE", "Eb/N0 (dB)")
          .withWarnings(new Quantity("cut_searches", "a search was cut at its limit"))
          .withMark(0.05);

  @ObjectClassDefinition(
      description =
          "Grant-free random access: the pipeline and an outer factor graph decode jointly.")
  @interface Config {
    @AttributeDefinition(
        description = "n, the channel uses of a frame.",
        min = "1",
        max = "10000000")
    int channelUses() default 38400;

    @AttributeDefinition(
        description = "B, the bits of a message: section-bits times (sections - checks).",
        min = "1")
    int messageBits() default 128;

    @AttributeDefinition(description = "Sections of a codeword.", min = "1", max = "64")
    int sections() default 16;

    @AttributeDefinition(description = "J, the bits of a section.", min = "1", max = "20")
    int sectionBits() default 16;

    @AttributeDefinition(
        description =
            "The outer graph: ring, or each check's sections counted from 1, as in [[1, 2, 3], [3, 4, 5]].")
    String[] checks() default {GraphReader.RING};

    @AttributeDefinition(
        description =
            "How many matrices share the sections: from 1, over all, to one for each. A pipeline's own columns settle it for that pipeline.",
        min = "1",
        max = "64")
    int matrices() default 1;

    @AttributeDefinition(description = "Active users.", min = "1", max = "10000")
    int k();

    @AttributeDefinition(
        description = "Eb/N0 in dB: a user's whole energy over 2 sigma^2 B.",
        min = "-100",
        max = "100")
    double ebn0();

    @AttributeDefinition(
        description = "The most outer iterations before each stitching.",
        min = "1",
        max = "1000")
    int turns() default 40;

    @AttributeDefinition(
        description =
            "The next iteration's priors: the other sections' extrinsic information (extrinsic), that plus the section's own LLRs, which counts them twice (posterior), or uniform (none).")
    PriorUpdateRule feedback() default PriorUpdateRule.EXTRINSIC;

    @AttributeDefinition(
        description =
            "Which fragments a message may have: any, weighted by probability (soft), or only the k + 10 likeliest of each section, as in a tree decoder (hard).")
    Stitching stitching() default Stitching.SOFT;

    @AttributeDefinition(
        description = "The most partial paths that stitching follows.",
        min = "1",
        max = "100000")
    int maxPaths() default 4096;

    @AttributeDefinition(
        description = "The most rounds of successive interference cancellation.",
        min = "0",
        max = "100")
    int cancellations() default 4;
  }

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    var checks = GraphReader.read(config.sections(), List.of(config.checks()));
    var graph = OuterGraph.of(config.sections(), checks);
    var frame =
        new CcsAmpFrameConfig(
            config.k(), config.channelUses(), config.messageBits(), config.sectionBits(), graph);
    var receiver =
        new Receiver(
            config.turns(),
            config.feedback(),
            config.stitching(),
            config.maxPaths(),
            config.cancellations());
    frame.requireSharedEvenly(config.matrices());
    return new CcsAmpTrial(frame, config.matrices(), config.ebn0(), receiver);
  }
}
