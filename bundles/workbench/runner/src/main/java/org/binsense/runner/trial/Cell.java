package org.binsense.runner.trial;

import org.binsense.api.experiment.Experiment;
import org.binsense.store.Definition;
import org.binsense.store.Point;

/** A pipeline at a point: all that is needed to compute any of its trials, on any thread. */
public record Cell(
    Lineup lineup,
    Point point,
    Experiment experiment,
    double scale,
    Streams streams,
    Definition definition,
    FileGuard files) {

  /** Returns which drawing of the matrix a trial meets. */
  public long draw(long trial) {
    return trial / definition.redraw();
  }
}
