package org.binsense.numerics.lsq;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ProximalStep} on vectors of a fixed width, equal to the scalar form in every bit. */
final class VectorProximalStep implements ProximalStep {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;

  @Override
  public Summary take(Correction d, float momentum, float stepSize, float extra) {
    FloatVector squares = FloatVector.zero(SPECIES);
    FloatVector reversal = FloatVector.zero(SPECIES);
    // Magnitudes order as their bits do, and the integer maximum is a single instruction.
    IntVector longest = IntVector.zero(IntVector.SPECIES_256);
    IntVector largest = IntVector.zero(IntVector.SPECIES_256);
    int bound = SPECIES.loopBound(d.next.length);
    for (int j = 0; j < bound; j += LANES) {
      FloatVector current = FloatVector.fromArray(SPECIES, d.current, j);
      FloatVector previous = FloatVector.fromArray(SPECIES, d.previous, j);
      FloatVector from = current.add(current.sub(previous).mul(momentum));
      FloatVector rate = FloatVector.fromArray(SPECIES, d.mobility, j).mul(stepSize);
      FloatVector change = FloatVector.fromArray(SPECIES, d.slopeChange, j);
      FloatVector to = FloatVector.fromArray(SPECIES, d.toZero, j);
      if (!d.nonNegative) {
        FloatVector slope = FloatVector.fromArray(SPECIES, d.slopeBelow, j).add(change).sub(extra);
        FloatVector below = from.sub(rate.mul(slope));
        to = to.blend(below, below.lt(to));
      }
      FloatVector slope = FloatVector.fromArray(SPECIES, d.slopeAbove, j).add(change).add(extra);
      FloatVector above = from.sub(rate.mul(slope));
      to = to.blend(above, to.lt(above));
      to.intoArray(d.next, j);
      FloatVector move = from.sub(to);
      FloatVector pull = move.mul(FloatVector.fromArray(SPECIES, d.energies, j));
      squares = squares.add(pull.mul(move));
      reversal = reversal.add(pull.mul(to.sub(current)));
      longest = longest.max(move.abs().reinterpretAsInts());
      largest = largest.max(pull.abs().reinterpretAsInts());
    }
    float[][] partial = new float[4][LANES];
    squares.intoArray(partial[0], 0);
    reversal.intoArray(partial[1], 0);
    longest.reinterpretAsFloats().intoArray(partial[2], 0);
    largest.reinterpretAsFloats().intoArray(partial[3], 0);
    return ScalarProximalStep.finish(d, momentum, stepSize, extra, bound, partial);
  }
}
