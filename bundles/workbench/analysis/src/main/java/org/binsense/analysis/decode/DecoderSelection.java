package org.binsense.analysis.decode;

import java.util.List;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.DecodeOptions;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.PluginRegistry;

/**
 * The decoder chains of one call. docs/own-data.md has the measurements behind the defaults.
 *
 * @param firstGuess needs neither k nor σ, so their estimates start from its answer
 * @param defaults gives the probabilities that k and σ are estimated from
 * @param chosen gives the answer
 * @param description names the chosen chain for the user
 */
record DecoderSelection(
    List<ConfiguredPlugin<DecoderFactory>> firstGuess,
    List<ConfiguredPlugin<DecoderFactory>> defaults,
    List<ConfiguredPlugin<DecoderFactory>> chosen,
    String description) {
  private static final PluginChoice NNLS = PluginChoice.of("nnls");
  private static final List<PluginChoice> EXHAUSTIVE = List.of(PluginChoice.of("exhaustive"));

  /** A small matrix needs more than Glauber's default length for its averages to converge. */
  private static final double MIN_GLAUBER_STEPS = 200_000;

  static DecoderSelection of(
      SensingMatrix matrix, boolean yesNo, DecodeOptions options, PluginRegistry registry) {
    List<PluginChoice> defaults = defaults(matrix, yesNo);
    List<PluginChoice> chosen = options.decoders().isEmpty() ? defaults : options.decoders();
    return new DecoderSelection(
        bind(List.of(NNLS), registry),
        bind(defaults, registry),
        bind(chosen, registry),
        options.decoderLabel().orElse(describe(chosen)));
  }

  private static List<PluginChoice> defaults(SensingMatrix matrix, boolean yesNo) {
    int columns = matrix.columns();
    // A tiny design often leaves several answers open, and an iterative decoder would call one of
    // them certain. The limit allows for some twenty rounds of estimating k and σ.
    if (columns <= 20 && (long) matrix.rows() << columns <= 1 << 25) {
      return EXHAUSTIVE;
    }
    if (yesNo) {
      return List.of(PluginChoice.of("glauber"));
    }
    if (matrix.sparse().isPresent()) {
      return List.of(NNLS, PluginChoice.of("bp", Setting.of("damping", 0.5)));
    }
    double unit = columns * Math.max(1, Math.log(columns) / Math.log(2));
    Setting length = Setting.of("length", Math.max(10, Math.round(MIN_GLAUBER_STEPS / unit)));
    return List.of(
        NNLS,
        PluginChoice.of("amp"),
        PluginChoice.of("glauber", Setting.parse("decision=average"), length));
  }

  private static List<ConfiguredPlugin<DecoderFactory>> bind(
      List<PluginChoice> choices, PluginRegistry registry) {
    return choices.stream()
        .map(choice -> PluginSpec.of(PluginKind.DECODER, choice))
        .map(spec -> spec.bind(spec.find(registry)))
        .toList();
  }

  private static String describe(List<PluginChoice> chain) {
    return chain.equals(EXHAUSTIVE)
        ? "a sum over all signals"
        : String.join(", then ", chain.stream().map(DecoderSelection::shorthand).toList());
  }

  private static String shorthand(PluginChoice choice) {
    List<String> settings =
        choice.settings().stream().map(setting -> setting.key() + "=" + setting.yaml()).toList();
    return choice.plugin() + (settings.isEmpty() ? "" : ":" + String.join(",", settings));
  }
}
