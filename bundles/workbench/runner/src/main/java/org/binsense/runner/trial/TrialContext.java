package org.binsense.runner.trial;

import org.binsense.api.experiment.Experiment;
import org.binsense.store.SeriesKey;
import org.binsense.store.SweepPoint;

/** A pipeline at a point: all that is needed to compute any of its trials, on any thread. */
public record TrialContext(
    BoundPipeline pipeline,
    SweepPoint point,
    Experiment experiment,
    double scale,
    RandomStreams streams,
    SeriesKey seriesKey,
    InputFileChangeCheck files) {

  /** Returns which drawing of the matrix a trial meets. */
  public long draw(long trial) {
    return trial / seriesKey.redraw();
  }
}
