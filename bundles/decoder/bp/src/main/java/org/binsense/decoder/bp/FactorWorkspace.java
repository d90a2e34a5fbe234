package org.binsense.decoder.bp;

/**
 * The factor that is being updated. Its arrays are indexed by a bit's place in the row, hold
 * log-odds, and are padded to whole blocks of {@link RowKernel#LANES}.
 */
final class FactorWorkspace {
  int index;
  int degree;

  /** What each bit believes without this row. Infinite for a known bit; −∞ in the padding. */
  final float[] extrinsic;

  /** What this row told each bit the last time, until the rule overwrites it. */
  final float[] messages;

  FactorWorkspace(FactorGraph graph) {
    extrinsic = new float[RowKernel.padded(graph.longestRow)];
    messages = new float[extrinsic.length];
  }
}
