package org.binsense.report.model;

import java.util.List;
import java.util.Optional;
import org.binsense.api.experiment.Quantity;
import org.binsense.store.PointResult;

/** The cost of an update, which the report gives for any experiment that has its two measures. */
public final class UpdateCost {
  public static final Quantity PER_UPDATE =
      new Quantity("cells_per_update", "Cells rewritten per update");

  private UpdateCost() {}

  public static boolean areIn(List<PointResult> rows) {
    return rows.stream().anyMatch(row -> perUpdate(row).isPresent());
  }

  /** Returns the mean number of cells that an update rewrote, if the row had any update. */
  public static Optional<Double> perUpdate(PointResult row) {
    double updates = row.measures().getOrDefault("updates", 0.0);
    return Optional.ofNullable(row.measures().get("cells_rewritten"))
        .filter(cells -> cells >= 0 && updates > 0)
        .map(cells -> cells / updates);
  }
}
