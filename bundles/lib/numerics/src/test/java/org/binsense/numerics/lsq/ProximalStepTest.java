package org.binsense.numerics.lsq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.numerics.Kernels;

class ProximalStepTest {
  @Property(seed = "1", tries = 200)
  void vectorAndScalarFormsAgreeInEveryBit(
      @ForAll @IntRange(min = 1, max = 300) int length,
      @ForAll boolean nonNegative,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    var d = new IterativeRefinement(new float[length], nonNegative);
    for (float[] array :
        List.of(d.toZero, d.slopeAbove, d.slopeBelow, d.slopeChange, d.previous, d.current)) {
      for (int j = 0; j < array.length; j++) {
        array[j] = random.nextInt(3) == 0 ? 0 : (float) random.nextGaussian();
      }
    }
    for (int j = 0; j < length; j++) {
      d.energies[j] = 0.5f + random.nextFloat();
      d.inverseEnergies[j] = random.nextInt(5) == 0 ? 0 : 1 / d.energies[j];
    }
    var expected = new ScalarProximalStep().take(d, 0.7f, 0.3f, 0.1f);
    float[] next = d.next.clone();
    Arrays.fill(d.next, Float.NaN);

    assertThat(Kernels.vectorForm(ProximalStep.class).take(d, 0.7f, 0.3f, 0.1f))
        .isEqualTo(expected);
    assertThat(d.next).isEqualTo(next);
  }
}
