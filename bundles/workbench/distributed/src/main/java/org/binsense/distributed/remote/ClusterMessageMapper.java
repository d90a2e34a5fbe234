package org.binsense.distributed.remote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.cluster.Batch;
import org.binsense.cluster.BatchResult;
import org.binsense.runner.exec.TrialSource;
import org.binsense.runner.exec.TrialTask;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.TrialRecord;

/** Turns the engine's values into those that can leave Felix, and back. */
final class ClusterMessageMapper {
  private ClusterMessageMapper() {}

  static Batch batchOf(TrialTask task) {
    return new Batch(
        new LinkedHashMap<>(task.sources().get(0).context.point().values()),
        task.from(),
        task.to(),
        task.sources().stream().map(ClusterMessageMapper::partOf).toList());
  }

  private static Batch.Part partOf(TrialSource source) {
    TrialContext context = source.context;
    return new Batch.Part(
        context.pipeline().name(), context.seriesKey().toString(), source.batchSize.get());
  }

  static BatchResult.Trial wrap(TrialRecord trial) {
    Measures measures = trial.measures();
    return new BatchResult.Trial(
        measures.errors(),
        trial.seconds(),
        trial.elapsed(),
        trial.unconverged(),
        trial.diverged(),
        sharedIfEmpty(
            measures.others().entrySet().stream()
                .map(measure -> new BatchResult.Measure(measure.getKey(), measure.getValue()))
                .toList()),
        sharedIfEmpty(measures.traces().stream().map(ClusterMessageMapper::wrap).toList()));
  }

  /** Most lists are empty, and one object that they share is sent only once. */
  private static <T> List<T> sharedIfEmpty(List<T> list) {
    return list.isEmpty() ? List.of() : list;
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

  static List<TrialRecord> unwrap(long from, List<BatchResult.Trial> trials) {
    List<TrialRecord> records = new ArrayList<>();
    for (BatchResult.Trial trial : trials) {
      Measures measures = Measures.ofErrors(trial.errors());
      for (BatchResult.Measure measure : trial.measures()) {
        measures = measures.with(measure.name(), measure.value());
      }
      for (BatchResult.Trace trace : trial.traces()) {
        measures = measures.with(unwrap(trace));
      }
      records.add(
          new TrialRecord(
              from + records.size(),
              measures,
              trial.seconds(),
              trial.elapsed(),
              trial.unconverged(),
              trial.diverged()));
    }
    return records;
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
