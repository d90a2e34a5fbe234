package org.binsense.runner.plan;

import java.util.List;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.MatrixFactory;

/**
 * A pipeline as written, with one value for each parameter.
 *
 * @param name with its swept values, as in {@code mine[degree=8]}
 * @param family the name in the descriptor
 */
public record PipelineSpec(
    String name,
    String family,
    Stage<MatrixFactory> matrix,
    List<Stage<DecoderFactory>> decoders) {}
