package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.BitSet;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The chain's bits x and the residual r = y − Ax. Given the others, bit j has the log-odds λⱼ +
 * (aⱼ·r + (xⱼ − ½)‖aⱼ‖²)/σ², where aⱼ is its column and λⱼ its prior's log-odds.
 */
final class State {
  private final Columns columns;
  private final double[] energies;
  private final double[] residual;
  private final BitSet ones = new BitSet();

  /** What a flip adds to each bit: 1 or −1. */
  private final byte[] directions;

  /** The terms of the log-odds that do not hold r. */
  private final double[] biases;

  private final @Nullable DriftBound drift;
  private Prior prior;
  private double precision;
  private long products;

  State(Columns columns) {
    this.columns = columns;
    energies = columns.energies();
    residual = new double[columns.rows()];
    directions = new byte[energies.length];
    biases = new double[energies.length];
    drift = columns instanceof DenseColumns ? new DriftBound(columns) : null;
    prior = Prior.uniform(energies.length, 0);
  }

  /** Goes to the problem's start, with the bits that the prior knows put right. */
  void reset(Problem problem) {
    prior = problem.prior();
    if (prior.length() != length() || problem.measurements().length != residual.length) {
      throw new IllegalArgumentException("the problem does not have the size of the matrix");
    }
    System.arraycopy(problem.measurements(), 0, residual, 0, residual.length);
    if (drift != null) {
      drift.reset(residual);
    }
    ones.clear();
    Arrays.fill(directions, (byte) 1);
    products = 0;
    BitSet start = problem.start().map(estimate -> estimate.ones()).orElseGet(BitSet::new);
    for (int bit = 0; bit < length(); bit++) {
      if (Double.isInfinite(prior.logOdds(bit))) {
        start.set(bit, prior.logOdds(bit) > 0);
      }
    }
    start.stream().forEach(this::flip);
  }

  /** Sets σ², which must follow {@link #reset} before any log-odds are asked for. */
  void setVariance(double variance) {
    precision = 1 / variance;
    for (int bit = 0; bit < biases.length; bit++) {
      updateBias(bit);
    }
  }

  void flip(int bit) {
    columns.addColumn(bit, -directions[bit], residual);
    directions[bit] = (byte) -directions[bit];
    ones.flip(bit);
    updateBias(bit);
    if (drift != null) {
      drift.moveTo(residual);
    }
  }

  /** Tells whether a step with this bit and this uniform number changes the state. */
  boolean flips(int bit, double u) {
    int direction = directions[bit];
    if (drift != null) {
      double most = direction * biases[bit] + precision * drift.most(bit, direction);
      if (!Logistic.exceeds(most, u)) {
        return false;
      }
    }
    return Logistic.exceeds(direction * logOdds(bit), u);
  }

  double logOdds(int bit) {
    products++;
    return biases[bit] + precision * columns.dot(bit, residual);
  }

  void allLogOdds(double[] into) {
    columns.correlate(residual, into);
    for (int bit = 0; bit < into.length; bit++) {
      into[bit] = biases[bit] + precision * into[bit];
    }
  }

  /** Returns how many products of a column with r were taken since the last call. */
  long takeProducts() {
    long taken = products;
    products = 0;
    return taken;
  }

  int length() {
    return directions.length;
  }

  int direction(int bit) {
    return directions[bit];
  }

  boolean isOne(int bit) {
    return directions[bit] < 0;
  }

  /** Returns the bits that are 1, not as a copy. */
  BitSet ones() {
    return ones;
  }

  /** Returns 1/σ². */
  double precision() {
    return precision;
  }

  private void updateBias(int bit) {
    biases[bit] = prior.logOdds(bit) - 0.5 * precision * directions[bit] * energies[bit];
  }
}
