package org.binsense.report.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SeriesKey;
import org.binsense.store.StoredResults;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;

/**
 * All that a report shows, of one run or of several.
 *
 * @param metadata for several runs, the first one's with the extras of all
 * @param rows those of the sweep
 * @param traces those of the first trial of a row
 * @param events what the experiment wants a warning of, by pipeline, since runs may differ in it
 * @param omissions sentences on what was left unread
 */
public record ReportData(
    RunMetadata metadata,
    List<Run> runs,
    List<String> pipelines,
    Map<String, String> failures,
    List<PointResult> rows,
    List<ThresholdResult> thresholds,
    List<OverlayPoint> overlays,
    List<Comparison> comparisons,
    List<WorstTrial> worst,
    Map<PointResult, List<Trace>> traces,
    Ratios ratios,
    Map<String, List<Quantity>> events,
    Set<String> omissions) {

  /**
   * One folder's results, under the names they have there.
   *
   * @param matrices those of the pipelines that have a row
   */
  public record Run(Path folder, StoredResults results, List<SeriesKey.Stage> matrices) {
    /** Returns the last part of the folder's path. */
    public String name() {
      Path name = folder.getFileName();
      return (name == null ? folder : name).toString();
    }
  }

  /** A threshold with the target it was sought for, in which runs may differ. */
  public record ThresholdResult(String pipeline, double target, Threshold stored) {
    public SweepPoint panel() {
      return stored.panel();
    }

    /** Returns the threshold, if the curve reaches the target within the sweep. */
    public Optional<Interval> interval() {
      return stored.crossing() instanceof Crossing.At at ? Optional.of(at.x()) : Optional.empty();
    }

    /** Tells whether it is a least cost that lies where the sweep ends. */
    public boolean isAtEdge() {
      return stored.minimum().filter(Threshold.Minimum::atEdge).isPresent();
    }

    public String outcome() {
      return isAtEdge() ? "at edge" : stored.outcome();
    }

    /** Returns a detail of the least cost, if there is one. */
    public Optional<Double> detail(Quantity detail) {
      return stored.minimum().map(found -> found.details().get(detail.key()));
    }
  }

  /** Returns data whose collections are empty, for the reader or the merger to fill. */
  static ReportData empty(RunMetadata metadata) {
    return new ReportData(
        metadata,
        new ArrayList<>(),
        new ArrayList<>(),
        new LinkedHashMap<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new LinkedHashMap<>(),
        new Ratios(),
        new HashMap<>(),
        new LinkedHashSet<>());
  }

  /** Returns the parameters that tell panels apart, the experiment's own first. */
  public List<Quantity> panelParameters() {
    return Stream.concat(metadata.panels().stream(), metadata.extras().stream()).toList();
  }

  /** Returns the name of each measure that some row has. */
  public Set<String> measures() {
    Set<String> measures = new LinkedHashSet<>();
    rows.forEach(row -> measures.addAll(row.measures().keySet()));
    return measures;
  }

  /** Returns each value that a run sought thresholds for. */
  public List<Double> targets() {
    Set<Double> targets = new LinkedHashSet<>();
    runs.forEach(run -> run.results().metadata().target().ifPresent(targets::add));
    return List.copyOf(targets);
  }
}
