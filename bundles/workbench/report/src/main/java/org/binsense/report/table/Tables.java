package org.binsense.report.table;

import java.util.List;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.study.Rate;
import org.binsense.report.study.Rewrites;
import org.binsense.report.study.Study;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Crossing;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.Setup;
import org.binsense.store.Stop;

/** The tables that the terminal and the page have in common. */
public final class Tables {
  private Tables() {}

  public static Table<Row> results(Study study) {
    Table<Row> table =
        new Table<>(study.rows())
            .text("pipeline", Row::pipeline)
            .point(study.setup(), Row::point)
            .count("trials", Row::trials)
            .count("errors", Row::errors)
            .interval(study.setup().metric().key(), Row::metric);
    for (Rate rate : Rate.in(study.rows())) {
      table.text(
          rate.quantity().key(), row -> study.rates().of(row, rate).map(Numbers::share).orElse(""));
    }
    if (Rewrites.areIn(study.rows())) {
      table.number(
          "cells/update",
          row -> Rewrites.perUpdate(row).map(cells -> Numbers.rounded(cells, 5)).orElse(""));
    }
    table.number("time/trial", row -> Numbers.time(row.seconds()));
    if (study.rows().stream().anyMatch(row -> row.stopped() != Stop.TRIALS)) {
      table.text("stopped", row -> row.stopped().word());
    }
    return table;
  }

  public static Table<Study.Reach> thresholds(Study study) {
    Setup setup = study.setup();
    Table<Study.Reach> table =
        new Table<>(study.thresholds())
            .text("pipeline", Study.Reach::pipeline)
            .parameters(setup.panels(), Study.Reach::panel)
            .parameters(setup.extras(), Study.Reach::panel);
    if (study.targets().size() > 1) {
      table.number("target", reach -> Point.text(reach.target()));
    }
    if (setup.cost().isPresent()) {
      return leastCosts(setup, table);
    }
    return table
        .number(setup.axis().key(), reach -> where(reach.crossing()))
        .text("95% interval", reach -> howSure(reach.crossing()));
  }

  private static Table<Study.Reach> leastCosts(Setup setup, Table<Study.Reach> table) {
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
  public static Table<Row> losses(Study study) {
    Table<Row> table =
        new Table<>(study.rows())
            .text("pipeline", Row::pipeline)
            .point(study.setup(), Row::point)
            .number(study.setup().metric().key(), row -> Numbers.brief(row.metric().estimate()));
    for (Quantity cause : study.setup().losses()) {
      table.number(cause.label(), row -> row.part(cause.key()).map(Numbers::brief).orElse(""));
    }
    return table;
  }

  /** Returns what the thresholds are, as in "Eb/N0 (dB) at which BER reaches 0.05". */
  public static String thresholdsTitle(Study study) {
    List<Double> targets = study.targets();
    Setup setup = study.setup();
    String target = targets.size() == 1 ? Point.text(targets.get(0)) : "the target";
    return setup.cost().isPresent()
        ? setup.threshold().label() + " needed to reach " + target
        : setup.axis().label() + " at which " + setup.metric().label() + " reaches " + target;
  }

  private static String where(Crossing crossing) {
    if (crossing instanceof Crossing.At at) {
      return Numbers.brief(at.x().estimate());
    }
    return crossing instanceof Crossing.NeverReached never
        ? "> " + Point.text(never.lastX())
        : "<= " + Point.text(((Crossing.AlwaysBelow) crossing).firstX());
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
