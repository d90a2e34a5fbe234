package org.binsense.runner.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.trial.Cell;
import org.binsense.stats.CurvePoint;
import org.binsense.stats.Tally;
import org.binsense.store.Row;
import org.binsense.store.Stop;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/**
 * One row in the making. Trials arrive in any order and are counted in order of number, so the row
 * ends at the same trial for any number of threads. Workers read only its final fields and {@link
 * #isOpen}.
 */
final class Lane {
  final Curve curve;
  final Cell cell;
  final long series;
  final StopRule rule;
  private final boolean search;

  private final Map<Long, List<TrialRecord>> early = new HashMap<>();
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private Delivery.@Nullable Failure parked;
  private Tally tally;
  private double seconds;
  private double elapsed;
  private long unconverged;
  private long diverged;
  private volatile Stop stop = Stop.UNFINISHED;

  Lane(Curve curve, Cell cell, long series, StopRule rule, boolean search) {
    this.curve = curve;
    this.cell = cell;
    this.series = series;
    this.rule = rule;
    this.search = search;
    this.tally = Tally.empty(cell.definition().redraw());
  }

  boolean isOpen() {
    return stop == Stop.UNFINISHED;
  }

  /** Ends the lane from outside, if its rule has not. */
  void close(Stop reason) {
    if (isOpen()) {
      stop = reason;
    }
  }

  /** Counts the next trial. */
  void count(TrialRecord trial) {
    tally = tally.plus(trial.measures().errors());
    trial.measures().others().forEach((name, value) -> measures.merge(name, value, Double::sum));
    seconds += trial.seconds();
    elapsed += trial.elapsed();
    unconverged += trial.unconverged() ? 1 : 0;
    diverged += trial.diverged() ? 1 : 0;
    rule.verdict(tally, elapsed).ifPresent(this::close);
  }

  /** Takes a run of consecutive trials, and hands on each trial that now gets counted. */
  void receive(List<TrialRecord> run, Consumer<TrialRecord> counted) {
    early.put(run.get(0).number(), run);
    while (isOpen() && early.containsKey(trials())) {
      for (TrialRecord trial : early.remove(trials())) {
        if (isOpen()) {
          count(trial);
          counted.accept(trial);
        }
      }
    }
    if (!isOpen()) {
      early.clear();
    }
  }

  /** Holds a failure back until its turn: the rule may end the lane before that trial. */
  void park(Delivery.Failure failure) {
    if (parked == null || failure.trial() < parked.trial()) {
      parked = failure;
    }
  }

  /** Tells whether more trials should be handed out. */
  boolean wantsTrials() {
    return isOpen() && parked == null;
  }

  Optional<Delivery.Failure> dueFailure() {
    return Optional.ofNullable(parked).filter(failure -> failure.trial() <= trials());
  }

  long trials() {
    return tally.trials();
  }

  double elapsed() {
    return elapsed;
  }

  double expectedTrials() {
    return isOpen() ? rule.expectedTrials(tally, elapsed) : (double) trials();
  }

  double metric() {
    return (double) tally.errors() / trials() / cell.scale();
  }

  CurvePoint at(double x) {
    return new CurvePoint(x, tally, cell.scale());
  }

  Row row() {
    return new Row(
        curve.course.name(),
        cell.point(),
        search,
        series,
        cell.scale(),
        trials(),
        tally.errors(),
        tally.frameErrors(),
        tally.interval(cell.scale()),
        seconds / trials(),
        unconverged,
        diverged,
        measures,
        stop);
  }
}
