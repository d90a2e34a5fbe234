package org.binsense.report.figure;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Axis;
import org.binsense.report.study.Study;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/**
 * A study's rows, laid out in panels.
 *
 * @param along the parameter on the horizontal axis
 */
record Sweep(Quantity along, Map<Point, List<Row>> panels) {
  /** Uses the experiment's axis, unless it has one value and another parameter makes a curve. */
  static Sweep of(Study study) {
    Setup setup = study.setup();
    Quantity along = setup.axis();
    if (valueCount(study, along) == 1) {
      long most = 2;
      for (Quantity other :
          Stream.concat(setup.panels().stream(), setup.extras().stream()).toList()) {
        long count = valueCount(study, other);
        if (count > most) {
          most = count;
          along = other;
        }
      }
    }
    String key = along.key();
    return new Sweep(along, Figures.byPanel(study.rows(), row -> row.point().without(key)));
  }

  /** Returns how many values a parameter has, or 0 if some row lacks it. */
  private static long valueCount(Study study, Quantity parameter) {
    Set<Double> values = new HashSet<>();
    for (Row row : study.rows()) {
      Double value = row.point().values().get(parameter.key());
      if (value == null) {
        return 0;
      }
      values.add(value);
    }
    return values.size();
  }

  double position(Row row) {
    return row.point().get(along.key());
  }

  /** Returns a horizontal axis that holds these rows. */
  Axis axis(List<Row> rows) {
    return Axis.along(along.label(), rows.stream().map(this::position).toList());
  }

  List<Row> rows() {
    return panels.values().stream().flatMap(List::stream).toList();
  }
}
