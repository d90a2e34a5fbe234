package org.binsense.shell.decode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.binsense.api.decoder.Channel;
import org.binsense.common.MessageFormats;

/** Tests whether the measurements could have come from an answer. */
final class GoodnessOfFitTest {
  /** The most that the true signal's chance of failing can be. */
  static final double FALSE_ALARMS = 0.001;

  /** A residual with less than this share of a column's energy is taken for rounded digits. */
  private static final double NEGLIGIBLE = 1e-4;

  private final ObservedSubmatrix part;
  private final double[] y;
  private final IntFunction<String> rowName;
  private final IntFunction<String> itemName;

  /** Rows are named by their place in the whole matrix. */
  GoodnessOfFitTest(
      ObservedSubmatrix part,
      double[] y,
      IntFunction<String> rowName,
      IntFunction<String> itemName) {
    this.part = part;
    this.y = y;
    this.rowName = row -> rowName.apply(part.wholeRow(row));
    this.itemName = itemName;
  }

  /** Returns what is amiss, if anything. */
  Optional<String> of(double[] x, KnownParameters given) {
    if (given.tests().isPresent()) {
      return ofTests(part.matrix().multiply(x), given.tests().get());
    }
    double[] residual = part.residual(y, x);
    if (Vectors.squares(residual) <= NEGLIGIBLE * part.meanEnergy()) {
      return Optional.empty();
    }
    return given.sigma().isPresent()
        ? ofSize(residual, given.sigma().getAsDouble())
        : ofShape(residual);
  }

  /**
   * Tells whether an answer saves less on describing the measurements than it takes to name its
   * items: Rissanen's minimum description length, against noise about the mean. The best of that
   * many answers would fit unrelated numbers as well.
   */
  boolean isLikeChance(double[] x) {
    int ones = (int) Arrays.stream(x).sum();
    double left = Vectors.squares(part.residual(y, x));
    if (ones == 0 || left <= NEGLIGIBLE * part.meanEnergy()) {
      return false;
    }
    double mean = Arrays.stream(y).average().orElseThrow();
    double spread = Arrays.stream(y).map(value -> (value - mean) * (value - mean)).sum();
    return y.length / 2.0 * Math.log(spread / left)
        < CombinatoricsUtils.binomialCoefficientLog(x.length, ones);
  }

  /** The number of wrong tests is the sum of two binomial counts. */
  private Optional<String> ofTests(double[] sums, Channel.Binary tests) {
    int holding = (int) Arrays.stream(sums).filter(sum -> sum > 0).count();
    List<String> wrong =
        IntStream.range(0, y.length)
            .filter(row -> (sums[row] > 0) != (y[row] > 0))
            .mapToObj(rowName)
            .toList();
    double[] missed = chances(holding, 1 - tests.sensitivity());
    double[] spurious = chances(y.length - holding, 1 - tests.specificity());
    double fewer = 0;
    for (int count = 1; count < spurious.length; count++) {
      spurious[count] += spurious[count - 1];
    }
    for (int count = 0; count < Math.min(wrong.size(), missed.length); count++) {
      fewer += missed[count] * spurious[Math.min(wrong.size() - 1 - count, spurious.length - 1)];
    }
    return 1 - fewer >= FALSE_ALARMS
        ? Optional.empty()
        : Optional.of(
            "%d of %d results contradict it (%s). Check the results, their order, --sensitivity and --specificity"
                .formatted(wrong.size(), y.length, MessageFormats.some(wrong)));
  }

  private static double[] chances(int trials, double chance) {
    double[] chances = new double[trials + 1];
    if (chance == 0 || trials == 0) {
      chances[0] = 1;
    } else {
      Arrays.setAll(chances, new BinomialDistribution(null, trials, chance)::probability);
    }
    return chances;
  }

  /** The squares of the true residual, over σ², are χ² with n degrees of freedom. */
  private Optional<String> ofSize(double[] residual, double sigma) {
    double squares = Vectors.squares(residual);
    double half = squares / (2 * sigma * sigma);
    // The tail is far below the limit here, and its continued fraction need not converge.
    boolean huge = half > 10.0 * y.length + 100;
    return !huge && Gamma.regularizedGammaQ(y.length / 2.0, half) >= FALSE_ALARMS
        ? Optional.empty()
        : Optional.of(
            "the residual's root mean square is %s, and sigma is %s. Check the measurements, their order and scale, and --sigma"
                .formatted(
                    MessageFormats.number(Math.sqrt(squares / y.length), 3),
                    MessageFormats.number(sigma, 3)));
  }

  /**
   * An estimated σ matches any residual's size, but not its direction. Noise's squared cosine with
   * a fixed direction is Beta(1/2, (n − 1)/2); the rows, the columns and the constant each get a
   * third of the false alarms, by Bonferroni's bound.
   */
  private Optional<String> ofShape(double[] residual) {
    int n = residual.length;
    double length = Math.sqrt(Vectors.squares(residual));
    if (standsOut(Arrays.stream(residual).sum() / Math.sqrt(n) / length, 1)) {
      return Optional.of(
          "the measurements are off by %s on average. Check their scale, and subtract any baseline"
              .formatted(MessageFormats.number(Arrays.stream(residual).sum() / n, 3)));
    }
    int row = largest(residual);
    if (standsOut(residual[row] / length, n)) {
      return Optional.of(
          "row %s is off by %s, far more than the others. Check that measurement"
              .formatted(rowName.apply(row), MessageFormats.number(residual[row], 3)));
    }
    double[] along = part.matrix().correlate(residual);
    Arrays.setAll(along, j -> part.energy(j) == 0 ? 0 : along[j] / Math.sqrt(part.energy(j)));
    int item = largest(along);
    return standsOut(along[item] / length, along.length)
        ? Optional.of(
            "item %s seems to be neither 0 nor 1. Check that the measurements have the matrix's scale"
                .formatted(itemName.apply(item)))
        : Optional.empty();
  }

  private boolean standsOut(double cosine, int directions) {
    double rest = Math.max(0, 1 - cosine * cosine);
    return y.length > 1
        && Beta.regularizedBeta(rest, (y.length - 1) / 2.0, 0.5) * directions < FALSE_ALARMS / 3;
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce(0, (best, i) -> Math.abs(values[i]) > Math.abs(values[best]) ? i : best);
  }
}
