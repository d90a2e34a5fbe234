package org.binsense.runner.engine;

import java.util.ArrayList;
import java.util.List;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.Lineup;

/** One pipeline's way through the sweep on one set of builds. A swap starts a new one. */
final class Course {
  final Lineup lineup;
  final List<Curve> curves;
  final List<Lane> lanes = new ArrayList<>();

  /** How many trials the decoders want at once. Workers keep it up to date. */
  volatile int batchSize;

  private final String name;
  private long timedTrials;
  private double timedSeconds;
  private boolean ended;

  Course(String name, Lineup lineup, Plan plan, int batchSize) {
    this.name = name;
    this.lineup = lineup;
    this.batchSize = batchSize;
    this.curves = plan.grid().panels().stream().map(panel -> new Curve(this, panel, plan)).toList();
  }

  String name() {
    return name;
  }

  /** Tells whether it was failed, replaced or interrupted. */
  boolean isEnded() {
    return ended;
  }

  void end() {
    ended = true;
  }

  boolean isRunning() {
    return !ended && !curves.stream().allMatch(curve -> curve.route.isDone());
  }

  void time(double seconds) {
    timedTrials++;
    timedSeconds += seconds;
  }

  /** Returns the time that a trial of the lane is likely to take, or NaN if none was timed. */
  double secondsPerTrial(Lane lane) {
    return lane.trials() > 0 ? lane.elapsed() / lane.trials() : secondsPerTrial();
  }

  double secondsPerTrial() {
    return timedSeconds / timedTrials;
  }
}
