package org.binsense.matrix.gaussian;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarNormals}, operation for operation, on vectors. Each step is a loop of its own, since
 * the JIT stops inlining in a long method and then puts the vectors on the heap.
 */
final class VectorNormals implements Normals {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

  @Override
  public void fill(int[] bits, float deviation, float[] into) {
    int half = into.length / 2;
    int end = INTS.loopBound(half);
    uniforms(bits, half, end, into);
    radii(end, deviation, into);
    points(half, end, into);
    ScalarNormals.fillFrom(end, bits, deviation, into);
  }

  private static void uniforms(int[] bits, int half, int end, float[] into) {
    for (int i = 0; i < end; i += INTS.length()) {
      IntVector odd = IntVector.fromArray(INTS, bits, i).lanewise(LSHR, 1).or(1);
      ((FloatVector) odd.convert(I2F, 0)).mul(0x1p-31f).intoArray(into, i);
      IntVector word = IntVector.fromArray(INTS, bits, half + i);
      ((FloatVector) word.convert(I2F, 0)).mul(ScalarNormals.HALF_ANGLE).intoArray(into, half + i);
    }
  }

  private static void radii(int end, float deviation, float[] data) {
    for (int i = 0; i < end; i += INTS.length()) {
      IntVector u = FloatVector.fromArray(FLOATS, data, i).reinterpretAsInts();
      IntVector e = u.sub(ScalarNormals.ROOT_HALF).lanewise(ASHR, 23);
      FloatVector m = u.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector s = m.sub(1f).div(m.add(1f));
      FloatVector q = s.mul(s);
      FloatVector series = q.mul(4f / 7).add(4f / 5).mul(q).add(4f / 3).mul(q).add(4f).mul(s);
      FloatVector square =
          ((FloatVector) e.convert(I2F, 0)).mul(ScalarNormals.MINUS_LN_4).sub(series);
      square.sqrt().mul(deviation).intoArray(data, i);
    }
  }

  private static void points(int half, int end, float[] data) {
    for (int i = 0; i < end; i += INTS.length()) {
      FloatVector radius = FloatVector.fromArray(FLOATS, data, i);
      FloatVector angle = FloatVector.fromArray(FLOATS, data, half + i);
      FloatVector q = angle.mul(angle);
      FloatVector sine = q.mul(-1f / 39916800).add(1f / 362880).mul(q).sub(1f / 5040).mul(q);
      sine = sine.add(1f / 120).mul(q).sub(1f / 6).mul(q).add(1f).mul(angle);
      FloatVector cosine = q.mul(1f / 479001600).sub(1f / 3628800).mul(q).add(1f / 40320).mul(q);
      cosine = cosine.sub(1f / 720).mul(q).add(1f / 24).mul(q).sub(0.5f).mul(q).add(1f);
      cosine.mul(cosine).sub(sine.mul(sine)).mul(radius).intoArray(data, i);
      sine.add(sine).mul(cosine).mul(radius).intoArray(data, half + i);
    }
  }
}
