package org.binsense.matrix.gaussian;

import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.Sizes;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Independent entries from N(0, 1/n), held in single precision. */
@Component(property = "name=gaussian")
@Designate(ocd = Gaussian.Config.class)
public final class Gaussian implements MatrixFactory {
  @ObjectClassDefinition(
      description = "Dense matrix of independent normal entries with variance 1/rows.")
  @interface Config {}

  @Override
  public SensingMatrix draw(int rows, int columns, Parameters parameters, RandomGenerator random) {
    Sizes.requireMatrix(rows, columns, Sizes.LONGEST_ARRAY);
    float[][] entries = new float[columns][rows];
    double deviation = 1 / Math.sqrt(rows);
    for (float[] column : entries) {
      for (int i = 0; i < rows; i++) {
        column[i] = (float) (deviation * random.nextGaussian());
      }
    }
    return new DenseMatrix(entries);
  }

  @Override
  public long bytesNeeded(int rows, int columns, Parameters parameters) {
    // A column also has a header, a reference and its energy. The cast saturates.
    return (long) (((double) Float.BYTES * rows + 32) * columns);
  }
}
