package org.binsense.distributed.remote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.cluster.Batch;
import org.binsense.cluster.BatchResult;
import org.binsense.cluster.RemoteWorker;
import org.binsense.runner.exec.LocalTaskExecutor;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.search.PointStatistics;
import org.binsense.runner.state.HostInfo;
import org.binsense.runner.state.PipelineRun;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialAllocation;
import org.binsense.runner.state.TrialTask;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.runner.trial.PluginException;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.SeriesRef;
import org.binsense.store.Shard;
import org.binsense.store.SweepPoint;

/** An executor's side of a run: it finds what a batch means, and has a local crew compute it. */
public final class RemoteBatchHandler implements RemoteWorker {
  private static final int LANES_KEPT = 1024;

  private record Place(String pipeline, SweepPoint point) {}

  private final Plan plan;
  private final PluginRegistry catalog;
  private final Map<String, PipelineSpec> pipelines;
  private final HostInfo origin = HostInfo.here();
  private final ExecutorWorkerPool desks;

  private final Map<String, PipelineRun> courses = new HashMap<>();

  /** Setting an experiment up at a point may be slow, so the latest lanes are kept. */
  private final Map<Place, PointRun> lanes = new LinkedHashMap<>();

  /**
   * Reads the plan of an unpacked kit, whose plug-ins must be in service.
   *
   * @throws BadInputException if one is not
   */
  public RemoteBatchHandler(Path kit, PluginRegistry catalog) throws IOException {
    this.catalog = catalog;
    plan = ExecutorArchive.plan(kit, catalog);
    pipelines =
        plan.pipelines().stream().collect(Collectors.toMap(PipelineSpec::name, spec -> spec));
    desks = new ExecutorWorkerPool(LocalTaskExecutor.timeoutOf(plan));
  }

  @Override
  public BatchResult compute(Batch batch, BooleanSupplier cancelled) throws InterruptedException {
    Map<String, BatchResult.Part> parts = new LinkedHashMap<>();
    List<PointRun> ready = new ArrayList<>();
    for (Batch.Part part : batch.parts()) {
      try {
        ready.add(laneOf(part, new SweepPoint(batch.point())));
      } catch (BadInputException | PluginException e) {
        var fault = new BatchResult.Fault(batch.from(), String.valueOf(e.getMessage()));
        parts.put(part.pipeline(), new BatchResult.Part(List.of(), part.batchSize(), fault));
      }
    }
    if (!ready.isEmpty()) {
      TaskResult delivery = desks.work(new TrialTask(ready, batch.from(), batch.to()), cancelled);
      ready.forEach(lane -> parts.put(lane.curve.course.name(), partOf(lane, delivery)));
    }
    Stream<BatchResult.Part> inOrder =
        batch.parts().stream().map(part -> parts.get(part.pipeline()));
    return new BatchResult(origin.machine(), origin.java(), origin.kernels(), inOrder.toList());
  }

  private synchronized PointRun laneOf(Batch.Part part, SweepPoint point) {
    if (lanes.size() > LANES_KEPT) {
      lanes.remove(lanes.keySet().iterator().next());
    }
    PipelineRun course = courses.computeIfAbsent(part.pipeline(), unused -> courseOf(part));
    PointRun lane =
        lanes.computeIfAbsent(new Place(part.pipeline(), point), unused -> standIn(course, point));
    if (!lane.cell.definition().toString().equals(part.definition())) {
      throw new BadInputException(
          "the executors have another build of one of its plug-ins: they keep those that the run"
              + " began with. Start the run again.");
    }
    return lane;
  }

  private PipelineRun courseOf(Batch.Part part) {
    PipelineSpec spec = Objects.requireNonNull(pipelines.get(part.pipeline()));
    return new PipelineRun(
        spec.name(), BoundPipeline.of(plan, spec, catalog), plan, part.batchSize());
  }

  /** Returns a lane that stands for the driver's. It counts nothing, and stays open. */
  private PointRun standIn(PipelineRun course, SweepPoint point) {
    TrialContext cell = course.lineup.at(plan, point);
    int redraw = plan.rules().redraw();
    TrialAllocation all =
        TrialAllocation.ofWhole(
            Shard.WHOLE.assignment(point, redraw), StopRule.exactly(Long.MAX_VALUE));
    var count =
        new PointStatistics(new SeriesRef(course.name(), point, 0, cell.scale()), redraw, false);
    return new PointRun(course.curves.get(0), cell, 0, all, count);
  }

  private static BatchResult.Part partOf(PointRun lane, TaskResult delivery) {
    Optional<BatchResult.Fault> fault =
        delivery.failures().stream()
            .filter(failure -> failure.lane().equals(lane))
            .findFirst()
            .map(failure -> new BatchResult.Fault(failure.trial(), failure.cause()));
    return new BatchResult.Part(
        delivery.trials().getOrDefault(lane, List.of()).stream()
            .map(ClusterMessageMapper::wrap)
            .toList(),
        lane.curve.course.batchSize,
        fault.orElse(null));
  }

  @Override
  public void close() {
    desks.close();
  }
}
