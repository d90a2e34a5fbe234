package org.binsense.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.CloseTracker;
import org.binsense.runner.ToyPlugins;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.junit.jupiter.api.Test;

/** The chain as it is used outside a run. */
class DecoderChainTest {
  private static final SparseMatrix IDENTITY = SparseMatrix.ofOnes(2, new int[][] {{0}, {1}});
  private static final Problem PROBLEM =
      Problem.of(new double[] {0, 2}, new Channel.Gaussian(1), Prior.uniform(2, 0.5));

  private final ToyPlugins toys = new ToyPlugins();

  private DecoderChain chain(String... names) {
    List<ConfiguredPlugin<DecoderFactory>> plugins =
        Stream.of(names)
            .map(name -> toys.find(PluginKind.DECODER, name).orElseThrow())
            .map(plugin -> new ConfiguredPlugin<>(plugin, new TreeMap<>(), Map.of()))
            .toList();
    return DecoderChain.prepare(IDENTITY, plugins, warning -> {});
  }

  @Test
  void eachStageStartsFromTheLastEstimateThatDidNotDivergeAndDrawsFromTheOneStream() {
    Estimate first = Estimate.ofScores(new double[] {3, 0}, 1);
    List<Optional<Estimate>> starts = new ArrayList<>();
    List<Long> draws = new ArrayList<>();
    Map.of("first", first, "wild", Estimate.diverged(2))
        .forEach(
            (name, answer) ->
                toys.decoder(
                    name,
                    name,
                    problem -> {
                      starts.add(problem.start());
                      draws.add(problem.random().nextLong());
                      return answer;
                    }));
    try (DecoderChain chain = chain("wild", "first", "wild", "first")) {
      assertThat(chain.decode(PROBLEM.withRandom(new SplittableRandom(5)))).isEqualTo(first);
    }
    assertThat(starts)
        .containsExactly(
            Optional.empty(), Optional.empty(), Optional.of(first), Optional.of(first));
    assertThat(draws).isEqualTo(new SplittableRandom(5).longs(4).boxed().toList());
  }

  @Test
  void aWrongLengthOrChannelIsBlamedOnItsDecoder() {
    toys.decoder("long", "long", problem -> Estimate.diverged(3));
    try (DecoderChain chain = chain("dither", "long")) {
      assertThatThrownBy(() -> chain.decode(PROBLEM))
          .isInstanceOf(PluginException.class)
          .hasMessage(
              "the decoder 'long' returned an estimate of length 3, and the matrix has 2 columns.");
      Problem tests = Problem.of(new double[2], new Channel.Binary(1, 1), PROBLEM.prior());
      assertThatThrownBy(() -> chain.decode(tests))
          .hasMessageStartingWith(
              "the decoder 'dither' refuses: it cannot decode the Binary channel.");
    }
  }

  @Test
  void decodersAreClosedOnceAlsoIfALaterOneCannotBePrepared() {
    var tracker = new CloseTracker();
    toys.put(PluginKind.DECODER, "mine", "1", "first", tracker);
    toys.put(
        PluginKind.DECODER,
        "broken",
        "1",
        "first",
        (matrix, parameters) -> {
          throw new NoClassDefFoundError("Gone");
        });
    DecoderChain chain = chain("mine");
    assertThat(tracker.open()).isEqualTo(1);
    chain.close();
    chain.close();
    assertThatThrownBy(() -> chain("mine", "broken"))
        .hasMessageContaining("'broken' threw NoClassDefFoundError");
    assertThat(tracker.prepared()).isEqualTo(2);
    tracker.assertEachClosedOnce();
  }
}
