package org.binsense.decoder.nnls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.binsense.api.matrix.SensingMatrix;

/** Exact answers for small problems, by methods that the decoder does not use. */
final class Oracles {
  private Oracles() {}

  /** Returns Ax for a minimiser x, by least squares on every support. It is the same for all. */
  static double[] bestFit(SensingMatrix matrix, double[] measurements) {
    RealMatrix a = entries(matrix);
    RealVector y = new ArrayRealVector(measurements);
    RealVector best = new ArrayRealVector(measurements.length);
    int[] rows = IntStream.range(0, matrix.rows()).toArray();
    for (long mask = 1; mask < 1L << matrix.columns(); mask++) {
      RealMatrix part = a.getSubMatrix(rows, BitSet.valueOf(new long[] {mask}).stream().toArray());
      RealVector x = new SingularValueDecomposition(part).getSolver().solve(y);
      if (x.getMinValue() >= 0 && part.operate(x).getDistance(y) < best.getDistance(y)) {
        best = part.operate(x);
      }
    }
    return best.toArray();
  }

  /** Returns the least Σx over x ≥ 0 with Ax = y, by the simplex method. */
  static double leastSum(SensingMatrix matrix, double[] y) {
    RealMatrix a = entries(matrix);
    var constraints = new ArrayList<LinearConstraint>();
    for (int i = 0; i < y.length; i++) {
      constraints.add(new LinearConstraint(a.getRow(i), Relationship.EQ, y[i]));
    }
    double[] ones = new double[matrix.columns()];
    Arrays.fill(ones, 1);
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(ones, 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true))
        .getValue();
  }

  private static RealMatrix entries(SensingMatrix matrix) {
    double[][] columns = new double[matrix.columns()][matrix.rows()];
    for (int j = 0; j < columns.length; j++) {
      matrix.column(j, columns[j]);
    }
    return MatrixUtils.createRealMatrix(columns).transpose();
  }
}
