package org.binsense.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.report.Reports;
import org.binsense.runner.plan.FileParameters;
import org.binsense.runner.plan.FileStamp;
import org.binsense.runner.plan.InputFile;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.yaml.TextFiles;
import org.binsense.store.PointResult;
import org.binsense.store.SeriesKey;
import org.binsense.store.StopReason;
import org.binsense.store.StoreReader;
import org.binsense.store.SweepPoint;

/** {@code run --watch}. Each pass runs the whole plan; the store supplies what has not changed. */
final class WatchLoop {
  private static final long POLL_MILLIS = 40;
  private static final Set<StopReason> CUT_SHORT =
      Set.of(StopReason.FAILED, StopReason.INTERRUPTED, StopReason.UNFINISHED);

  private record Inputs(String descriptor, List<Optional<FileStamp>> files, long revision) {}

  private record Place(String pipeline, SweepPoint point) {}

  private final CommandContext context;
  private final FaultAlerts alerts;
  private final Path file;
  private final Supplier<Plan> planner;
  private final RunHandle.Request request;
  private final Map<Place, PointResult> before = new LinkedHashMap<>();
  private final Set<Path> named = new LinkedHashSet<>();
  private Optional<SeriesKey> signals = Optional.empty();

  WatchLoop(
      CommandContext context,
      FaultAlerts alerts,
      Path file,
      Supplier<Plan> planner,
      RunHandle.Request request) {
    this.context = context;
    this.alerts = alerts;
    this.file = file;
    this.planner = planner;
    this.request = request;
  }

  /** Returns only at Ctrl-C, or if there is nothing to watch. */
  int forever() throws InterruptedException {
    while (true) {
      Inputs inputs = settledInputs();
      try {
        if (named.addAll(FileParameters.paths(ParsedDescriptor.read(file), context.catalog()))) {
          continue;
        }
        Plan plan = planner.get();
        // A file is stamped before it is read, so that no edit can slip between the two.
        if (named.addAll(plan.inputs().stream().map(InputFile::path).toList())) {
          continue;
        }
        RunHandle run = pass(plan, inputs);
        if (run.wasInterrupted()) {
          return ExitCode.INTERRUPTED;
        }
        if (run.wasCancelled()) {
          continue;
        }
      } catch (BadInputException e) {
        if (signals.isEmpty() && !Files.isRegularFile(file)) {
          throw e;
        }
        if (inputs.equals(settledInputs())) {
          context.console().notice(String.valueOf(e.getMessage()));
        }
      }
      if (inputs.equals(inputs())) {
        context.console().notice("watching " + file + " and the plug-ins; Ctrl-C ends");
      }
      while (inputs.equals(inputs())) {
        Thread.sleep(POLL_MILLIS);
        alerts.poll();
      }
    }
  }

  /** Runs the plan once, unless the descriptor or a file that it names changes meanwhile. */
  private RunHandle pass(Plan plan, Inputs inputs) {
    Optional<SeriesKey> current = Optional.of(signalsOf(plan));
    if (!current.equals(signals)) {
      before.clear();
      signals = current;
    }
    RunHandle run = RunHandle.start(context, plan, request);
    // The job follows changes of plug-ins by itself.
    run.follow(
        alerts,
        () -> !inputs.descriptor().equals(descriptor()) || !inputs.files().equals(stamps()));
    if (run.wasInterrupted() || !run.wasCancelled()) {
      run.conclude(this::account);
    }
    return run;
  }

  private String account(Path folder) {
    List<PointResult> rows;
    try (StoreReader store = StoreReader.open(folder)) {
      rows = store.results().sweepRows();
    }
    boolean newBuild =
        rows.stream()
            .anyMatch(row -> earlier(row).filter(old -> old.series() != row.series()).isPresent());
    boolean same =
        !rows.isEmpty() && rows.stream().allMatch(row -> earlier(row).equals(Optional.of(row)));
    String text =
        newBuild
            ? Reports.beside(List.copyOf(before.values()), folder)
            : same ? "No result has changed." : Reports.summary(folder);
    rows.stream()
        .filter(row -> !CUT_SHORT.contains(row.stopped()))
        .forEach(row -> before.put(new Place(row.pipeline(), row.point()), row));
    return text;
  }

  private Optional<PointResult> earlier(PointResult row) {
    return Optional.ofNullable(before.get(new Place(row.pipeline(), row.point())));
  }

  /** Returns what a point's signals depend on. Old and new can be paired only while it stays. */
  private SeriesKey signalsOf(Plan plan) {
    SweepPoint point = plan.grid().points().get(0);
    var stage = plan.experimentAt(point);
    SeriesKey.Stage experiment = stage.bind(stage.find(context.catalog())).definition();
    var fixed = new TreeMap<>(experiment.parameters());
    fixed.keySet().removeAll(point.values().keySet());
    return new SeriesKey(
        plan.rules().seed(),
        plan.rules().redraw(),
        List.of(new SeriesKey.Stage(experiment.build(), fixed)));
  }

  /** An editor's save and a bundle's update each take several steps. */
  private Inputs settledInputs() throws InterruptedException {
    Inputs last;
    Inputs now = inputs();
    do {
      last = now;
      Thread.sleep(POLL_MILLIS);
      now = inputs();
    } while (!now.equals(last));
    return now;
  }

  private Inputs inputs() {
    return new Inputs(descriptor(), stamps(), context.catalog().revision());
  }

  private List<Optional<FileStamp>> stamps() {
    return named.stream().map(FileStamp::of).toList();
  }

  private String descriptor() {
    try {
      return TextFiles.read(file);
    } catch (BadInputException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
