package org.binsense.numerics.lsq;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ProximalStep} through the Vector API, equal to the scalar form in every bit. */
final class VectorProximalStep implements ProximalStep {
  /** On Java 17, a second width in one JVM makes every kernel several times slower. */
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  @Override
  public Summary take(IterativeRefinement d, float momentum, float stepSize, float extra) {
    float[][] partial = new float[4][LANES];
    float[] squares = partial[0];
    float[] reversal = partial[1];
    // Magnitudes order as their bits do, and the integer maximum is a single instruction.
    IntVector longest = IntVector.zero(IntVector.SPECIES_PREFERRED);
    IntVector largest = IntVector.zero(IntVector.SPECIES_PREFERRED);
    int bound = SPECIES.loopBound(d.next.length);
    for (int j = 0; j < bound; j += SPECIES.length()) {
      FloatVector current = FloatVector.fromArray(SPECIES, d.current, j);
      FloatVector previous = FloatVector.fromArray(SPECIES, d.previous, j);
      FloatVector from = current.add(current.sub(previous).mul(momentum));
      FloatVector rate = FloatVector.fromArray(SPECIES, d.inverseEnergies, j).mul(stepSize);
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
      FloatVector gradient = move.mul(FloatVector.fromArray(SPECIES, d.energies, j));
      int lane = j & (LANES - 1);
      FloatVector.fromArray(SPECIES, squares, lane)
          .add(gradient.mul(move))
          .intoArray(squares, lane);
      FloatVector against = gradient.mul(to.sub(current));
      FloatVector.fromArray(SPECIES, reversal, lane).add(against).intoArray(reversal, lane);
      longest = longest.max(move.abs().reinterpretAsInts());
      largest = largest.max(gradient.abs().reinterpretAsInts());
    }
    longest.reinterpretAsFloats().intoArray(partial[2], 0);
    largest.reinterpretAsFloats().intoArray(partial[3], 0);
    return ScalarProximalStep.finish(d, momentum, stepSize, extra, bound, partial);
  }
}
