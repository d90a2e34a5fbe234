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
  private record Entry(PointRun lane, long next, long serial) {
    Group group() {
      return new Group(lane.cell.point(), lane.cell.lineup().matrix());
    }
  }

  private final TreeSet<Entry> queue =
      new TreeSet<>(
          Comparator.comparingLong((Entry entry) -> entry.lane().cell.draw(entry.next()))
              .thenComparingLong(Entry::serial));
  private final Map<Group, List<Entry>> groups = new HashMap<>();
  private long serial;

  void add(PointRun lane) {
    enqueue(new Entry(lane, lane.firstToCompute(lane.next()), serial++));
  }

  Optional<TrialTask> take(double taskSeconds) {
    while (!queue.isEmpty() && !queue.first().lane().wantsTrials()) {
      dequeue(queue.first());
    }
    if (queue.isEmpty()) {
      return Optional.empty();
    }
    Entry first = queue.first();
    List<Entry> entries =
        groups.getOrDefault(first.group(), List.of()).stream()
            .filter(entry -> entry.next() == first.next() && entry.lane().wantsTrials())
            .toList();
    List<PointRun> lanes = entries.stream().map(Entry::lane).toList();
    long to = end(lanes, first.next(), taskSeconds);
    for (Entry entry : entries) {
      dequeue(entry);
      enqueue(new Entry(entry.lane(), entry.lane().firstToCompute(to), entry.serial()));
    }
    return Optional.of(new TrialTask(lanes, first.next(), to));
  }

  private static long end(List<PointRun> lanes, long from, double taskSeconds) {
    double seconds =
        lanes.stream().mapToDouble(lane -> lane.curve.course.secondsPerTrial(lane)).sum();
    int redraw = lanes.get(0).cell.definition().redraw();
    long most = (long) (taskSeconds * MAX_TRIALS_A_SECOND);
    // A rule may end the lane soon, so a task is never longer than all before it, or one matrix.
    long timed = Math.min((long) (taskSeconds / seconds), Math.min(Math.max(from, redraw), most));
    int batch = lanes.stream().mapToInt(lane -> lane.curve.course.batchSize).max().orElse(1);
    long to = from + Math.max(timed, Math.min(batch, redraw));
    long lastRedraw = to - to % redraw;
    long limit = lanes.stream().mapToLong(lane -> lane.endToCompute(from)).min().orElseThrow();
    return Math.min(lastRedraw > from ? lastRedraw : to, limit);
  }

  private void enqueue(Entry entry) {
    if (entry.next() < entry.lane().quota.end) {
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
