package org.binsense.stats;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A parabola for the metric's logarithm, fitted to the counts by Poisson quasi-likelihood
 * (Wedderburn, 1974), with the sandwich covariance (White, 1982). No weight depends on its own
 * point's count, so counts that are low by accident do not bias the fit. Two points get a line, one
 * a level.
 */
final class ParabolaFit {
  private static final int TERMS = 3;
  private static final int MAX_STEPS = 100;

  private final List<FitPoint> points;
  private final int terms;
  private RealVector coefficients;
  private RealMatrix covariance;
  private double chiSquared;

  private ParabolaFit(List<FitPoint> points) {
    this.points = points;
    terms = Math.min(TERMS, points.size());
    coefficients = new ArrayRealVector(terms);
    coefficients.setEntry(0, StrictMath.log(sum(FitPoint::errors) / sum(FitPoint::exposure)));
    covariance = MatrixUtils.createRealMatrix(terms, terms);
  }

  /** Fits points in order of x; gives nothing if Newton's method does not settle. */
  static Optional<ParabolaFit> of(List<FitPoint> points) {
    var fit = new ParabolaFit(points);
    return fit.solve() ? Optional.of(fit) : Optional.empty();
  }

  private boolean solve() {
    for (int step = 0; step < MAX_STEPS; step++) {
      DecompositionSolver information = new LUDecomposition(moments(this::expected)).getSolver();
      if (!information.isNonSingular()) {
        return false;
      }
      RealVector score = new ArrayRealVector(terms);
      for (FitPoint point : points) {
        score = score.add(powers(point.x()).mapMultiply(residual(point)));
      }
      RealVector change = information.solve(score);
      double size = change.getL1Norm();
      coefficients = coefficients.add(change.mapDivide(Math.max(1, size)));
      if (size < 1e-9) {
        chiSquared = sum(point -> residual(point) * residual(point) / point.variance());
        RealMatrix inverse = information.getInverse();
        covariance = inverse.multiply(moments(FitPoint::variance)).multiply(inverse);
        return true;
      }
    }
    return false;
  }

  List<FitPoint> points() {
    return points;
  }

  /** Returns how many points there are beyond those that any parabola would pass through. */
  int degreesOfFreedom() {
    return points.size() - terms;
  }

  /** Tells whether Pearson's χ² is at most one of its standard deviations above its mean. */
  boolean isGood() {
    return degreesOfFreedom() == 0
        || chiSquared <= degreesOfFreedom() + Math.sqrt(2.0 * degreesOfFreedom());
  }

  /** Returns the curve with its limits. Scatter beyond the points' own variances widens them. */
  Interval at(double x) {
    RealVector powers = powers(x);
    double variance = powers.dotProduct(covariance.operate(powers));
    double scatter = Math.max(1, chiSquared / Math.max(1, degreesOfFreedom()));
    double margin = Quantiles.NORMAL * Math.sqrt(Math.max(0, variance) * scatter);
    double value = value(x);
    return new Interval(value, value * Math.max(0, 1 - margin), value * (1 + margin));
  }

  private double value(double x) {
    return StrictMath.exp(coefficients.dotProduct(powers(x)));
  }

  private double expected(FitPoint point) {
    return point.exposure() * value(point.x());
  }

  private double residual(FitPoint point) {
    return point.errors() - expected(point);
  }

  /** The points span −1 to 1, which keeps the equations well conditioned. */
  private RealVector powers(double x) {
    double first = points.get(0).x();
    double last = points.get(points.size() - 1).x();
    double u = terms == 1 ? 0 : (2 * x - first - last) / (last - first);
    return new ArrayRealVector(new double[] {1, u, u * u}, 0, terms);
  }

  private RealMatrix moments(ToDoubleFunction<FitPoint> weight) {
    RealMatrix total = MatrixUtils.createRealMatrix(terms, terms);
    for (FitPoint point : points) {
      RealVector powers = powers(point.x());
      total = total.add(powers.outerProduct(powers).scalarMultiply(weight.applyAsDouble(point)));
    }
    return total;
  }

  private double sum(ToDoubleFunction<FitPoint> term) {
    return points.stream().mapToDouble(term).sum();
  }
}
