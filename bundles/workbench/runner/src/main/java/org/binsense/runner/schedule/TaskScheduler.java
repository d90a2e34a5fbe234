package org.binsense.runner.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TrialTask;
import org.binsense.store.SweepPoint;

/**
 * Cuts the open lanes' trials into tasks. Every lane gets through one matrix before any starts the
 * next, so a run that is looked at early already has whole curves.
 */
final class TaskScheduler {
  /** Bounds the size of a delivery where trials take no time. */
  private static final int MAX_TRIALS_A_SECOND = 20_480;

  private record Group(SweepPoint point, ConfiguredPlugin<MatrixFactory> matrix) {}

  /** A lane with the first trial that has not been handed out. */
  private record Entry(PointRun pointRun, long next, long serial) {
    Group group() {
      return new Group(pointRun.context.point(), pointRun.context.pipeline().matrix());
    }
  }

  private final TreeSet<Entry> queue =
      new TreeSet<>(
          Comparator.comparingLong((Entry entry) -> entry.pointRun().context.draw(entry.next()))
              .thenComparingLong(Entry::serial));
  private final Map<Group, List<Entry>> groups = new HashMap<>();
  private long serial;

  void add(PointRun pointRun) {
    enqueue(new Entry(pointRun, pointRun.firstToCompute(pointRun.next()), serial++));
  }

  Optional<TrialTask> take(double taskSeconds) {
    while (!queue.isEmpty() && !queue.first().pointRun().wantsTrials()) {
      dequeue(queue.first());
    }
    if (queue.isEmpty()) {
      return Optional.empty();
    }
    Entry first = queue.first();
    List<Entry> entries =
        groups.getOrDefault(first.group(), List.of()).stream()
            .filter(entry -> entry.next() == first.next() && entry.pointRun().wantsTrials())
            .toList();
    List<PointRun> pointRuns = entries.stream().map(Entry::pointRun).toList();
    long to = end(pointRuns, first.next(), taskSeconds);
    for (Entry entry : entries) {
      dequeue(entry);
      enqueue(new Entry(entry.pointRun(), entry.pointRun().firstToCompute(to), entry.serial()));
    }
    return Optional.of(new TrialTask(pointRuns, first.next(), to));
  }

  private static long end(List<PointRun> pointRuns, long from, double taskSeconds) {
    double seconds =
        pointRuns.stream()
            .mapToDouble(pointRun -> pointRun.curve.pipelineRun.secondsPerTrial(pointRun))
            .sum();
    int redraw = pointRuns.get(0).context.seriesKey().redraw();
    long most = (long) (taskSeconds * MAX_TRIALS_A_SECOND);
    // A rule may end the lane soon, so a task is never longer than all before it, or one matrix.
    long timed = Math.min((long) (taskSeconds / seconds), Math.min(Math.max(from, redraw), most));
    int batch =
        pointRuns.stream()
            .mapToInt(pointRun -> pointRun.curve.pipelineRun.batchSize)
            .max()
            .orElse(1);
    long to = from + Math.max(timed, Math.min(batch, redraw));
    long lastRedraw = to - to % redraw;
    long limit =
        pointRuns.stream().mapToLong(pointRun -> pointRun.endToCompute(from)).min().orElseThrow();
    return Math.min(lastRedraw > from ? lastRedraw : to, limit);
  }

  private void enqueue(Entry entry) {
    if (entry.next() < entry.pointRun().allocation.end) {
      queue.add(entry);
      groups.computeIfAbsent(entry.group(), unused -> new ArrayList<>()).add(entry);
    }
  }

  private void dequeue(Entry entry) {
    queue.remove(entry);
    groups.computeIfPresent(
        entry.group(),
        (unused, entries) -> entries.remove(entry) && entries.isEmpty() ? null : entries);
  }
}
