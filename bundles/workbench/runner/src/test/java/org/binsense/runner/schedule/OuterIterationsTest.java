package org.binsense.runner.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.DecoderState;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.RunFixture;
import org.binsense.store.PointResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How a chain of decoders iterates with an experiment's outer code. */
class OuterIterationsTest extends RunFixture {
  private record Depth(int calls) implements DecoderState {}

  private final List<String> calls = new CopyOnWriteArrayList<>();

  @BeforeEach
  void offer() {
    toys.put(
        PluginKind.EXPERIMENT,
        "ber",
        "1",
        "turns",
        new ThreeIterations(),
        ParameterSpec.of("k", ParameterSpec.Type.INT, ""),
        ParameterSpec.of("ebn0", ParameterSpec.Type.NUMBER, ""));
    decoder("full", estimate -> estimate);
    decoder("short", Estimate::atIterationLimit);
    decoder("wild", estimate -> Estimate.diverged(estimate.length()));
  }

  private void decoder(String name, UnaryOperator<Estimate> ending) {
    toys.decoder(
        name,
        "first",
        problem -> {
          int depth =
              problem.start().flatMap(s -> s.state(Depth.class)).map(Depth::calls).orElse(0);
          calls.add(name + (problem.isTurn() ? " turn " : " whole ") + depth);
          return ending.apply(
              Estimate.ofScores(problem.measurements(), 0).withState(new Depth(depth + 1)));
        });
  }

  private PointResult trial(String decoders) {
    run("r", 1, "ebn0=0", "trials=1", pipeline("a", decoders));
    return rows("r", "a").get(0);
  }

  @Test
  void onlyTheLastDecoderIteratesAndItKeepsItsState() {
    PointResult row = trial("[full, short]");
    assertThat(calls)
        .containsExactly("full whole 0", "short turn 1", "short turn 2", "short turn 3");
    assertThat(row.unconverged()).isZero();
  }

  @Test
  void anEarlierDecoderThatStopsShortIsCounted() {
    assertThat(trial("[short, full]").unconverged()).isOne();
  }

  @Test
  void afterADivergedTurnTheChainStartsAgain() {
    PointResult row = trial("[full, wild]");
    assertThat(calls).hasSize(6).containsOnly("full whole 0", "wild turn 1");
    assertThat(row.diverged()).isOne();
  }

  private static final class ThreeIterations implements ExperimentFactory, Experiment {
    @Override
    public Layout layout() {
      return Layout.of(
          new Quantity("ber", "BER"), new Quantity("ebn0", "dB"), new Quantity("k", "k"));
    }

    @Override
    public Experiment at(Parameters point) {
      return this;
    }

    @Override
    public double errorScale() {
      return 1;
    }

    @Override
    public Measures run(Trial trial, Pipeline pipeline) {
      Link link = pipeline.link(2, 2);
      Problem turn =
          Problem.of(new double[2], new Channel.Gaussian(1), Prior.uniform(2, 0.5)).asTurn();
      Estimate last = link.decode(trial, turn);
      last = link.decode(trial, turn.withStart(last));
      return Measures.ofErrors(link.decode(trial, turn.withStart(last)).ones().cardinality());
    }
  }
}
