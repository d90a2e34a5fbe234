package org.binsense.runner.catalog;

import java.util.List;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.matrix.MatrixFactory;

/** One of the kinds of plug-in, with the interface F of its service. */
public record Kind<F>(String word, Class<F> service) {
  public static final Kind<MatrixFactory> MATRIX = new Kind<>("matrix", MatrixFactory.class);
  public static final Kind<DecoderFactory> DECODER = new Kind<>("decoder", DecoderFactory.class);
  public static final Kind<CodeFactory> CODE = new Kind<>("code", CodeFactory.class);
  public static final Kind<ExperimentFactory> EXPERIMENT =
      new Kind<>("experiment", ExperimentFactory.class);
  public static final List<Kind<?>> ALL = List.of(MATRIX, DECODER, CODE, EXPERIMENT);

  @Override
  public String toString() {
    return word;
  }
}
