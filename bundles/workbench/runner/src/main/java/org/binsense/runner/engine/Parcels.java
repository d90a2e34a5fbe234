package org.binsense.runner.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.cluster.Batch;
import org.binsense.cluster.Reply;
import org.binsense.store.TrialRecord;

/** Turns the engine's values into those that can leave Felix, and back. */
final class Parcels {
  private Parcels() {}

  static Batch batchOf(Task task) {
    return new Batch(
        new LinkedHashMap<>(task.lanes().get(0).cell.point().values()),
        task.from(),
        task.to(),
        task.lanes().stream().map(Parcels::partOf).toList());
  }

  private static Batch.Part partOf(Lane lane) {
    Course course = lane.curve.course;
    return new Batch.Part(course.name(), lane.cell.definition().toString(), course.batchSize);
  }

  static Reply.Trial wrap(TrialRecord trial) {
    Measures measures = trial.measures();
    return new Reply.Trial(
        measures.errors(),
        trial.seconds(),
        trial.elapsed(),
        trial.unconverged(),
        trial.diverged(),
        light(
            measures.others().entrySet().stream()
                .map(measure -> new Reply.Measure(measure.getKey(), measure.getValue()))
                .toList()),
        light(measures.traces().stream().map(Parcels::wrap).toList()));
  }

  /** Most lists are empty, and one object that they share is sent only once. */
  private static <T> List<T> light(List<T> list) {
    return list.isEmpty() ? List.of() : list;
  }

  private static Reply.Trace wrap(Trace trace) {
    return new Reply.Trace(
        new Reply.Quantity(trace.quantity().key(), trace.quantity().label()),
        new Reply.Quantity(trace.along().key(), trace.along().label()),
        trace.samples().stream().map(at -> new Reply.Sample(at.position(), at.value())).toList(),
        trace.truth().isPresent() ? trace.truth().getAsDouble() : null);
  }

  static List<TrialRecord> unwrap(long from, List<Reply.Trial> trials) {
    List<TrialRecord> records = new ArrayList<>();
    for (Reply.Trial trial : trials) {
      Measures measures = Measures.ofErrors(trial.errors());
      for (Reply.Measure measure : trial.measures()) {
        measures = measures.with(measure.name(), measure.value());
      }
      for (Reply.Trace trace : trial.traces()) {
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

  private static Trace unwrap(Reply.Trace trace) {
    Double truth = trace.truth();
    return new Trace(
        new Quantity(trace.quantity().key(), trace.quantity().label()),
        new Quantity(trace.along().key(), trace.along().label()),
        trace.samples().stream().map(at -> new Trace.Sample(at.position(), at.value())).toList(),
        truth == null ? OptionalDouble.empty() : OptionalDouble.of(truth));
  }
}
