package org.binsense.report.figure;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Axis;
import org.binsense.report.model.ReportData;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/**
 * A report's rows, laid out in panels.
 *
 * @param along the parameter on the horizontal axis
 */
record PanelLayout(Quantity along, Map<SweepPoint, List<PointResult>> panels) {
  /** Uses the experiment's axis, unless it has one value and another parameter makes a curve. */
  static PanelLayout of(ReportData report) {
    RunMetadata metadata = report.metadata();
    Quantity along = metadata.axis();
    if (valueCount(report, along) == 1) {
      long most = 2;
      for (Quantity other :
          Stream.concat(metadata.panels().stream(), metadata.extras().stream()).toList()) {
        long count = valueCount(report, other);
        if (count > most) {
          most = count;
          along = other;
        }
      }
    }
    String key = along.key();
    return new PanelLayout(along, Figures.byPanel(report.rows(), row -> row.point().without(key)));
  }

  /** Returns how many values a parameter has, or 0 if some row lacks it. */
  private static long valueCount(ReportData report, Quantity parameter) {
    Set<Double> values = new HashSet<>();
    for (PointResult row : report.rows()) {
      Double value = row.point().values().get(parameter.key());
      if (value == null) {
        return 0;
      }
      values.add(value);
    }
    return values.size();
  }

  double position(PointResult row) {
    return row.point().get(along.key());
  }

  /** Returns a horizontal axis that holds these rows. */
  Axis axis(List<PointResult> rows) {
    return Axis.along(along.label(), rows.stream().map(this::position).toList());
  }

  List<PointResult> rows() {
    return panels.values().stream().flatMap(List::stream).toList();
  }
}
