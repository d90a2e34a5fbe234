package org.binsense.api.workbench;

import java.util.List;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.matrix.MatrixFactory;

/**
 * A kind of plug-in. Later releases may add kinds.
 *
 * @param <F> the interface that plug-ins of this kind implement
 * @since 1.2
 */
public final class PluginKind<F> {
  /** An ensemble of sensing matrices. */
  public static final PluginKind<MatrixFactory> MATRIX =
      new PluginKind<>("matrix", MatrixFactory.class);

  /** A decoder. */
  public static final PluginKind<DecoderFactory> DECODER =
      new PluginKind<>("decoder", DecoderFactory.class);

  /** A short channel code. */
  public static final PluginKind<CodeFactory> CODE = new PluginKind<>("code", CodeFactory.class);

  /** An experiment. */
  public static final PluginKind<ExperimentFactory> EXPERIMENT =
      new PluginKind<>("experiment", ExperimentFactory.class);

  /** Every kind, in the order of {@link PluginService#list}. */
  public static final List<PluginKind<?>> ALL = List.of(MATRIX, DECODER, CODE, EXPERIMENT);

  private final String word;
  private final Class<F> service;

  private PluginKind(String word, Class<F> service) {
    this.word = word;
    this.service = service;
  }

  /** Returns the interface that plug-ins of this kind implement. */
  public Class<F> service() {
    return service;
  }

  /** Returns the kind's name in lower case, as in {@code decoder}. */
  @Override
  public String toString() {
    return word;
  }
}
