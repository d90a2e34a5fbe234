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
  private final PluginRegistry registry;
  private final Map<String, PipelineSpec> pipelines;
  private final HostInfo origin = HostInfo.here();
  private final ExecutorWorkerPool workers;

  private final Map<String, PipelineRun> pipelineRuns = new HashMap<>();

  /** Setting an experiment up at a point may be slow, so the latest lanes are kept. */
  private final Map<Place, PointRun> pointRuns = new LinkedHashMap<>();

  /**
   * Reads the plan of an unpacked kit, whose plug-ins must be in service.
   *
   * @throws BadInputException if one is not
   */
  public RemoteBatchHandler(Path archive, PluginRegistry registry) throws IOException {
    this.registry = registry;
    plan = ExecutorArchive.plan(archive, registry);
    pipelines =
        plan.pipelines().stream().collect(Collectors.toMap(PipelineSpec::name, spec -> spec));
    workers = new ExecutorWorkerPool(LocalTaskExecutor.timeoutOf(plan));
  }

  @Override
  public BatchResult compute(Batch batch, BooleanSupplier cancelled) throws InterruptedException {
    Map<String, BatchResult.Part> parts = new LinkedHashMap<>();
    List<PointRun> ready = new ArrayList<>();
    for (Batch.Part part : batch.parts()) {
      try {
        ready.add(laneOf(part, new SweepPoint(batch.point())));
      } catch (BadInputException | PluginException e) {
        var fault = new BatchResult.Failure(batch.from(), String.valueOf(e.getMessage()));
        parts.put(part.pipeline(), new BatchResult.Part(List.of(), part.batchSize(), fault));
      }
    }
    if (!ready.isEmpty()) {
      TaskResult result = workers.work(new TrialTask(ready, batch.from(), batch.to()), cancelled);
      ready.forEach(
          pointRun -> parts.put(pointRun.curve.pipelineRun.name(), partOf(pointRun, result)));
    }
    Stream<BatchResult.Part> inOrder =
        batch.parts().stream().map(part -> parts.get(part.pipeline()));
    return new BatchResult(origin.machine(), origin.java(), origin.kernels(), inOrder.toList());
  }

  private synchronized PointRun laneOf(Batch.Part part, SweepPoint point) {
    if (pointRuns.size() > LANES_KEPT) {
      pointRuns.remove(pointRuns.keySet().iterator().next());
    }
    PipelineRun pipelineRun =
        pipelineRuns.computeIfAbsent(part.pipeline(), unused -> courseOf(part));
    PointRun pointRun =
        pointRuns.computeIfAbsent(
            new Place(part.pipeline(), point), unused -> standIn(pipelineRun, point));
    if (!pointRun.context.seriesKey().toString().equals(part.definition())) {
      throw new BadInputException(
          "the executors have another build of one of its plug-ins: they keep those that the run"
              + " began with. Start the run again.");
    }
    return pointRun;
  }

  private PipelineRun courseOf(Batch.Part part) {
    PipelineSpec spec = Objects.requireNonNull(pipelines.get(part.pipeline()));
    return new PipelineRun(
        spec.name(), BoundPipeline.of(plan, spec, registry), plan, part.batchSize());
  }

  /** Returns a lane that stands for the driver's. It counts nothing, and stays open. */
  private PointRun standIn(PipelineRun pipelineRun, SweepPoint point) {
    TrialContext context = pipelineRun.bound.at(plan, point);
    int redraw = plan.rules().redraw();
    TrialAllocation all =
        TrialAllocation.ofWhole(
            Shard.WHOLE.assignment(point, redraw), StopRule.exactly(Long.MAX_VALUE));
    var count =
        new PointStatistics(
            new SeriesRef(pipelineRun.name(), point, 0, context.scale()), redraw, false);
    return new PointRun(pipelineRun.curves.get(0), context, 0, all, count);
  }

  private static BatchResult.Part partOf(PointRun pointRun, TaskResult result) {
    Optional<BatchResult.Failure> fault =
        result.failures().stream()
            .filter(failure -> failure.pointRun().equals(pointRun))
            .findFirst()
            .map(failure -> new BatchResult.Failure(failure.trial(), failure.cause()));
    return new BatchResult.Part(
        result.trials().getOrDefault(pointRun, List.of()).stream()
            .map(ClusterMessageMapper::wrap)
            .toList(),
        pointRun.curve.pipelineRun.batchSize,
        fault.orElse(null));
  }

  @Override
  public void close() {
    workers.close();
  }
}
