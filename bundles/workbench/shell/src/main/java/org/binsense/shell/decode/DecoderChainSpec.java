package org.binsense.shell.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SourceLocation;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.shell.draft.PluginArgumentParser;
import org.binsense.shell.matrix.Matrices;

/**
 * How to make a decoder for a matrix.
 *
 * @param words what the user is told
 */
record DecoderChainSpec(String words, Function<SensingMatrix, Decoder> maker) {
  /** Returns the default for a matrix and channel. */
  static DecoderChainSpec standard(SensingMatrix matrix, boolean yesNo, PluginRegistry catalog) {
    return ExhaustiveDecoder.suits(matrix)
        ? new DecoderChainSpec("a sum over all signals", ExhaustiveDecoder::new)
        : of(DefaultDecoders.of(matrix, yesNo), catalog);
  }

  /** Returns plug-ins in a chain, each of which starts from the one before. */
  static DecoderChainSpec of(List<String> words, PluginRegistry catalog) {
    List<ConfiguredPlugin<DecoderFactory>> stages = new ArrayList<>();
    for (String word : words) {
      stages.add(
          PluginArgumentParser.bind(
              PluginKind.DECODER,
              word,
              List.of(),
              new SourceLocation("--decoder " + word),
              catalog));
    }
    return new DecoderChainSpec(String.join(", then ", words), matrix -> chain(stages, matrix));
  }

  private static Decoder chain(
      List<ConfiguredPlugin<DecoderFactory>> stages, SensingMatrix matrix) {
    List<Decoder> decoders =
        stages.stream()
            .map(stage -> worded(stage, () -> stage.factory().prepare(matrix, stage.parameters())))
            .toList();
    return problem -> {
      Problem posed = problem;
      for (int place = 0; ; place++) {
        Decoder decoder = decoders.get(place);
        Problem current = posed;
        Estimate estimate = worded(stages.get(place), () -> decode(decoder, current));
        if (place == decoders.size() - 1) {
          return estimate;
        }
        posed = estimate.status() == Estimate.Status.DIVERGED ? posed : posed.withStart(estimate);
      }
    };
  }

  private static Estimate decode(Decoder decoder, Problem problem) {
    if (!decoder.handles(problem.channel())) {
      throw new UnsuitableException(
          "it cannot decode %s. Name another, or leave out --decoder"
              .formatted(
                  problem.channel() instanceof Channel.Binary
                      ? "yes/no results"
                      : "measurements with Gaussian noise"));
    }
    Estimate estimate = decoder.decode(problem);
    if (estimate.length() != problem.prior().length()) {
      throw new IllegalStateException("its estimate has " + estimate.length() + " bits");
    }
    return estimate;
  }

  private static <T> T worded(ConfiguredPlugin<DecoderFactory> stage, Supplier<T> work) {
    try {
      return work.get();
    } catch (UnsuitableException e) {
      throw Matrices.refusal(stage, e);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      throw new DecoderFault(stage.plugin(), e);
    }
  }
}
