package org.binsense.stats;

/**
 * Running sums of one value a trial, both by trial and by drawn matrix.
 *
 * @param open the total of the trials whose matrix is still in use
 * @param matrixSquares the sum of the squared totals of the finished matrices
 * @param largestMatrix the largest of those totals
 */
record ClusteredSums(
    int trialsPerMatrix,
    long trials,
    long total,
    double squares,
    long largest,
    long open,
    double matrixSquares,
    long largestMatrix) {

  static ClusteredSums empty(int trialsPerMatrix) {
    if (trialsPerMatrix < 1) {
      throw new IllegalArgumentException("a matrix cannot serve " + trialsPerMatrix + " trials");
    }
    return new ClusteredSums(trialsPerMatrix, 0, 0, 0, 0, 0, 0, 0);
  }

  ClusteredSums plus(long value) {
    long matrixTotal = open + value;
    boolean finished = (trials + 1) % trialsPerMatrix == 0;
    return new ClusteredSums(
        trialsPerMatrix,
        trials + 1,
        Math.addExact(total, value),
        squares + square((double) value),
        Math.max(largest, value),
        finished ? 0 : matrixTotal,
        finished ? matrixSquares + square((double) matrixTotal) : matrixSquares,
        finished ? Math.max(largestMatrix, matrixTotal) : largestMatrix);
  }

  /**
   * Returns the most that one trial, or one matrix beyond the mean of a matrix, gave to the total.
   */
  double largestBurst() {
    double excess = Math.max(largestMatrix - trialsPerMatrix * mean(), openExcess());
    return Math.max((double) largest, excess);
  }

  /**
   * Returns the variance of the total. What the matrices add to that of independent trials has few
   * degrees of freedom, so it is stretched by Student's factor, and a little more because matrix
   * totals are skewed.
   */
  double variance() {
    double independent = varianceOfIndependentTrials();
    long matrices = (trials + trialsPerMatrix - 1) / trialsPerMatrix;
    if (matrices < 2) {
      return independent;
    }
    double stretch = square(Quantiles.student(Math.max(2, matrices - 1)) / Quantiles.NORMAL);
    double excess = Math.max(0, varianceBetweenMatrices() - independent);
    return independent + excess * stretch * matrices / (matrices - 1);
  }

  /** One more deviation, as large as the mean, keeps a few equal counts from looking exact. */
  private double varianceOfIndependentTrials() {
    return Math.max(0, squares - total * mean()) + square(mean());
  }

  /** The cluster estimate, scaled to be unbiased for independent trials in unequal groups. */
  private double varianceBetweenMatrices() {
    long finished = trials / trialsPerMatrix;
    double expectedPerMatrix = trialsPerMatrix * mean();
    double deviations =
        matrixSquares
            - 2 * expectedPerMatrix * (total - open)
            + finished * square(expectedPerMatrix)
            + square(openExcess());
    double squaredSizes = finished * square(trialsPerMatrix) + square((double) openTrials());
    return deviations / (1 - squaredSizes / square((double) trials));
  }

  private double openExcess() {
    return open - openTrials() * mean();
  }

  private long openTrials() {
    return trials % trialsPerMatrix;
  }

  private double mean() {
    return (double) total / trials;
  }

  private static double square(double value) {
    return value * value;
  }
}
