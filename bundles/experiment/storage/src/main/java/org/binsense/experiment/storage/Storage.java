package org.binsense.experiment.storage;

import org.binsense.api.Parameters;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Noisy storage with local updates (Romanov and Ordentlich, 2021, doi:10.3390/e23050605). */
@Component(property = {"name=storage", "revision=1"})
@Designate(ocd = Storage.Config.class)
public final class Storage implements ExperimentFactory {
  @ObjectClassDefinition(
      description = "Stores x in noisy cells as Ax: distortion against cells rewritten per update.")
  @interface Config {
    @AttributeDefinition(description = "Memory cells, n.", min = "1")
    int rows() default 512;

    @AttributeDefinition(description = "Stored bits, M.", min = "2")
    int columns() default 4096;

    @AttributeDefinition(description = "Ones among the stored bits, below M.", min = "1")
    int k();

    @AttributeDefinition(
        description = "A cell's mean squared level over the variance of a read's noise, in dB.",
        min = "-100",
        max = "100")
    double snr() default 3;

    @AttributeDefinition(
        description =
            "Bits changed before the read. Updates alternately clear a one and set a zero.",
        min = "0",
        max = "100000")
    int updates() default 100;

    @AttributeDefinition(
        description =
            "The noise that each write leaves in its cell, as a multiple of a read's standard"
                + " deviation. It adds up over the writes.",
        min = "0",
        max = "1000")
    double writeNoise() default 0.1;
  }

  private static final Layout LAYOUT =
      Layout.of(
              new Quantity("distortion", "Distortion (wrong bits / k)"),
              new Quantity("snr", "SNR of a cell (dB)"),
              new Quantity("k", "k"))
          .withMeans(
              new Layout.Mean(
                  new Quantity("cells_per_update", "Cells rewritten per update"),
                  "cells_rewritten",
                  "updates"));

  @Override
  public Layout layout() {
    return LAYOUT;
  }

  @Override
  public Experiment at(Parameters point) {
    Config config = point.as(Config.class);
    return new StorageTrial(
        config.rows(),
        config.columns(),
        config.k(),
        config.snr(),
        config.updates(),
        config.writeNoise());
  }
}
