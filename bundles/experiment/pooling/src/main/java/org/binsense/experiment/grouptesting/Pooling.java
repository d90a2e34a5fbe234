package org.binsense.experiment.grouptesting;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Group testing in one round: the rows of the matrix are pools, and its columns are items. */
@Component(property = {"name=pooling", "revision=1"})
@Designate(ocd = Pooling.Config.class)
public final class Pooling implements ExperimentFactory {
  enum Assay {
    BINARY,
    GAUSSIAN
  }

  @ObjectClassDefinition(
      description = "Pooled testing: sensitivity and specificity against prevalence.")
  @interface Config {
    @AttributeDefinition(description = "Pools, each tested once.", min = "1")
    int rows() default 48;

    @AttributeDefinition(description = "Items.", min = "1")
    int columns() default 384;

    @AttributeDefinition(
        description = "The probability that an item is positive, above 0 and below 1: 0.01 for 1%.",
        min = "0",
        max = "1")
    double prevalence() default 0.01;

    @AttributeDefinition(
        description =
            "What a test gives: yes or no (binary), or the pool's count of positives with noise"
                + " (gaussian).")
    Assay channel() default Assay.BINARY;

    @AttributeDefinition(
        description = "For binary: the probability of yes when the pool holds a positive.",
        min = "0",
        max = "1")
    double testSensitivity() default 0.99;

    @AttributeDefinition(
        description = "For binary: the probability of no when it holds none.",
        min = "0",
        max = "1")
    double testSpecificity() default 0.99;

    @AttributeDefinition(
        description = "For gaussian: the standard deviation of a count's noise.",
        min = "0",
        max = "1000000")
    double sigma() default 0.25;
  }

  private static final Layout LAYOUT =
      Layout.of(
              new Quantity("ber", "Wrong calls per positive"),
              new Quantity("prevalence", "Prevalence"))
          .withProportions(
              new Layout.Proportion(
                  new Quantity("sensitivity", "Sensitivity"), "true_positives", "false_negatives"),
              new Layout.Proportion(
                  new Quantity("specificity", "Specificity"), "true_negatives", "false_positives"));

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    if (!(config.prevalence() > 0 && config.prevalence() < 1)) {
      throw new UnsuitableException(
          "prevalence", "the prevalence must lie above 0 and below 1; write 0.01 for 1%");
    }
    Channel channel =
        switch (config.channel()) {
          case BINARY -> new Channel.Binary(config.testSensitivity(), config.testSpecificity());
          case GAUSSIAN -> new Channel.Gaussian(config.sigma());
        };
    return new GroupTestingTrial(config.rows(), config.columns(), config.prevalence(), channel);
  }
}
