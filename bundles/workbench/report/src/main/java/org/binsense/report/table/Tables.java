package org.binsense.report.table;

import java.util.List;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.DiagnosticRate;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.UpdateCost;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Crossing;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StopReason;

/** The tables that the terminal and the page have in common. */
public final class Tables {
  private Tables() {}

  public static Table<PointResult> results(ReportData study) {
    Table<PointResult> table =
        new Table<>(study.rows())
            .text("pipeline", PointResult::pipeline)
            .point(study.setup(), PointResult::point)
            .count("trials", PointResult::trials)
            .count("errors", PointResult::errors)
            .interval(study.setup().metric().key(), PointResult::metric);
    for (DiagnosticRate rate : DiagnosticRate.in(study.rows())) {
      table.text(
          rate.quantity().key(), row -> study.rates().of(row, rate).map(Numbers::share).orElse(""));
    }
    if (UpdateCost.areIn(study.rows())) {
      table.number(
          "cells/update",
          row -> UpdateCost.perUpdate(row).map(cells -> Numbers.rounded(cells, 5)).orElse(""));
    }
    table.number("time/trial", row -> Numbers.time(row.seconds()));
    if (study.rows().stream().anyMatch(row -> row.stopped() != StopReason.TRIALS)) {
      table.text("stopped", row -> row.stopped().word());
    }
    return table;
  }

  public static Table<ReportData.Reach> thresholds(ReportData study) {
    RunMetadata setup = study.setup();
    Table<ReportData.Reach> table =
        new Table<>(study.thresholds())
            .text("pipeline", ReportData.Reach::pipeline)
            .parameters(setup.panels(), ReportData.Reach::panel)
            .parameters(setup.extras(), ReportData.Reach::panel);
    if (study.targets().size() > 1) {
      table.number("target", reach -> MessageFormats.exact(reach.target()));
    }
    if (setup.cost().isPresent()) {
      return leastCosts(setup, table);
    }
    return table
        .number(setup.axis().key(), reach -> where(reach.crossing()))
        .text("95% interval", reach -> howSure(reach.crossing()));
  }

  private static Table<ReportData.Reach> leastCosts(
      RunMetadata setup, Table<ReportData.Reach> table) {
    table
        .number(
            setup.threshold().key(),
            reach -> reach.crossing() instanceof Crossing.At ? where(reach.crossing()) : "")
        .text(
            "95% interval",
            reach ->
                reach.crossing() instanceof Crossing.At at
                    ? Numbers.limits(at.x()) + (reach.isAtEdge() ? " at edge" : "")
                    : howSure(reach.crossing()));
    for (Quantity detail : setup.costDetails()) {
      table.number(detail.label(), reach -> reach.detail(detail).map(Numbers::brief).orElse(""));
    }
    return table;
  }

  /** Returns the metric at each point, split by cause. */
  public static Table<PointResult> losses(ReportData study) {
    Table<PointResult> table =
        new Table<>(study.rows())
            .text("pipeline", PointResult::pipeline)
            .point(study.setup(), PointResult::point)
            .number(study.setup().metric().key(), row -> Numbers.brief(row.metric().estimate()));
    for (Quantity cause : study.setup().losses()) {
      table.number(cause.label(), row -> row.part(cause.key()).map(Numbers::brief).orElse(""));
    }
    return table;
  }

  /** Returns what the thresholds are, as in "Eb/N0 (dB) at which BER reaches 0.05". */
  public static String thresholdsTitle(ReportData study) {
    List<Double> targets = study.targets();
    RunMetadata setup = study.setup();
    String target = targets.size() == 1 ? MessageFormats.exact(targets.get(0)) : "the target";
    return setup.cost().isPresent()
        ? setup.threshold().label() + " needed to reach " + target
        : setup.axis().label() + " at which " + setup.metric().label() + " reaches " + target;
  }

  private static String where(Crossing crossing) {
    if (crossing instanceof Crossing.At at) {
      return Numbers.brief(at.x().estimate());
    }
    return crossing instanceof Crossing.NeverReached never
        ? "> " + MessageFormats.exact(never.lastX())
        : "<= " + MessageFormats.exact(((Crossing.AlwaysBelow) crossing).firstX());
  }

  private static String howSure(Crossing crossing) {
    if (crossing instanceof Crossing.At at) {
      boolean open = Double.isInfinite(at.x().width());
      return Numbers.limits(at.x()) + (open ? ": widen the sweep" : "");
    }
    return crossing instanceof Crossing.NeverReached
        ? "never reached in this sweep"
        : "already reached where the sweep starts";
  }
}
