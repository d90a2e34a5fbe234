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
final class AwgnChainState {
  final MatrixColumns columns;
  private final double[] energies;
  private final double[] residual;
  private final BitSet ones = new BitSet();

  /** What a flip adds to each bit: 1 or −1. */
  private final byte[] directions;

  /** The energy of every column, or NaN if they differ. */
  private final double commonEnergy;

  private final @Nullable CorrelationBound bound;
  private Prior prior;
  private double precision;

  /** Whether all bits have one prior and one energy, which spares two reads from large arrays. */
  private boolean isUniform;

  private double commonPrior;
  private long products;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private int prefetched;

  AwgnChainState(MatrixColumns columns) {
    this.columns = columns;
    energies = columns.energies();
    residual = new double[columns.rows()];
    directions = new byte[energies.length];
    commonEnergy =
        Arrays.stream(energies).allMatch(e -> e == energies[0]) ? energies[0] : Double.NaN;
    bound = columns instanceof DenseColumns ? new CorrelationBound(columns) : null;
    prior = Prior.uniform(energies.length, 0);
  }

  /** Goes to the problem's start, with each known bit at its value. */
  void reset(Problem problem) {
    prior = problem.prior();
    System.arraycopy(problem.measurements(), 0, residual, 0, residual.length);
    if (bound != null) {
      bound.reset(residual);
    }
    isUniform = prior.isUniform() && !Double.isNaN(commonEnergy);
    commonPrior = prior.logOdds(0);
    ones.clear();
    Arrays.fill(directions, (byte) 1);
    products = 0;
    prefetched = columns.prefetchAll();
    Chain.initialOnes(problem).stream().forEach(this::flip);
  }

  /** Sets σ², which must follow {@link #reset} before any log-odds are asked for. */
  void setVariance(double variance) {
    precision = 1 / variance;
  }

  void flip(int bit) {
    columns.addColumn(bit, -directions[bit], residual);
    directions[bit] = (byte) -directions[bit];
    ones.flip(bit);
    if (bound != null) {
      bound.moveTo(residual);
    }
  }

  /** Tells whether a step with this bit and this uniform number changes the state. */
  boolean flips(int bit, double u) {
    int direction = directions[bit];
    if (bound != null) {
      double maxLogOdds = direction * bias(bit) + precision * bound.upperBound(bit, direction);
      if (!Logistic.mayExceed(maxLogOdds, u)) {
        return false;
      }
    }
    return Logistic.exceeds(direction * logOdds(bit), u);
  }

  /** Fetches what {@link #flips} reads of these bits into the processor's cache. */
  void prefetch(int[] bits) {
    int sum = 0;
    for (int bit : bits) {
      sum += directions[bit] + columns.prefetch(bit);
    }
    prefetched = sum;
  }

  double logOdds(int bit) {
    products++;
    return bias(bit) + precision * columns.dot(bit, residual);
  }

  void allLogOdds(double[] into) {
    columns.correlate(residual, into);
    for (int bit = 0; bit < into.length; bit++) {
      into[bit] = bias(bit) + precision * into[bit];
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

  /** Returns the terms of the log-odds that do not depend on r. */
  private double bias(int bit) {
    double half = 0.5 * precision * directions[bit];
    return isUniform
        ? commonPrior - half * commonEnergy
        : prior.logOdds(bit) - half * energies[bit];
  }
}
