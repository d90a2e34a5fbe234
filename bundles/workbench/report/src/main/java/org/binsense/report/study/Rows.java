package org.binsense.report.study;

import org.binsense.store.Row;

/** Changed copies of rows. */
final class Rows {
  private Rows() {}

  static Row copy(Row row, String pipeline, long trials) {
    return new Row(
        pipeline,
        row.point(),
        row.search(),
        row.series(),
        row.scale(),
        trials,
        row.errors(),
        row.frameErrors(),
        row.metric(),
        row.seconds(),
        row.unconverged(),
        row.diverged(),
        row.measures(),
        row.stopped());
  }
}
