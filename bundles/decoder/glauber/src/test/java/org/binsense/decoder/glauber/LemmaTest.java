package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Prior;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.gallager.Gallager;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lemmas 1 and 2 of Romanov and Ordentlich, by exact computation. */
class LemmaTest {
  /** Sums over all signals, and integrates over both measurements on a fine grid. */
  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.5, 2})
  void aPosteriorSampleMakesAtMostTwiceTheFewestErrors(double sigma) {
    double[][] values = {{1}, {1}, {1, 1}, {2, 0.5}};
    SensingMatrix matrix = SparseMatrix.ofValues(2, new int[][] {{0}, {1}, {0, 1}, {0, 1}}, values);
    Prior prior = Prior.uniform(4, 0.2);
    double pitch = sigma / 6;
    int points = (int) ((4 + 14 * sigma) / pitch);
    double mass = 0;
    double fewestErrors = 0;
    double sampleErrors = 0;
    for (int cell = 0; cell < points * points; cell++) {
      int across = cell / points;
      double[] y = {pitch * across - 7 * sigma, pitch * (cell % points) - 7 * sigma};
      double[] joint = new double[16];
      Arrays.setAll(joint, state -> pitch * pitch * density(matrix, state, y, sigma));
      var exact = new ExactDistribution(matrix, y, prior);
      double[] posterior = exact.posterior(sigma * sigma);
      double[] marginals = exact.marginals(posterior);
      int best = IntStream.range(0, 4).map(bit -> marginals[bit] > 0.5 ? 1 << bit : 0).sum();
      for (int sent = 0; sent < 16; sent++) {
        mass += joint[sent];
        fewestErrors += joint[sent] * Integer.bitCount(sent ^ best);
        for (int drawn = 0; drawn < 16; drawn++) {
          sampleErrors += joint[sent] * posterior[drawn] * Integer.bitCount(sent ^ drawn);
        }
      }
    }
    assertThat(mass).isCloseTo(1, within(1e-6));
    assertThat(sampleErrors).isStrictlyBetween(fewestErrors, 2 * fewestErrors);
  }

  /** With ν = 2 and s = 3 the lemma needs 4σ² > 4. Every start is tried. */
  @ParameterizedTest
  @ValueSource(doubles = {1.25, 2, 50})
  void theChainMixesWithinTheStatedTime(double variance) {
    int length = 6;
    var random = new SplittableRandom(3);
    SensingMatrix matrix =
        new Gallager().draw(4, length, Parameters.defaults().with("degree", 2), random);
    Prior prior = Prior.uniform(length, 0.3);
    double[] y = Problems.draw(matrix, prior, Math.sqrt(variance), random).problem().measurements();
    var exact = new ExactDistribution(matrix, y, prior);
    double[] posterior = exact.posterior(variance);
    double contraction = (4 * variance - 2 * (3 - 1)) / (4 * variance * length);
    for (int start = 0; start < 1 << length; start++) {
      double[] distribution = exact.pointMass(start);
      int step = 0;
      for (double precision : new double[] {0.25, 1e-2, 1e-5}) {
        for (; step < Math.log(length / precision) / contraction; step++) {
          distribution = exact.step(distribution, variance);
        }
        assertThat(distance(distribution, posterior)).isLessThanOrEqualTo(precision);
      }
    }
  }

  /** Returns the distance in total variation. */
  static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(s -> Math.abs(one[s] - other[s])).sum() / 2;
  }

  private static double density(SensingMatrix matrix, int state, double[] y, double sigma) {
    double[] image = matrix.multiply(ExactDistribution.signal(state, 4));
    double misfit = Math.pow(y[0] - image[0], 2) + Math.pow(y[1] - image[1], 2);
    int weight = Integer.bitCount(state);
    return Math.pow(0.2, weight)
        * Math.pow(0.8, 4 - weight)
        * Math.exp(-misfit / (2 * sigma * sigma))
        / (2 * Math.PI * sigma * sigma);
  }
}
