package org.binsense.theory;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/**
 * The results of Romanov and Ordentlich (2021, doi:10.3390/e23050605) for a 0/1 matrix with the
 * same number of ones in each column, spread evenly over the rows. None depends on k.
 *
 * @param degree ν, the ones in a column, from 1 to the number of rows
 */
public record RegularGraph(ProblemSize size, int degree) {
  private static final double MIN_LOG_FRACTION = -700;

  /** Checks the degree. */
  public RegularGraph {
    if (degree < 1 || degree > size.rows()) {
      throw new IllegalArgumentException(
          "the degree must lie in 1 to the " + size.rows() + " rows, not " + degree);
    }
  }

  /** Returns s = νM/n, the mean number of ones in a row. */
  public double rowDegree() {
    return (double) degree * size.columns() / size.rows();
  }

  /**
   * Returns ν(s − 1)/4, the σ² above which Lemma 2 has Glauber dynamics mix fast. Where rows
   * differ, s is that of the fullest.
   */
  public double mixingVariance() {
    return degree * (Math.ceil(rowDegree()) - 1) / 4;
  }

  /** Returns the Eb/N0 below which Lemma 2 holds: infinite if no two columns share a row. */
  public double mixingEbn0() {
    return size.ebn0(mixingVariance(), degree);
  }

  /**
   * Returns the steps after which Lemma 2 puts the chain within a distance of the posterior, in
   * total variation; nothing if the lemma's condition fails.
   */
  public OptionalDouble mixingSteps(double ebn0, double distance) {
    if (!(distance > 0 && distance < 1)) {
      throw new IllegalArgumentException("the distance must lie inside 0 to 1, not " + distance);
    }
    double contraction = 1 - mixingVariance() / size.noiseVariance(ebn0, degree);
    int columns = size.columns();
    return contraction > 0
        ? OptionalDouble.of(StrictMath.log(columns / distance) * columns / contraction)
        : OptionalDouble.empty();
  }

  /**
   * Returns α*: sets of up to α*·M columns are expected to touch at least as many rows as they have
   * columns. The estimate needs a degree of 3 or more, and fewer rows than columns.
   */
  public OptionalDouble expansion() {
    if (degree < 3 || size.rows() >= size.columns()) {
      return OptionalDouble.empty();
    }
    double aspect = degree / rowDegree();
    // The unknown is log(α·M/n), since α* is tiny for low degrees.
    UnivariateFunction side =
        logFraction -> {
          double fraction = StrictMath.exp(logFraction);
          return Math.signum(
              (degree - 1.0) / degree * entropy(fraction * aspect)
                  - entropy(fraction) / rowDegree()
                  - fraction * entropy(aspect));
        };
    double logFraction = new BisectionSolver(1e-9).solve(200, side, MIN_LOG_FRACTION, 0);
    return OptionalDouble.of(aspect * StrictMath.exp(logFraction));
  }

  /** Returns α*·M/ν, the weight up to which the expansion suggests recovery without noise. */
  public OptionalDouble recoverableWeight() {
    return expansion().stream().map(alpha -> alpha * size.columns() / degree).findFirst();
  }

  private static double entropy(double p) {
    return p <= 0 || p >= 1 ? 0 : -p * StrictMath.log(p) - (1 - p) * StrictMath.log1p(-p);
  }
}
