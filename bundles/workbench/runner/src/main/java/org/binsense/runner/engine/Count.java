package org.binsense.runner.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import org.binsense.stats.CurvePoint;
import org.binsense.stats.Tally;
import org.binsense.store.Row;
import org.binsense.store.Site;
import org.binsense.store.Stop;
import org.binsense.store.TrialRecord;

/** The sums of one row. Trials are added in order of number, so that sums of reals repeat too. */
final class Count {
  private final Site site;
  private final boolean search;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private Tally tally;
  private double seconds;
  private double elapsed;
  private long unconverged;
  private long diverged;
  private boolean partial;
  private volatile Stop stop = Stop.UNFINISHED;

  Count(Site site, int redraw, boolean search) {
    this.site = site;
    this.search = search;
    this.tally = Tally.empty(redraw);
  }

  void add(TrialRecord trial) {
    tally = tally.plus(trial.measures().errors());
    trial.measures().others().forEach((name, value) -> measures.merge(name, value, Double::sum));
    seconds += trial.seconds();
    elapsed += trial.elapsed();
    unconverged += trial.unconverged() ? 1 : 0;
    diverged += trial.diverged() ? 1 : 0;
  }

  /** Tells whether more trials are to come. Any thread may ask. */
  boolean isOpen() {
    return stop == Stop.UNFINISHED;
  }

  /** Ends the count, unless it has ended. */
  void close(Stop reason) {
    if (isOpen()) {
      stop = reason;
    }
  }

  /** Tells whether it lacks trials that a single run would count, and will go on lacking them. */
  boolean isPartial() {
    return partial;
  }

  void markPartial() {
    partial = true;
  }

  boolean isSearch() {
    return search;
  }

  Tally tally() {
    return tally;
  }

  long trials() {
    return tally.trials();
  }

  double elapsed() {
    return elapsed;
  }

  double metric() {
    return (double) tally.errors() / trials() / site.scale();
  }

  double upperLimit() {
    return tally.interval(site.scale()).high();
  }

  CurvePoint at(double x) {
    return new CurvePoint(x, tally, site.scale());
  }

  Row row() {
    return row(stop);
  }

  Row row(Stop stopped) {
    return new Row(
        site.pipeline(),
        site.point(),
        search,
        site.series(),
        site.scale(),
        trials(),
        tally.errors(),
        tally.frameErrors(),
        tally.interval(site.scale()),
        seconds / trials(),
        unconverged,
        diverged,
        measures,
        stopped);
  }
}
