package org.binsense.report;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.stats.ErrorStatistics;
import org.binsense.store.Invocation;
import org.binsense.store.PluginBuild;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SeriesKey;
import org.binsense.store.StopReason;
import org.binsense.store.StoreWriter;
import org.binsense.store.SweepPoint;
import org.binsense.store.TrialRecord;

/** Writes a run's store from given error counts. */
final class RunFixture implements AutoCloseable {
  static final Quantity BER = new Quantity("ber", "BER");
  static final Quantity EBN0 = new Quantity("ebn0", "Eb/N0 (dB)");
  static final Quantity K = new Quantity("k", "Active users k");

  /** Names that mean something to a browser, a spreadsheet, a shell, a terminal or TeX. */
  static final List<String> HOSTILE =
      List.of(
          "<script>",
          "=1+1",
          "50%_a",
          "</svg><img src=x onerror=alert(1)>",
          "it's \"a\", $(b) & `c`",
          "\\end{axis} #1 ~^ ] --",
          "σ é ő 中文 😀");

  final StoreWriter store;

  RunFixture(Path folder, RunMetadata metadata, List<String> pipelines) {
    store = StoreWriter.open(folder);
    store.begin(
        new Invocation(
            Instant.parse("2026-03-04T05:06:07Z"),
            "binsense run study.yaml",
            "study.yaml",
            "experiment: ber\nseed: 1 # <b>\n",
            "Linux amd64, 2 cores",
            "17.0.15",
            "vector-256",
            2),
        metadata,
        pipelines);
  }

  RunFixture(Path folder, String... pipelines) {
    this(folder, metadata(BER, OptionalDouble.empty()), List.of(pipelines));
  }

  static RunMetadata metadata(Quantity metric, OptionalDouble target, Quantity... extras) {
    return new RunMetadata(
        "ber", 1, 1, Layout.of(metric, EBN0, K).withMark(0.05), List.of(extras), target);
  }

  static SweepPoint panel(double k) {
    return new SweepPoint(Map.of("k", k));
  }

  static SweepPoint at(double k, double ebn0) {
    return panel(k).with("ebn0", ebn0);
  }

  /** Returns so many trials with the same count of errors. */
  static long[] constant(int trials, long errors) {
    return LongStream.generate(() -> errors).limit(trials).toArray();
  }

  /** Starts a row, which by default is finished, of the sweep, and took 2 ms a trial. */
  Draft row(String pipeline, SweepPoint point, long... errors) {
    return new Draft(pipeline, point, errors);
  }

  /** A row's settings. */
  final class Draft {
    private final String pipeline;
    private final SweepPoint point;
    private final long[] errors;
    private String digest = "d1";
    private Optional<String> matrix = Optional.empty();
    private boolean search;
    private double seconds = 0.002;
    private long unconverged;
    private long diverged;
    private StopReason stop = StopReason.TRIALS;
    private final Map<String, Double> measures = new LinkedHashMap<>();
    private final List<Trace> traces = new ArrayList<>();
    private final Map<String, long[]> counts = new LinkedHashMap<>();

    private Draft(String pipeline, SweepPoint point, long[] errors) {
      this.pipeline = pipeline;
      this.point = point;
      this.errors = errors;
    }

    Draft build(String digest) {
      this.digest = digest;
      return this;
    }

    Draft matrix(String name) {
      matrix = Optional.of(name);
      return this;
    }

    Draft search() {
      search = true;
      return this;
    }

    Draft seconds(double seconds) {
      this.seconds = seconds;
      return this;
    }

    Draft trouble(long unconverged, long diverged) {
      this.unconverged = unconverged;
      this.diverged = diverged;
      return this;
    }

    Draft stopped(StopReason stop) {
      this.stop = stop;
      return this;
    }

    Draft measure(String name, double sum) {
      measures.put(name, sum);
      return this;
    }

    /** Adds a measure that each trial holds too. */
    Draft counts(String name, long... ofTrials) {
      counts.put(name, ofTrials);
      return measure(name, (double) LongStream.of(ofTrials).sum());
    }

    Draft trace(Trace trace) {
      traces.add(trace);
      return this;
    }

    PointResult put() {
      var build = new PluginBuild("decoder", "guess", "1.2.3", "org.example.guess", digest);
      var stage =
          new SeriesKey.Stage(
              build, new TreeMap<>(Map.of("of", List.of(pipeline, point.toString()))));
      var source =
          matrix.stream()
              .map(name -> new PluginBuild("matrix", name, "1", "org.example", "m"))
              .map(
                  of ->
                      new SeriesKey.Stage(
                          of,
                          new TreeMap<>(
                              of.name().equals("file")
                                  ? Map.of("path", List.of("sha256:" + "0".repeat(64)))
                                  : Map.of("degree", List.of("4")))));
      long series =
          store.series(new SeriesKey(1, 1, Stream.concat(source, Stream.of(stage)).toList(), 1));
      ErrorStatistics statistics = ErrorStatistics.empty(1);
      for (int trial = 0; trial < errors.length; trial++) {
        Measures measured = Measures.ofErrors(errors[trial]);
        for (var count : counts.entrySet()) {
          measured = measured.with(count.getKey(), (double) count.getValue()[trial]);
        }
        for (Trace trace : trial == 0 ? traces : List.<Trace>of()) {
          measured = measured.with(trace);
        }
        store.add(series, new TrialRecord(trial, measured, seconds, seconds, false, false));
        statistics = statistics.plus(errors[trial]);
      }
      double k = point.get("k");
      var row =
          new PointResult(
              pipeline,
              point,
              search,
              series,
              k,
              statistics.trials(),
              statistics.errors(),
              statistics.frameErrors(),
              statistics.interval(k),
              seconds,
              unconverged,
              diverged,
              measures,
              stop);
      store.put(row);
      return row;
    }
  }

  @Override
  public void close() {
    store.commit();
    store.close();
  }
}
