package org.binsense.decoder.bp;

/**
 * The factor that is being updated. Its arrays are indexed by a bit's position in the row, hold
 * log-odds, and are padded to whole blocks of {@link RowKernel#LANES}.
 */
final class FactorWorkspace {
  int index;
  int degree;

  /** Each bit's extrinsic log-odds, without this row. Infinite if known; −∞ in the padding. */
  final float[] extrinsic;

  /** The LLR that this row last sent to each bit, until the rule overwrites it. */
  final float[] messages;

  FactorWorkspace(FactorGraph graph) {
    extrinsic = new float[RowKernel.padded(graph.longestRow)];
    messages = new float[extrinsic.length];
  }
}
