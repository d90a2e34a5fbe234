package org.binsense.experiment.grouptesting;

import java.util.Arrays;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/** The exact posterior of yes/no tests, by Bayes's rule over all signals. */
final class ExactPosterior {
  private ExactPosterior() {}

  /** Returns the most by which an estimate misses an item's probability. */
  static double largestError(SensingMatrix design, Problem problem, Estimate estimate) {
    double[] sums = new double[design.columns()];
    double[] x = new double[sums.length];
    double total = 0;
    for (int signal = 0; signal < 1 << x.length; signal++) {
      int bits = signal;
      Arrays.setAll(x, item -> bits >> item & 1);
      double jointProbability = jointProbability(x, design.multiply(x), problem);
      total += jointProbability;
      Arrays.setAll(sums, item -> sums[item] + jointProbability * x[item]);
    }
    double largest = 0;
    for (int item = 0; item < sums.length; item++) {
      largest = Math.max(largest, Math.abs(sums[item] / total - estimate.probability(item)));
    }
    return largest;
  }

  private static double jointProbability(double[] x, double[] loads, Problem problem) {
    var test = (Channel.Binary) problem.channel();
    double jointProbability = 1;
    for (int item = 0; item < x.length; item++) {
      double prior = problem.prior().probability(item);
      jointProbability *= x[item] == 1 ? prior : 1 - prior;
    }
    for (int pool = 0; pool < loads.length; pool++) {
      double yes = loads[pool] > 0 ? test.sensitivity() : 1 - test.specificity();
      double result = problem.measurements()[pool];
      jointProbability *= Double.isNaN(result) ? 1 : result == 1 ? yes : 1 - yes;
    }
    return jointProbability;
  }
}
