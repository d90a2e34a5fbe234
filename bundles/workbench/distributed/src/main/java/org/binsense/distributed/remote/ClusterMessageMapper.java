package org.binsense.distributed.remote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.cluster.Batch;
import org.binsense.cluster.BatchResult;
import org.binsense.runner.exec.TrialSource;
import org.binsense.runner.exec.TrialTask;
import org.binsense.store.TrialRecord;

/** Turns the engine's values into those that can leave Felix, and back. */
final class ClusterMessageMapper {
  private ClusterMessageMapper() {}

  static Batch batchOf(TrialTask task) {
    List<Batch.Part> parts = new ArrayList<>();
    for (TrialSource source : task.sources()) {
      String key = source.context.seriesKey().toString();
      parts.add(new Batch.Part(source.context.pipeline().name(), key, source.batchSize.get()));
    }
    var point = new LinkedHashMap<>(task.sources().get(0).context.point().values());
    return new Batch(point, task.from(), task.to(), parts);
  }

  static BatchResult.Trial wrap(TrialRecord trial) {
    Measures measures = trial.measures();
    var traces = measures.traces().stream().map(ClusterMessageMapper::wrap).toList();
    return new BatchResult.Trial(
        trial.number(),
        measures.errors(),
        trial.seconds(),
        trial.elapsed(),
        trial.unconverged(),
        trial.diverged(),
        // Most are empty, and one object that they share is sent only once.
        measures.others().isEmpty() ? Map.of() : new LinkedHashMap<>(measures.others()),
        traces.isEmpty() ? List.of() : traces);
  }

  private static BatchResult.Trace wrap(Trace trace) {
    return new BatchResult.Trace(
        new BatchResult.Quantity(trace.quantity().key(), trace.quantity().label()),
        new BatchResult.Quantity(trace.along().key(), trace.along().label()),
        trace.samples().stream()
            .map(at -> new BatchResult.Sample(at.position(), at.value()))
            .toList(),
        trace.truth().isPresent() ? trace.truth().getAsDouble() : null);
  }

  static TrialRecord unwrap(BatchResult.Trial trial) {
    Measures measures = TrialRecord.measuresOf(trial.errors(), trial.measures());
    for (BatchResult.Trace trace : trial.traces()) {
      measures = measures.with(unwrap(trace));
    }
    return new TrialRecord(
        trial.number(),
        measures,
        trial.seconds(),
        trial.elapsed(),
        trial.unconverged(),
        trial.diverged());
  }

  private static Trace unwrap(BatchResult.Trace trace) {
    Double truth = trace.truth();
    return new Trace(
        new Quantity(trace.quantity().key(), trace.quantity().label()),
        new Quantity(trace.along().key(), trace.along().label()),
        trace.samples().stream().map(at -> new Trace.Sample(at.position(), at.value())).toList(),
        truth == null ? OptionalDouble.empty() : OptionalDouble.of(truth));
  }
}
