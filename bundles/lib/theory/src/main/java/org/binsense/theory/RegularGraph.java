package org.binsense.theory;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/**
 * What Romanov and Ordentlich (Entropy, 2021) say of a 0/1 matrix with the same number of ones in
 * each column, spread evenly over the rows. None of it depends on the setting's k.
 *
 * @param degree ν, the ones in a column, from 1 to the number of rows
 */
public record RegularGraph(ProblemSize setting, int degree) {
  private static final double MIN_LOG_SHARE = -700;

  /** Checks the degree. */
  public RegularGraph {
    if (degree < 1 || degree > setting.rows()) {
      throw new IllegalArgumentException(
          "the degree must lie in 1 to the " + setting.rows() + " rows, not " + degree);
    }
  }

  /** Returns s = νM/n, the mean number of ones in a row. */
  public double rowDegree() {
    return (double) degree * setting.columns() / setting.rows();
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
    return setting.ebn0(mixingVariance(), degree);
  }

  /**
   * Returns the steps after which Lemma 2 puts the chain within a distance of the posterior, in
   * total variation; nothing if the lemma's condition fails.
   */
  public OptionalDouble mixingSteps(double ebn0, double distance) {
    if (!(distance > 0 && distance < 1)) {
      throw new IllegalArgumentException("the distance must lie inside 0 to 1, not " + distance);
    }
    double contraction = 1 - mixingVariance() / setting.noiseVariance(ebn0, degree);
    int columns = setting.columns();
    return contraction > 0
        ? OptionalDouble.of(StrictMath.log(columns / distance) * columns / contraction)
        : OptionalDouble.empty();
  }

  /**
   * Returns α*: sets of up to α*·M columns are expected to touch at least as many rows as they have
   * columns. The estimate needs a degree of 3 or more, and fewer rows than columns.
   */
  public OptionalDouble expansion() {
    if (degree < 3 || setting.rows() >= setting.columns()) {
      return OptionalDouble.empty();
    }
    double aspect = degree / rowDegree();
    // The unknown is log(α·M/n), since α* is tiny for low degrees.
    UnivariateFunction side =
        logShare -> {
          double share = StrictMath.exp(logShare);
          return Math.signum(
              (degree - 1.0) / degree * entropy(share * aspect)
                  - entropy(share) / rowDegree()
                  - share * entropy(aspect));
        };
    double logShare = new BisectionSolver(1e-9).solve(200, side, MIN_LOG_SHARE, 0);
    return OptionalDouble.of(aspect * StrictMath.exp(logShare));
  }

  /** Returns α*·M/ν, the weight up to which the expansion suggests recovery without noise. */
  public OptionalDouble recoverableWeight() {
    return expansion().stream().map(alpha -> alpha * setting.columns() / degree).findFirst();
  }

  private static double entropy(double p) {
    return p <= 0 || p >= 1 ? 0 : -p * StrictMath.log(p) - (1 - p) * StrictMath.log1p(-p);
  }
}
