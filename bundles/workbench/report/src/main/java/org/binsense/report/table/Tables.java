package org.binsense.report.table;

import java.util.List;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Crossing;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StopReason;

/** The tables that the terminal and the page have in common. */
public final class Tables {
  private Tables() {}

  public static Table<PointResult> results(ReportData report) {
    Table<PointResult> table = points(report);
    table.count("trials", PointResult::trials).count("errors", PointResult::errors);
    table.interval(report.metadata().metric().key(), PointResult::metric);
    for (var proportion : report.ratios().proportions().values()) {
      table.text(
          proportion.heading(), row -> proportion.of(row).map(Numbers::proportion).orElse(""));
    }
    for (var mean : report.ratios().means().values()) {
      table.optional(mean.heading(), mean::of, value -> Numbers.rounded(value, 5));
    }
    table.number("time/trial", row -> Numbers.time(row.seconds()));
    if (report.rows().stream().anyMatch(row -> row.stopped() != StopReason.TRIALS)) {
      table.text("stopped", row -> row.stopped().word());
    }
    return table;
  }

  public static Table<ThresholdResult> thresholds(ReportData report) {
    RunMetadata metadata = report.metadata();
    Table<ThresholdResult> table =
        new Table<>(report.thresholds())
            .text("pipeline", ThresholdResult::pipeline)
            .parameters(report.panelParameters(), ThresholdResult::panel);
    if (report.targets().size() > 1) {
      table.number("target", threshold -> MessageFormats.exact(threshold.target()));
    }
    if (metadata.cost().isEmpty()) {
      return table
          .number(metadata.axis().key(), threshold -> where(threshold.stored().crossing()))
          .text("95% interval", threshold -> howSure(threshold.stored().crossing()));
    }
    String cost = metadata.thresholdQuantity().key();
    table.optional(cost, ThresholdResult::interval, least -> Numbers.brief(least.estimate()));
    table.text("95% interval", Tables::costLimits);
    for (Quantity detail : metadata.layout().costDetails()) {
      table.optional(detail.label(), threshold -> threshold.detail(detail), Numbers::brief);
    }
    return table;
  }

  private static String costLimits(ThresholdResult threshold) {
    return threshold.stored().crossing() instanceof Crossing.At at
        ? Numbers.limits(at.x()) + (threshold.isAtEdge() ? " at edge" : "")
        : howSure(threshold.stored().crossing());
  }

  /** Returns the metric at each point, split by cause. */
  public static Table<PointResult> losses(ReportData report) {
    Table<PointResult> table = points(report);
    table.number(report.metadata().metric().key(), row -> Numbers.brief(row.metric().estimate()));
    for (Quantity cause : report.metadata().layout().losses()) {
      table.optional(cause.label(), row -> row.metricPart(cause.key()), Numbers::brief);
    }
    return table;
  }

  private static Table<PointResult> points(ReportData report) {
    return new Table<>(report.rows())
        .text("pipeline", PointResult::pipeline)
        .point(report.metadata(), PointResult::point);
  }

  /** Returns what the thresholds are, as in "Eb/N0 (dB) at which BER reaches 0.05". */
  public static String thresholdsTitle(ReportData report) {
    List<Double> targets = report.targets();
    RunMetadata metadata = report.metadata();
    String target = targets.size() == 1 ? MessageFormats.exact(targets.get(0)) : "the target";
    return metadata.cost().isPresent()
        ? metadata.thresholdQuantity().label() + " needed to reach " + target
        : metadata.axis().label() + " at which " + metadata.metric().label() + " reaches " + target;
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
