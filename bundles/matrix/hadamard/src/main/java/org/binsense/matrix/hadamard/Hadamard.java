package org.binsense.matrix.hadamard;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.ArrayLimits;
import org.binsense.numerics.WalshMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Distinct random rows of the smallest Walsh–Hadamard matrix that is large enough, cut to the first
 * M columns. Each column has a random sign and length 1.
 */
@Component(property = {"name=hadamard", "revision=1"})
@Designate(ocd = Hadamard.Config.class)
public final class Hadamard implements MatrixFactory {
  @ObjectClassDefinition(
      description = "Random rows of the Walsh-Hadamard matrix, with random column signs.")
  @interface Config {}

  @Override
  public SensingMatrix draw(int rows, int columns, Parameters parameters, RandomGenerator random) {
    ArrayLimits.requireMatrix(rows, columns, WalshMatrix.MAX_ORDER);
    int[] walshRows = choose(rows, WalshMatrix.orderFor(Math.max(rows, columns)), random);
    float[] signs = new float[columns];
    for (int j = 0; j < columns; j++) {
      signs[j] = random.nextBoolean() ? 1 : -1;
    }
    return new WalshMatrix(walshRows, signs, 1 / Math.sqrt(rows));
  }

  @Override
  public long bytesNeeded(int rows, int columns, Parameters parameters) {
    return WalshMatrix.bytesNeeded(rows, columns);
  }

  /**
   * Floyd's sampling (doi:10.1145/30401.315746). The result ascends, so that a product walks
   * through memory in order.
   */
  private static int[] choose(int count, int bound, RandomGenerator random) {
    var chosen = new BitSet(bound);
    for (int last = bound - count; last < bound; last++) {
      int candidate = random.nextInt(last + 1);
      chosen.set(chosen.get(candidate) ? last : candidate);
    }
    return chosen.stream().toArray();
  }
}
