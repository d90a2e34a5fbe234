package org.binsense.theory;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** The lowest value of a function that Brent's method finds, and the argument that gives it. */
record Minimum(double argument, double value) {
  static Minimum of(UnivariateFunction function, double from, double to, double tolerance) {
    UnivariatePointValuePair best =
        new BrentOptimizer(1e-4, tolerance)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(function),
                GoalType.MINIMIZE,
                new SearchInterval(from, to));
    return new Minimum(best.getPoint(), best.getValue());
  }
}
