package org.binsense.runner.engine;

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
import org.binsense.cluster.Batch;
import org.binsense.cluster.Outpost;
import org.binsense.cluster.Reply;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.plan.PipelineSpec;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.trial.Cell;
import org.binsense.runner.trial.Lineup;
import org.binsense.runner.trial.PluginFault;
import org.binsense.store.BadInputException;
import org.binsense.store.Point;
import org.binsense.store.Shard;
import org.binsense.store.Site;

/** An executor's side of a run: it finds what a batch means, and has a local crew compute it. */
public final class Station implements Outpost {
  private static final int LANES_KEPT = 1024;

  private record Place(String pipeline, Point point) {}

  private final Plan plan;
  private final Catalog catalog;
  private final Map<String, PipelineSpec> pipelines;
  private final Origin origin = Origin.here();
  private final Desks desks;

  private final Map<String, Course> courses = new HashMap<>();

  /** Setting an experiment up at a point may be slow, so the latest lanes are kept. */
  private final Map<Place, Lane> lanes = new LinkedHashMap<>();

  /**
   * Reads the plan of an unpacked kit, whose plug-ins must be in service.
   *
   * @throws BadInputException if one is not
   */
  public Station(Path kit, Catalog catalog) throws IOException {
    this.catalog = catalog;
    plan = Kit.plan(kit, catalog);
    pipelines =
        plan.pipelines().stream().collect(Collectors.toMap(PipelineSpec::name, spec -> spec));
    desks = new Desks(LocalCrew.timeoutOf(plan));
  }

  @Override
  public Reply compute(Batch batch, BooleanSupplier cancelled) throws InterruptedException {
    Map<String, Reply.Part> parts = new LinkedHashMap<>();
    List<Lane> ready = new ArrayList<>();
    for (Batch.Part part : batch.parts()) {
      try {
        ready.add(laneOf(part, new Point(batch.point())));
      } catch (BadInputException | PluginFault e) {
        var fault = new Reply.Fault(batch.from(), String.valueOf(e.getMessage()));
        parts.put(part.pipeline(), new Reply.Part(List.of(), part.batchSize(), fault));
      }
    }
    if (!ready.isEmpty()) {
      Delivery delivery = desks.work(new Task(ready, batch.from(), batch.to()), cancelled);
      ready.forEach(lane -> parts.put(lane.curve.course.name(), partOf(lane, delivery)));
    }
    Stream<Reply.Part> inOrder = batch.parts().stream().map(part -> parts.get(part.pipeline()));
    return new Reply(origin.machine(), origin.java(), origin.kernels(), inOrder.toList());
  }

  private synchronized Lane laneOf(Batch.Part part, Point point) {
    if (lanes.size() > LANES_KEPT) {
      lanes.remove(lanes.keySet().iterator().next());
    }
    Course course = courses.computeIfAbsent(part.pipeline(), unused -> courseOf(part));
    Lane lane =
        lanes.computeIfAbsent(new Place(part.pipeline(), point), unused -> standIn(course, point));
    if (!lane.cell.definition().toString().equals(part.definition())) {
      throw new BadInputException(
          "the executors have another build of one of its plug-ins: they keep those that the run"
              + " began with. Start the run again.");
    }
    return lane;
  }

  private Course courseOf(Batch.Part part) {
    PipelineSpec spec = Objects.requireNonNull(pipelines.get(part.pipeline()));
    return new Course(spec.name(), Lineup.of(plan, spec, catalog), plan, part.batchSize());
  }

  /** Returns a lane that stands for the driver's. It counts nothing, and stays open. */
  private Lane standIn(Course course, Point point) {
    Cell cell = course.lineup.at(plan, point);
    int redraw = plan.rules().redraw();
    Quota all = Quota.ofWhole(Shard.WHOLE.share(point, redraw), StopRule.exactly(Long.MAX_VALUE));
    var count = new Count(new Site(course.name(), point, 0, cell.scale()), redraw, false);
    return new Lane(course.curves.get(0), cell, 0, all, count);
  }

  private static Reply.Part partOf(Lane lane, Delivery delivery) {
    Optional<Reply.Fault> fault =
        delivery.failures().stream()
            .filter(failure -> failure.lane().equals(lane))
            .findFirst()
            .map(failure -> new Reply.Fault(failure.trial(), failure.cause()));
    return new Reply.Part(
        delivery.trials().getOrDefault(lane, List.of()).stream().map(Parcels::wrap).toList(),
        lane.curve.course.batchSize,
        fault.orElse(null));
  }

  @Override
  public void close() {
    desks.close();
  }
}
