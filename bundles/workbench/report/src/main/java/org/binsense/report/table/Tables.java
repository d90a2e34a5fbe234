package org.binsense.report.table;

import java.util.List;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Crossing;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StopReason;

/** The tables that the terminal and the page have in common. */
public final class Tables {
  private Tables() {}

  public static Table<PointResult> results(ReportData report) {
    Table<PointResult> table =
        new Table<>(report.rows())
            .text("pipeline", PointResult::pipeline)
            .point(report.metadata(), PointResult::point)
            .count("trials", PointResult::trials)
            .count("errors", PointResult::errors)
            .interval(report.metadata().metric().key(), PointResult::metric);
    for (var proportion : report.ratios().proportions().values()) {
      table.text(
          proportion.heading(), row -> proportion.of(row).map(Numbers::proportion).orElse(""));
    }
    for (var mean : report.ratios().means().values()) {
      table.number(
          mean.heading(), row -> mean.of(row).map(value -> Numbers.rounded(value, 5)).orElse(""));
    }
    table.number("time/trial", row -> Numbers.time(row.seconds()));
    if (report.rows().stream().anyMatch(row -> row.stopped() != StopReason.TRIALS)) {
      table.text("stopped", row -> row.stopped().word());
    }
    return table;
  }

  public static Table<ReportData.ThresholdResult> thresholds(ReportData report) {
    RunMetadata metadata = report.metadata();
    Table<ReportData.ThresholdResult> table =
        new Table<>(report.thresholds())
            .text("pipeline", ReportData.ThresholdResult::pipeline)
            .parameters(metadata.panels(), ReportData.ThresholdResult::panel)
            .parameters(metadata.extras(), ReportData.ThresholdResult::panel);
    if (report.targets().size() > 1) {
      table.number("target", threshold -> MessageFormats.exact(threshold.target()));
    }
    if (metadata.cost().isPresent()) {
      return leastCosts(metadata, table);
    }
    return table
        .number(metadata.axis().key(), threshold -> where(threshold.stored().crossing()))
        .text("95% interval", threshold -> howSure(threshold.stored().crossing()));
  }

  private static Table<ReportData.ThresholdResult> leastCosts(
      RunMetadata metadata, Table<ReportData.ThresholdResult> table) {
    table
        .number(
            metadata.thresholdQuantity().key(),
            threshold ->
                threshold.interval().map(cost -> Numbers.brief(cost.estimate())).orElse(""))
        .text(
            "95% interval",
            threshold ->
                threshold.stored().crossing() instanceof Crossing.At at
                    ? Numbers.limits(at.x()) + (threshold.isAtEdge() ? " at edge" : "")
                    : howSure(threshold.stored().crossing()));
    for (Quantity detail : metadata.layout().costDetails()) {
      table.number(
          detail.label(), threshold -> threshold.detail(detail).map(Numbers::brief).orElse(""));
    }
    return table;
  }

  /** Returns the metric at each point, split by cause. */
  public static Table<PointResult> losses(ReportData report) {
    Table<PointResult> table =
        new Table<>(report.rows())
            .text("pipeline", PointResult::pipeline)
            .point(report.metadata(), PointResult::point)
            .number(
                report.metadata().metric().key(), row -> Numbers.brief(row.metric().estimate()));
    for (Quantity cause : report.metadata().layout().losses()) {
      table.number(
          cause.label(), row -> row.metricPart(cause.key()).map(Numbers::brief).orElse(""));
    }
    return table;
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
