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
  private final SeriesRef seriesRef;
  private final boolean search;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private ErrorStatistics errorStatistics;
  private double seconds;
  private double elapsed;
  private long unconverged;
  private long diverged;
  private boolean partial;
  private volatile StopReason stop = StopReason.UNFINISHED;

  public PointStatistics(SeriesRef seriesRef, int redraw, boolean search) {
    this.seriesRef = seriesRef;
    this.search = search;
    this.errorStatistics = ErrorStatistics.empty(redraw);
  }

  public void add(TrialRecord trial) {
    errorStatistics = errorStatistics.plus(trial.measures().errors());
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

  /** Ends the point, unless it has ended. */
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

  public long series() {
    return seriesRef.series();
  }

  public boolean isSearch() {
    return search;
  }

  public ErrorStatistics errorStatistics() {
    return errorStatistics;
  }

  public long trials() {
    return errorStatistics.trials();
  }

  public double elapsed() {
    return elapsed;
  }

  double metric() {
    return (double) errorStatistics.errors() / trials() / seriesRef.scale();
  }

  double upperLimit() {
    return errorStatistics.interval(seriesRef.scale()).high();
  }

  CurvePoint at(double x) {
    return new CurvePoint(x, errorStatistics, seriesRef.scale());
  }

  public PointResult row() {
    return row(stop);
  }

  public PointResult row(StopReason stopped) {
    return new PointResult(
        seriesRef.pipeline(),
        seriesRef.point(),
        search,
        seriesRef.series(),
        seriesRef.scale(),
        trials(),
        errorStatistics.errors(),
        errorStatistics.frameErrors(),
        errorStatistics.interval(seriesRef.scale()),
        seconds / trials(),
        unconverged,
        diverged,
        measures,
        stopped);
  }
}
