package org.binsense.report.table;

import java.util.List;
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
            .interval(study.setup().metric().key(), Row::metric)
            .number("time/trial", row -> Numbers.time(row.seconds()));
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
    return table
        .number(setup.axis().key(), reach -> where(reach.crossing()))
        .text("95% interval", reach -> howSure(reach.crossing()));
  }

  /** Returns what the thresholds are, as in "Eb/N0 (dB) at which BER reaches 0.05". */
  public static String thresholdsTitle(Study study) {
    List<Double> targets = study.targets();
    return study.setup().axis().label()
        + " at which "
        + study.setup().metric().label()
        + " reaches "
        + (targets.size() == 1 ? Point.text(targets.get(0)) : "the target");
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
