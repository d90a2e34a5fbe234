package org.binsense.api.experiment;

import java.util.List;

/**
 * The names that had a meaning before a {@link Layout} could declare one. They are the defaults of
 * every layout, so that older experiments and results folders keep their columns and warnings.
 * Nothing is to be added here.
 */
final class LegacyMeasureNames {
  static final List<Layout.Proportion> PROPORTIONS =
      List.of(
          new Layout.Proportion(
              new Quantity("sensitivity", "Sensitivity"), "true_positives", "false_negatives"),
          new Layout.Proportion(
              new Quantity("specificity", "Specificity"), "true_negatives", "false_positives"));

  static final List<Layout.Mean> MEANS =
      List.of(
          new Layout.Mean(
              new Quantity("cells_per_update", "Cells rewritten per update"),
              "cells_rewritten",
              "updates"));

  static final List<Quantity> WARNINGS =
      List.of(new Quantity("cut_searches", "a search was cut at its limit"));

  private LegacyMeasureNames() {}

  static double limitOf(Quantity metric) {
    return metric.key().equals("pupe") ? 1 : Double.POSITIVE_INFINITY;
  }
}
