package org.binsense.numerics.lsq;

/** {@link ProximalStep} in plain Java. */
final class ScalarProximalStep implements ProximalStep {
  @Override
  public Summary take(IterativeRefinement d, float momentum, float stepSize, float extraPenalty) {
    return finish(d, momentum, stepSize, extraPenalty, 0, new float[4][LANES]);
  }

  /**
   * Takes the step for the entries from {@code first} on.
   *
   * @param partial the lanes so far of each component of the summary, in its order
   */
  static Summary finish(
      IterativeRefinement d,
      float momentum,
      float stepSize,
      float extra,
      int first,
      float[][] partial) {
    for (int j = first; j < d.next.length; j++) {
      float from = d.current[j] + momentum * (d.current[j] - d.previous[j]);
      float rate = stepSize * d.inverseEnergies[j];
      float to = d.toZero[j];
      if (!d.nonNegative) {
        float below = from - rate * (d.slopeBelow[j] + d.slopeChange[j] - extra);
        to = below < to ? below : to;
      }
      float above = from - rate * (d.slopeAbove[j] + d.slopeChange[j] + extra);
      to = above > to ? above : to;
      d.next[j] = to;
      float move = from - to;
      if (move != 0) {
        int lane = j % LANES;
        float gradient = move * d.energies[j];
        partial[0][lane] += gradient * move;
        partial[1][lane] += gradient * (to - d.current[j]);
        partial[2][lane] = Math.max(partial[2][lane], Math.abs(move));
        partial[3][lane] = Math.max(partial[3][lane], Math.abs(gradient));
      }
    }
    return new Summary(sum(partial[0]), sum(partial[1]), max(partial[2]), max(partial[3]));
  }

  private static float sum(float[] lanes) {
    float sum = 0;
    for (float lane : lanes) {
      sum += lane;
    }
    return sum;
  }

  private static float max(float[] lanes) {
    float max = 0;
    for (float lane : lanes) {
      max = Math.max(max, lane);
    }
    return max;
  }
}
