package org.binsense.stats;

import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * A law of per-trial error counts: Poisson errors whose mean depends on the matrix, and stuck
 * trials.
 *
 * @param background the mean of the Poisson errors
 * @param matrixSpread the standard deviation of the log of that mean from matrix to matrix
 * @param stuckChance the chance of a stuck trial, which has 0.5 to 1.5 times {@code stuckErrors}
 */
record Counts(double background, double matrixSpread, double stuckChance, int stuckErrors) {
  static final int TRIALS_PER_MATRIX = 25;

  static Counts poisson(double mean) {
    return new Counts(mean, 0, 0, 0);
  }

  Counts stuck(double chance, int errors) {
    return new Counts(background, matrixSpread, chance, errors);
  }

  Counts byMatrix(double spread) {
    return new Counts(background, spread, stuckChance, stuckErrors);
  }

  double mean() {
    return (1 - stuckChance) * background + stuckChance * stuckErrors;
  }

  LongSupplier trials(RandomGenerator random) {
    return new LongSupplier() {
      private long number;
      private double chanceOfNone;

      @Override
      public long getAsLong() {
        if (number++ % TRIALS_PER_MATRIX == 0) {
          double factor = Math.exp(matrixSpread * (random.nextGaussian() - matrixSpread / 2));
          chanceOfNone = Math.exp(-background * factor);
        }
        if (random.nextDouble() < stuckChance) {
          return (long) stuckErrors + random.nextInt(-stuckErrors / 2, stuckErrors / 2 + 1);
        }
        long count = 0;
        for (double p = random.nextDouble(); p > chanceOfNone; p *= random.nextDouble()) {
          count++;
        }
        return count;
      }
    };
  }

  static ErrorStatistics extended(ErrorStatistics statistics, LongSupplier counts, long more) {
    for (long i = 0; i < more; i++) {
      statistics = statistics.plus(counts.getAsLong());
    }
    return statistics;
  }

  static ErrorStatistics statisticsOf(long... counts) {
    ErrorStatistics statistics = ErrorStatistics.empty(TRIALS_PER_MATRIX);
    for (long count : counts) {
      statistics = statistics.plus(count);
    }
    return statistics;
  }
}
