package org.binsense.distributed.remote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.binsense.cluster.BatchResult;
import org.binsense.cluster.Cluster;
import org.binsense.runner.exec.TaskExecutor;
import org.binsense.runner.state.HostInfo;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;
import org.binsense.store.TrialRecord;

/** Hands tasks to a cluster, which places them, and repeats those of an executor that it loses. */
final class ClusterTaskExecutor implements TaskExecutor {
  /** A task costs the driver some milliseconds, and its executor as much. */
  private static final double SHORTEST_TASK_SECONDS = 2;

  private static final double MAX_TASKS_A_SECOND = 100;

  /** A submission costs more than a task, so a large cluster's tasks share some so many. */
  private static final int SUBMISSIONS = 16;

  private static final long PATROL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** At Ctrl-C Spark stops by itself, perhaps just before the job hears of it. */
  private static final long STOP_GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private sealed interface News {}

  private record Replied(OpenSubmission sortie, int place, BatchResult reply) implements News {}

  private record Abandoned(OpenSubmission sortie, String cause) implements News {}

  /** The tasks of a submission that have no reply yet, by their place in it. */
  private final class OpenSubmission implements Cluster.Listener {
    final Map<Integer, TrialTask> open = new HashMap<>();
    final boolean solitary;

    OpenSubmission(List<TrialTask> tasks) {
      tasks.forEach(task -> open.put(open.size(), task));
      solitary = tasks.size() == 1 && tasks.get(0).pointRuns().size() == 1;
    }

    @Override
    public void replied(int batch, BatchResult reply) {
      news.add(new Replied(this, batch, reply));
    }

    @Override
    public void abandoned(String cause) {
      news.add(new Abandoned(this, cause));
    }
  }

  private final Cluster cluster;
  private final Path log;
  private final Consumer<String> notices;
  private final BlockingQueue<News> news = new LinkedBlockingQueue<>();
  private final Map<OpenSubmission, Cluster.Submission> submissions = new HashMap<>();
  private final List<TrialTask> waiting = new ArrayList<>();
  private final List<TaskResult.Failure> failures = new ArrayList<>();
  private int sent;
  private long patrolled = System.nanoTime();
  private long staffed = System.nanoTime();
  private long alive = System.nanoTime();
  private boolean idleTold;

  ClusterTaskExecutor(Cluster cluster, Path log, Consumer<String> notices) {
    this.cluster = cluster;
    this.log = log;
    this.notices = notices;
  }

  @Override
  public int size() {
    return Math.max(1, cluster.cores());
  }

  @Override
  public double taskSeconds() {
    return Math.max(SHORTEST_TASK_SECONDS, size() / MAX_TASKS_A_SECOND);
  }

  /** Spare tasks keep a core from waiting for the driver, and make an elastic cluster grow. */
  @Override
  public boolean wantsWork() {
    return sent + waiting.size() < size() + Math.max(2, size() / 4);
  }

  @Override
  public void assign(TrialTask task) {
    waiting.add(task);
  }

  @Override
  public Optional<TaskResult> await(long millis) throws InterruptedException, LostException {
    if (!waiting.isEmpty() && (waiting.size() >= size() / SUBMISSIONS || sent <= size())) {
      send(waiting);
      waiting.clear();
    }
    News next = news.poll(millis, TimeUnit.MILLISECONDS);
    if (next instanceof Replied replied) {
      return settle(replied.sortie(), replied.place()).map(task -> unpack(task, replied.reply()));
    }
    if (cluster.isStopped()) {
      if (System.nanoTime() - alive < STOP_GRACE_NANOS) {
        return Optional.empty();
      }
      throw new LostException(
          "Spark ended the run; %s tells why. The same command goes on from here.".formatted(log));
    }
    alive = System.nanoTime();
    if (next instanceof Abandoned abandoned) {
      isolate(abandoned.sortie(), abandoned.cause());
    }
    return Optional.empty();
  }

  private void send(List<TrialTask> tasks) {
    var sortie = new OpenSubmission(tasks);
    sent += tasks.size();
    submissions.put(
        sortie, cluster.submit(tasks.stream().map(ClusterMessageMapper::batchOf).toList(), sortie));
  }

  /** Takes a task off the books, unless it is off already. */
  private Optional<TrialTask> settle(OpenSubmission sortie, int place) {
    Optional<TrialTask> task = Optional.ofNullable(sortie.open.remove(place));
    sent -= task.isPresent() ? 1 : 0;
    if (sortie.open.isEmpty()) {
      submissions.remove(sortie);
    }
    return task;
  }

  private List<TrialTask> settleAll(OpenSubmission sortie) {
    return List.copyOf(sortie.open.keySet()).stream()
        .flatMap(place -> settle(sortie, place).stream())
        .toList();
  }

  private TaskResult unpack(TrialTask task, BatchResult reply) {
    Map<PointRun, List<TrialRecord>> trials = new LinkedHashMap<>();
    List<TaskResult.Failure> inTurn = new ArrayList<>();
    for (int i = 0; i < task.pointRuns().size(); i++) {
      PointRun pointRun = task.pointRuns().get(i);
      BatchResult.Part part = reply.parts().get(i);
      pointRun.curve.pipelineRun.batchSize = part.batchSize();
      trials.put(pointRun, ClusterMessageMapper.unwrap(task.from(), part.trials()));
      BatchResult.Failure fault = part.fault();
      if (fault != null) {
        // A failure after a gap would wait for its turn for ever.
        boolean gap = fault.trial() > task.from() + part.trials().size();
        (gap ? failures : inTurn)
            .add(new TaskResult.Failure(pointRun, fault.trial(), fault.cause()));
      }
    }
    var origin = new HostInfo(reply.machine(), reply.java(), reply.kernels());
    return new TaskResult(trials, inTurn, Optional.of(origin));
  }

  /** One pipeline that brings executors down fails all beside it, so each is tried alone. */
  private void isolate(OpenSubmission sortie, String cause) {
    for (TrialTask task : settleAll(sortie)) {
      for (PointRun pointRun : task.pointRuns()) {
        if (sortie.solitary) {
          String deed = "Spark gave up on trials %d to %d: %s Its log is %s.";
          failures.add(
              new TaskResult.Failure(
                  pointRun, task.from(), deed.formatted(task.from(), task.to() - 1, cause, log)));
        } else if (pointRun.isOpen()) {
          send(List.of(new TrialTask(List.of(pointRun), task.from(), task.to())));
        }
      }
    }
  }

  @Override
  public List<TaskResult.Failure> checkTimeouts() {
    long now = System.nanoTime();
    if (now - patrolled > PATROL_NANOS) {
      patrolled = now;
      Map.copyOf(submissions).forEach(this::cancelIfUnwanted);
      tellOfIdleness(now);
    }
    List<TaskResult.Failure> found = List.copyOf(failures);
    failures.clear();
    return found;
  }

  private void cancelIfUnwanted(OpenSubmission sortie, Cluster.Submission submission) {
    if (sortie.open.values().stream()
        .flatMap(task -> task.pointRuns().stream())
        .noneMatch(PointRun::isOpen)) {
      settleAll(sortie);
      submission.cancel();
    }
  }

  private void tellOfIdleness(long now) {
    if (cluster.cores() > 0) {
      staffed = now;
      idleTold = false;
    } else if (!idleTold && now - staffed > IDLE_NANOS) {
      idleTold = true;
      notices.accept(
          "waiting for Spark to grant an executor. Check that a worker has a free core and the"
              + " memory of spark.executor.memory, and can reach this machine; see "
              + log);
    }
  }

  @Override
  public void close() {
    cluster.close();
  }
}
