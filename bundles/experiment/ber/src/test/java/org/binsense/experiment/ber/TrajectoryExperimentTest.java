package org.binsense.experiment.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trace;
import org.binsense.experiment.ber.SingleDecoderPipeline.SeededTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryExperimentTest {
  private static final Parameters POINT =
      Parameters.defaults().with("k", 4).with("ebn0", 0).with("samples", 4);

  private final SeededTrial trial = new SeededTrial(0);

  private static BitSet state(long report) {
    return BitSet.valueOf(new long[] {(report * 40503) & 0xffff});
  }

  private static SingleDecoderPipeline reporting(int reports) {
    return SingleDecoderPipeline.of(
        16,
        problem -> {
          if (problem.observer().isPresent()) {
            StepObserver observer = problem.observer().get();
            for (int report = 0; report < reports; report++) {
              observer.observe(report * observer.stride(), state(report));
            }
          }
          return Estimate.ofScores(problem.measurements(), SingleDecoderPipeline.GAIN / 2);
        });
  }

  /** With M = 16, k = 4, E = 9 and 0 dB, σ² is 9/8 and λ is log(1/3). */
  private double energyOf(BitSet ones) {
    double[] y = trial.exposed().get("measurements");
    return IntStream.range(0, 16)
            .mapToDouble(i -> -Math.pow(y[i] - (ones.get(i) ? 3 : 0), 2) / (2 * 9.0 / 8))
            .sum()
        - Math.log(3) * ones.cardinality();
  }

  @Test
  void tracesEnergyAndBerInUnitsOfMjSteps() {
    List<Trace> traces = new TrajectoryExperiment().at(POINT).run(trial, reporting(9)).traces();
    var signal = new BitSet();
    IntStream.range(0, 16).filter(i -> trial.exposed().get("signal")[i] == 1).forEach(signal::set);

    assertThat(traces.get(0).truth().orElseThrow()).isCloseTo(energyOf(signal), within(1e-9));
    assertThat(traces.get(1).truth()).hasValue(0);
    for (int report = 0; report < 9; report++) {
      BitSet wrong = state(report);
      wrong.xor(signal);
      assertThat(traces.get(0).samples().get(report).value())
          .isCloseTo(energyOf(state(report)), within(1e-9));
      assertThat(traces.get(1).samples().get(report))
          .isEqualTo(new Trace.Sample(report / 4.0, wrong.cardinality() / 4.0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 2001, 2002, 3999, 4000, 4001, 50_000})
  void thinsALongRunEvenlyAndKeepsBothEnds(int reports) {
    List<Trace.Sample> samples =
        new TrajectoryExperiment()
            .at(POINT)
            .run(trial, reporting(reports))
            .traces()
            .get(0)
            .samples();
    int last = samples.size() - 1;

    assertThat(samples).hasSizeBetween(TraceRecorder.MAX_SAMPLES / 2, TraceRecorder.MAX_SAMPLES);
    assertThat(samples.get(last).position()).isEqualTo((reports - 1) / 4.0);
    for (int i = 0; i < last; i++) {
      assertThat(samples.get(i).position()).isEqualTo(i * samples.get(1).position());
    }
  }

  @Test
  void meetsTheSameSignalsAsBer() {
    Measures traced = new TrajectoryExperiment().at(POINT).run(trial, reporting(1));
    var plainTrial = new SeededTrial(0);
    Measures plain = new BerExperiment().at(POINT).run(plainTrial, reporting(1));

    assertThat(traced.others()).isEqualTo(plain.others());
    assertThat(trial.exposed().get("measurements"))
        .isEqualTo(plainTrial.exposed().get("measurements"));
  }

  @Test
  void refusesAPipelineThatReportsNoSteps() {
    assertThatThrownBy(() -> new TrajectoryExperiment().at(POINT).run(trial, reporting(0)))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("reports its steps");
  }
}
