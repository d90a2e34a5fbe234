package org.binsense.report.model;

import org.binsense.store.PointResult;

/** Changed copies of rows. */
final class Rows {
  private Rows() {}

  static PointResult copy(PointResult row, String pipeline, long trials) {
    return new PointResult(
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
