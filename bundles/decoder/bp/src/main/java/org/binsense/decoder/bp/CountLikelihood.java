package org.binsense.decoder.bp;

import org.binsense.api.decoder.Problem;

/** How well each number of ones in a row of a 0/1 matrix explains its noisy measurement. */
final class CountLikelihood {
  /** Less noise is taken as this much: a count that is off by one already costs e^50. */
  private static final double MIN_SIGMA = 0.1;

  private final FactorGraph graph;

  /** Each measurement, moved no further from a possible count than a message can tell. */
  private final double[] measurements;

  /** The likelihoods of the counts next to a row's best one, over that one's. */
  private final double[] stepUp;

  private final double[] stepDown;
  private double sigma = 1;
  private double precision = 1;
  private double stepDecay;

  CountLikelihood(FactorGraph graph) {
    this.graph = graph;
    measurements = new double[graph.rows];
    stepUp = new double[graph.rows];
    stepDown = new double[graph.rows];
  }

  void begin(Problem problem) {
    sigma = Math.max(problem.sigma(), MIN_SIGMA);
    precision = 1 / (sigma * sigma);
    stepDecay = StrictMath.exp(-precision);
    double margin = FactorRule.MAX_LLR / precision + 1;
    for (int row = 0; row < graph.rows; row++) {
      double measured = problem.measurements()[row];
      measurements[row] = Math.max(-margin, Math.min(graph.degree(row) + margin, measured));
      stepUp[row] = StrictMath.exp(logStep(row, best(row)));
      stepDown[row] = StrictMath.exp(-logStep(row, best(row) - 1));
    }
  }

  /** Returns the log of the likelihood of {@code count + 1} over that of {@code count}. */
  double logStep(int row, int count) {
    return (measurements[row] - count - 0.5) * precision;
  }

  /** Returns the possible count that explains the measurement best. */
  int best(int row) {
    int nearest = (int) (measurements[row] + 0.5);
    return Math.max(0, Math.min(graph.degree(row), nearest));
  }

  /** Returns how many counts span so many standard deviations of the noise. */
  int span(double deviations) {
    return (int) Math.min(graph.longestRow, Math.ceil(deviations * sigma));
  }

  /** Writes the likelihoods of the counts 0 to {@code top}, with 1 for the best, which is in it. */
  void fill(int row, int top, double[] into) {
    int best = best(row);
    into[best] = 1;
    double value = 1;
    double step = stepUp[row];
    for (int count = best + 1; count <= top; count++) {
      value *= step;
      step *= stepDecay;
      into[count] = value;
    }
    value = 1;
    step = stepDown[row];
    for (int count = best - 1; count >= 0; count--) {
      value *= step;
      step *= stepDecay;
      into[count] = value;
    }
  }
}
