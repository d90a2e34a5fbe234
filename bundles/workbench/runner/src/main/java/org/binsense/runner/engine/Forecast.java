package org.binsense.runner.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.binsense.runner.plan.Plan;

/** Works out the progress line from the time that trials have taken so far. */
final class Forecast {
  private final Plan plan;
  private final Crew crew;
  private final long started = System.nanoTime();

  Forecast(Plan plan, Crew crew) {
    this.plan = plan;
    this.crew = crew;
  }

  Progress of(Roster roster, Ledger ledger) {
    List<Course> courses = roster.courses();
    double typical =
        courses.stream()
            .mapToDouble(Course::secondsPerTrial)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    long trials = 0;
    double expected = 0;
    double work = 0;
    for (Course course : courses) {
      for (Lane lane : course.lanes) {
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
    return new Progress(
        trials,
        Math.round(expected),
        Double.isFinite(left)
            ? Optional.of(Duration.ofSeconds(Math.round(left)))
            : Optional.empty(),
        roster.waiting());
  }

  private double trialsPerPoint(Course course) {
    return course.lanes.stream()
        .mapToDouble(Lane::expectedTrials)
        .average()
        .orElse((double) plan.rules().stop().min());
  }

  private static double orElse(double value, double fallback) {
    return Double.isFinite(value) ? value : fallback;
  }
}
