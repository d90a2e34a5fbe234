package org.binsense.shell.decode;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.formats.data.ColumnCursor;

/**
 * Estimates k and σ from one signal by expectation-maximisation: decode, take the values that the
 * probabilities imply, and decode again until they settle.
 */
final class EmParameterEstimator {
  /** An estimate with the values that it was decoded with. */
  record Fitted(SignalParameters model, Estimate estimate) {}

  private static final int MAX_ROUNDS = 20;
  private static final double K_TOLERANCE = 0.05;
  private static final double SIGMA_TOLERANCE = 0.02;

  /** A residual below this share of a column's length is the rounding of single precision. */
  private static final double EXACT = 1e-6;

  private static final int BISECTIONS = 40;

  private final ObservedSubmatrix part;
  private final double[] y;
  private final KnownParameters given;
  private final int columns;

  EmParameterEstimator(ObservedSubmatrix part, double[] y, KnownParameters given) {
    this.part = part;
    this.y = y;
    this.given = given;
    this.columns = part.matrix().columns();
  }

  /** The guess is a decoder that heeds no model. */
  Fitted fit(
      Function<SignalParameters, Estimate> guess, Function<SignalParameters, Estimate> decoder) {
    SignalParameters model =
        given.tests().isPresent()
            ? new SignalParameters(bounded(weightFromPositives(given.tests().get())), 0)
            : implied(Vectors.decisions(guess.apply(new SignalParameters(bounded(0), 0))));
    for (int round = 1; ; round++) {
      Estimate estimate = decoder.apply(model);
      SignalParameters next = implied(estimate);
      boolean settled =
          Math.abs(next.k() - model.k()) <= K_TOLERANCE * model.k()
              && Math.abs(next.sigma() - model.sigma()) <= SIGMA_TOLERANCE * model.sigma();
      if (settled || round == MAX_ROUNDS) {
        return new Fitted(model, estimate);
      }
      model = next;
    }
  }

  private SignalParameters implied(Estimate estimate) {
    SignalParameters soft = implied(Vectors.beliefs(estimate));
    SignalParameters hard = implied(Vectors.decisions(estimate));
    return hard.sigma() == 0 ? new SignalParameters(soft.k(), 0) : soft;
  }

  private SignalParameters implied(double[] beliefs) {
    return new SignalParameters(
        bounded(Arrays.stream(beliefs).sum()),
        given.lacksSigma() ? sigma(beliefs) : given.sigma().orElse(0));
  }

  /** With no item found, the estimate would rule out every item. It allows for one. */
  private double bounded(double k) {
    double margin = Math.min(1, columns / 2.0);
    return given.k().orElse(Math.max(margin, Math.min(k, columns - margin)));
  }

  /**
   * Uncertain bits absorb some noise. If a row's sum has the variance v, the residual's mean square
   * is r = σ⁴/(σ² + v) in the Gaussian approximation, and this solves that for σ.
   */
  private double sigma(double[] beliefs) {
    double r = Vectors.squares(part.residual(y, beliefs)) / y.length;
    double v =
        IntStream.range(0, columns)
                .mapToDouble(j -> beliefs[j] * (1 - beliefs[j]) * part.energy(j))
                .sum()
            / y.length;
    return r <= EXACT * EXACT * part.meanEnergy()
        ? 0
        : Math.sqrt((r + Math.sqrt(r) * Math.sqrt(r + 4 * v)) / 2);
  }

  /** Returns the k at which as many pools are expected positive as are, short of all of them. */
  private double weightFromPositives(Channel.Binary tests) {
    int[] sizes = new int[y.length];
    var column = new ColumnCursor(part.matrix());
    for (int j = 0; j < columns; j++) {
      column.moveTo(j);
      Arrays.stream(column.rows()).forEach(row -> sizes[row]++);
    }
    double hit =
        (Arrays.stream(y).sum() - y.length * (1 - tests.specificity()))
            / (tests.sensitivity() + tests.specificity() - 1);
    double clear = Math.max(0.5, y.length - hit);
    double low = 0;
    double high = 0.5;
    for (int step = 0; step < BISECTIONS; step++) {
      double rate = (low + high) / 2;
      if (Arrays.stream(sizes).mapToDouble(size -> StrictMath.pow(1 - rate, size)).sum() > clear) {
        low = rate;
      } else {
        high = rate;
      }
    }
    return low * columns;
  }
}
