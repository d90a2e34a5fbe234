package org.binsense.runner.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.exec.TrialSource;
import org.binsense.runner.exec.TrialTask;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.state.PointRun;
import org.binsense.store.SweepPoint;

/**
 * Cuts the open points' trials into tasks. Every point gets through one matrix before any starts
 * the next, so a run that is looked at early already has whole curves.
 */
final class TaskScheduler {
  /** Bounds the size of a result where trials take no time. */
  private static final int MAX_TRIALS_A_SECOND = 20_480;

  private record Group(SweepPoint point, ConfiguredPlugin<MatrixFactory> matrix) {}

  /** A point with the first trial that has not been handed out. */
  private record Entry(PointRun point, long next, long serial) {
    Group group() {
      return new Group(point.source.context.point(), point.source.context.pipeline().matrix());
    }
  }

  private final TreeSet<Entry> queue =
      new TreeSet<>(
          Comparator.comparingLong((Entry entry) -> entry.point().source.context.draw(entry.next()))
              .thenComparingLong(Entry::serial));
  private final Map<Group, List<Entry>> groups = new HashMap<>();
  private long serial;

  void add(PointRun point) {
    enqueue(new Entry(point, point.firstToCompute(point.next()), serial++));
  }

  Optional<TrialTask> take(double taskSeconds) {
    while (!queue.isEmpty() && !queue.first().point().wantsTrials()) {
      dequeue(queue.first());
    }
    if (queue.isEmpty()) {
      return Optional.empty();
    }
    Entry first = queue.first();
    List<Entry> entries =
        groups.getOrDefault(first.group(), List.of()).stream()
            .filter(entry -> entry.next() == first.next() && entry.point().wantsTrials())
            .toList();
    List<PointRun> points = entries.stream().map(Entry::point).toList();
    List<TrialSource> sources = points.stream().map(point -> point.source).toList();
    long to = end(points, first.next(), taskSeconds, TrialSource.maxBatchSize(sources));
    for (Entry entry : entries) {
      dequeue(entry);
      enqueue(new Entry(entry.point(), entry.point().firstToCompute(to), entry.serial()));
    }
    return Optional.of(new TrialTask(sources, first.next(), to));
  }

  private static long end(List<PointRun> points, long from, double taskSeconds, int batch) {
    double seconds = points.stream().mapToDouble(PointRun::secondsPerTrial).sum();
    int redraw = points.get(0).source.context.seriesKey().redraw();
    long max = (long) (taskSeconds * MAX_TRIALS_A_SECOND);
    // A rule may end the point soon, so a task is never longer than all before it, or one matrix.
    long timed = Math.min((long) (taskSeconds / seconds), Math.min(Math.max(from, redraw), max));

    long to = from + Math.max(timed, Math.min(batch, redraw));
    long lastRedraw = to - to % redraw;
    long limit = points.stream().mapToLong(point -> point.endToCompute(from)).min().orElseThrow();
    return Math.min(lastRedraw > from ? lastRedraw : to, limit);
  }

  private void enqueue(Entry entry) {
    if (entry.next() < entry.point().allocation.end()) {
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
