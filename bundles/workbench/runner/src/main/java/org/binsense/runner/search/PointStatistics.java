package org.binsense.runner.search;

import java.util.LinkedHashMap;
import java.util.Map;
import org.binsense.stats.CurvePoint;
import org.binsense.stats.ErrorStatistics;
import org.binsense.store.PointResult;
import org.binsense.store.SeriesRef;
import org.binsense.store.StopReason;
import org.binsense.store.TrialRecord;

/** The sums of one row. Trials are added in order of number, so that sums of reals repeat too. */
public final class PointStatistics {
  private final SeriesRef site;
  private final boolean search;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private ErrorStatistics tally;
  private double seconds;
  private double elapsed;
  private long unconverged;
  private long diverged;
  private boolean partial;
  private volatile StopReason stop = StopReason.UNFINISHED;

  public PointStatistics(SeriesRef site, int redraw, boolean search) {
    this.site = site;
    this.search = search;
    this.tally = ErrorStatistics.empty(redraw);
  }

  public void add(TrialRecord trial) {
    tally = tally.plus(trial.measures().errors());
    trial.measures().others().forEach((name, value) -> measures.merge(name, value, Double::sum));
    seconds += trial.seconds();
    elapsed += trial.elapsed();
    unconverged += trial.unconverged() ? 1 : 0;
    diverged += trial.diverged() ? 1 : 0;
  }

  /** Tells whether more trials are to come. Any thread may ask. */
  public boolean isOpen() {
    return stop == StopReason.UNFINISHED;
  }

  /** Ends the count, unless it has ended. */
  public void close(StopReason reason) {
    if (isOpen()) {
      stop = reason;
    }
  }

  /** Tells whether it lacks trials that a single run would count, and will go on lacking them. */
  public boolean isPartial() {
    return partial;
  }

  public void markPartial() {
    partial = true;
  }

  public boolean isSearch() {
    return search;
  }

  public ErrorStatistics tally() {
    return tally;
  }

  public long trials() {
    return tally.trials();
  }

  public double elapsed() {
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

  public PointResult row() {
    return row(stop);
  }

  public PointResult row(StopReason stopped) {
    return new PointResult(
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
