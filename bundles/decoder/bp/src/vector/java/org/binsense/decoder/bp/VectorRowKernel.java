package org.binsense.decoder.bp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on 256-bit vectors, whatever the processor's widest, so that sums keep their order.
 */
final class VectorRowKernel implements RowKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;

  @Override
  public int split(Row row, float threshold, float[] odds, int[] places, float[] sums) {
    int length = RowKernel.padded(row.degree);
    float[] cavities = row.cavities;
    float[] messages = row.messages;
    exp(cavities, odds, length);
    var zero = FloatVector.zero(SPECIES);
    var sum = zero;
    var squares = zero;
    for (int at = 0; at < length; at += LANES) {
      VectorMask<Float> likely =
          load(cavities, at).add(load(messages, at)).compare(VectorOperators.GT, threshold);
      var pooled = load(odds, at).blend(zero, likely);
      sum = sum.add(pooled);
      pooled = zero.blend(pooled, pooled.compare(VectorOperators.GT, TINY));
      squares = squares.add(pooled.mul(pooled));
    }
    sum.intoArray(sums, 0);
    squares.intoArray(sums, LANES);
    int listed = 0;
    for (int lane = 0; lane < LANES; lane++) {
      for (int place = lane; place < length; place += LANES) {
        if (cavities[place] + messages[place] > threshold) {
          places[listed++] = place;
        }
      }
    }
    return listed;
  }

  @Override
  public void pooledMessages(Row row, float[] odds, float base, float slope) {
    int length = RowKernel.padded(row.degree);
    for (int at = 0; at < length; at += LANES) {
      atMost(load(odds, at).mul(slope), MOST_CORRECTION).add(base).intoArray(row.messages, at);
    }
  }

  @Override
  public void moments(Row row, float[] entries, float[] probabilities, float[] sums) {
    int length = RowKernel.padded(row.degree);
    exp(row.cavities, probabilities, length);
    var means = FloatVector.zero(SPECIES);
    var variances = means;
    for (int at = 0; at < length; at += LANES) {
      var odds = load(probabilities, at);
      var probability = odds.div(odds.add(1));
      probability.intoArray(probabilities, at);
      var entry = load(entries, at);
      var mean = entry.mul(probability);
      means = means.add(mean);
      variances = variances.add(mean.mul(entry.sub(mean)));
    }
    means.intoArray(sums, 0);
    variances.intoArray(sums, LANES);
  }

  @Override
  public void gaussianMessages(
      Row row,
      float[] entries,
      float[] probabilities,
      float residual,
      float variance,
      float noise) {
    int length = RowKernel.padded(row.degree);
    for (int at = 0; at < length; at += LANES) {
      var entry = load(entries, at);
      var mean = entry.mul(load(probabilities, at));
      var others = FloatVector.broadcast(SPECIES, variance).sub(mean.mul(entry.sub(mean)));
      var message = entry.mul(mean.add(residual).sub(entry.mul(0.5f))).div(others.add(noise));
      within(message, FactorRule.STRONGEST).intoArray(row.messages, at);
    }
  }

  @Override
  public double movement(float[] current, float[] previous) {
    exp(current, current, current.length);
    var moved = FloatVector.zero(SPECIES);
    var total = moved;
    for (int at = 0; at < current.length; at += LANES) {
      var odds = load(current, at);
      var probability = odds.div(odds.add(1));
      probability.intoArray(current, at);
      moved = moved.add(probability.sub(load(previous, at)).abs());
      total = total.add(probability);
    }
    float[] sums = new float[2 * LANES];
    moved.intoArray(sums, 0);
    total.intoArray(sums, LANES);
    return RowKernel.total(sums, 0) / RowKernel.total(sums, 1);
  }

  /** {@link Elementary#exp}, lane by lane. */
  private static void exp(float[] from, float[] into, int length) {
    for (int at = 0; at < length; at += LANES) {
      var power = within(load(from, at), Elementary.EXP_RANGE).mul(Elementary.LOG2_E);
      var rounded = power.add(Elementary.ROUNDER);
      var f = power.sub(rounded.sub(Elementary.ROUNDER));
      var square = f.mul(f);
      var high = f.mul(Elementary.C5).add(Elementary.C4).mul(square);
      var middle = f.mul(Elementary.C3).add(Elementary.C2).add(high).mul(square);
      f.mul(Elementary.C1)
          .add(1)
          .add(middle)
          .reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
          .reinterpretAsFloats()
          .intoArray(into, at);
    }
  }

  private static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(SPECIES, array, at);
  }

  /** Blends are cheaper than min and max, which must treat NaN and −0 as Java does. */
  private static FloatVector atMost(FloatVector x, float bound) {
    return x.blend(bound, x.compare(VectorOperators.GT, bound));
  }

  private static FloatVector within(FloatVector x, float bound) {
    return atMost(x, bound).blend(-bound, x.compare(VectorOperators.LT, -bound));
  }
}
