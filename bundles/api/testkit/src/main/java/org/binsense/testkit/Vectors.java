package org.binsense.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The little linear algebra that the checks need. */
final class Vectors {
  /** Loose enough for a matrix that computes in single precision. */
  static final double TOLERANCE = 1e-4;

  private Vectors() {}

  static double[] normal(int length, RandomGenerator random) {
    double[] vector = new double[length];
    Arrays.setAll(vector, i -> random.nextGaussian());
    return vector;
  }

  static double[] normal(int length, long seed) {
    return normal(length, new SplittableRandom(seed));
  }

  static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Tells whether no entry differs by more than the tolerance times the largest. NaN differs. */
  static boolean near(double[] first, double[] second) {
    double margin = TOLERANCE * Arrays.stream(first).map(Math::abs).max().orElse(0);
    return first.length == second.length
        && IntStream.range(0, first.length).allMatch(i -> Math.abs(first[i] - second[i]) <= margin);
  }

  static float[] narrowed(double[] vector) {
    float[] narrow = new float[vector.length];
    for (int i = 0; i < vector.length; i++) {
      narrow[i] = (float) vector[i];
    }
    return narrow;
  }

  static double[] widened(float[] vector) {
    return IntStream.range(0, vector.length).mapToDouble(i -> vector[i]).toArray();
  }
}
