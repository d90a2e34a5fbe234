package org.binsense.api.experiment;

import java.util.List;

/**
 * What it takes to meet the target from one place on the axis.
 *
 * @param total what the workbench minimises
 * @param details one value for each of {@link Layout#costDetails}, in that order
 * @since 1.0
 */
public record Cost(double total, List<Double> details) {
  /** Copies the details, and checks that every number is finite. */
  public Cost {
    details = List.copyOf(details);
    if (!Double.isFinite(total) || !details.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "a cost must be finite, not " + total + " with " + details);
    }
  }
}
