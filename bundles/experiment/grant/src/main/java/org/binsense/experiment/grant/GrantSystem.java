package org.binsense.experiment.grant;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomAccessExperiment;

/** Grant-based access: users send preambles (phase 1), are granted slots (2), and send data (3). */
public interface GrantSystem extends RandomAccessExperiment {
  @Override
  GrantFrameConfig frame();

  /** Returns the Eb/N0 of phase 1 alone, in dB: a column's mean energy over 2σ²J. */
  double preambleEbn0();

  /** Completes a frame, given the k prefixes that the receiver detected in phase 1. */
  Measures finish(Trial trial, PreamblePhase preambles, BitSet detected);

  @Override
  default Measures run(Trial trial, Pipeline pipeline) {
    return runAll(List.of(trial), pipeline).get(0);
  }

  @Override
  default List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
    Link link = frame().link(pipeline);
    List<PreamblePhase> sent =
        trials.stream()
            .map(trial -> new PreamblePhase(trial, link, frame(), preambleEbn0()))
            .toList();
    List<Estimate> estimates =
        link.decodeAll(trials, sent.stream().map(PreamblePhase::problem).toList());
    return IntStream.range(0, sent.size())
        .mapToObj(
            i -> finish(trials.get(i), sent.get(i), estimates.get(i).highest(frame().users())))
        .toList();
  }
}
