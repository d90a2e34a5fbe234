package org.binsense.theory;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The lowest value of a function that Brent's method finds, and the argument that gives it. */
record Minimum(double argument, double value) {
  static Minimum of(UnivariateFunction function, double from, double to, double tolerance) {
    var optimizer = new BrentOptimizer(1e-4, tolerance);
    var objective = new UnivariateObjectiveFunction(function);
    var interval = new SearchInterval(from, to);
    var best = optimizer.optimize(MaxEval.unlimited(), objective, GoalType.MINIMIZE, interval);
    return new Minimum(best.getPoint(), best.getValue());
  }
}
