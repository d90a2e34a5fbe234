package org.binsense.runner.schedule;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.binsense.api.workbench.Run;
import org.binsense.runner.exec.TaskExecutor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.recording.RunRecorder;
import org.binsense.runner.state.PipelineRun;
import org.binsense.runner.state.PointRun;

/** Works out the progress line from the time that trials have taken so far. */
final class ProgressEstimator {
  private final Plan plan;
  private final TaskExecutor crew;
  private final long started = System.nanoTime();

  ProgressEstimator(Plan plan, TaskExecutor crew) {
    this.plan = plan;
    this.crew = crew;
  }

  Run.Progress of(HotSwapManager roster, RunRecorder ledger) {
    List<PipelineRun> courses = roster.courses();
    double typical =
        courses.stream()
            .mapToDouble(PipelineRun::secondsPerTrial)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    long trials = 0;
    double expected = 0;
    double work = 0;
    for (PipelineRun course : courses) {
      for (PointRun lane : course.lanes) {
        double ahead = lane.expectedTrials() - lane.trials();
        trials += lane.trials();
        expected += lane.expectedTrials();
        work += ahead * orElse(course.secondsPerTrial(lane), typical);
      }
      if (!course.isEnded()) {
        double unopened =
            course.curves.stream().mapToInt(curve -> curve.route.pointsAhead()).sum()
                * trialsPerPoint(course);
        expected += unopened;
        work += unopened * orElse(course.secondsPerTrial(), typical);
      }
    }
    // Shared prefixes and a busy machine make the clock run at another rate than the trials' times.
    double clock = (System.nanoTime() - started) / 1e9;
    double rate =
        clock > 2 && ledger.computed() > 0 ? ledger.computedSeconds() / clock : crew.size();
    double left = work / rate;
    return new Run.Progress(
        trials,
        Math.round(expected),
        Double.isFinite(left)
            ? Optional.of(Duration.ofSeconds(Math.round(left)))
            : Optional.empty(),
        roster.waiting());
  }

  private double trialsPerPoint(PipelineRun course) {
    return course.lanes.stream()
        .mapToDouble(PointRun::expectedTrials)
        .average()
        .orElse((double) plan.rules().stop().min());
  }

  private static double orElse(double value, double fallback) {
    return Double.isFinite(value) ? value : fallback;
  }
}
