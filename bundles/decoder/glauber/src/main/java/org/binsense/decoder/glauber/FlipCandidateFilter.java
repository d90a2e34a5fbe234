package org.binsense.decoder.glauber;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the candidates for a flip: every bit whose log-odds of flipping may be above a threshold.
 *
 * <p>It keeps the log-odds of all bits, and propagates each flip to them. Where A is sparse with no
 * negative entry, a bit that turns on can only lower the others' log-odds. Such a flip is left
 * pending: the kept values are then upper bounds, which is all that the zeros need, and {@link
 * ActiveBitLogOdds} keeps those of the ones exact. Most pending bits soon turn off again, and are
 * never propagated.
 */
final class FlipCandidateFilter {
  /** A one with lower log-odds will likely turn off again, and would be propagated twice. */
  private static final double STABLE_LOG_ODDS = 3;

  private final MatrixColumns columns;
  private final AwgnChainState state;

  /** Each bit's log-odds in the state that has the pending bits at 0. */
  private final double[] bounds;

  private final IndexedBitSet candidates;
  private final IndexedBitSet pending;

  /** Null if no flip can be left pending. All ones are then candidates. */
  private final @Nullable ActiveBitLogOdds ones;

  private double threshold;
  private boolean valid;

  private long visits;
  private long visitsSinceFlush;
  private long exactTests;
  private long flips;
  private long propagations;
  private long rebuilds;

  FlipCandidateFilter(MatrixColumns columns, AwgnChainState state) {
    this.columns = columns;
    this.state = state;
    bounds = new double[state.length()];
    candidates = new IndexedBitSet(state.length());
    pending = new IndexedBitSet(state.length());
    ones =
        columns instanceof SparseColumns sparse && sparse.isNonNegative()
            ? new ActiveBitLogOdds(sparse, candidates)
            : null;
  }

  /** Starts a run with this threshold. */
  void reset(double threshold) {
    this.threshold = threshold;
    visits = flips = propagations = rebuilds = 0;
    invalidate();
  }

  /** Stops following the flips, until the next {@link #refresh}. */
  void invalidate() {
    valid = false;
  }

  /** Makes the candidates complete, and prunes them if the policy finds that worth the work. */
  void refresh(SkipPolicy policy) {
    if (!valid) {
      rebuild();
    } else if (policy.shouldFlush(
        visitsSinceFlush, exactTests, pending.size(), candidates.size())) {
      flush(STABLE_LOG_ODDS);
    }
  }

  IndexedBitSet candidates() {
    return candidates;
  }

  /**
   * Answers as {@link AwgnChainState#flips} does, but seldom reads the matrix. It needs a refresh
   * first.
   */
  boolean flips(int bit, double u) {
    if (state.isOne(bit)) {
      return Logistic.exceeds(ones == null ? -bounds[bit] : -ones.logOdds(bit), u);
    }
    return Logistic.mayExceed(bounds[bit], u) && isFlipOfZero(bit, u);
  }

  void flip(int bit) {
    state.flip(bit);
    flips++;
    if (!valid) {
      return;
    }
    if (ones == null) {
      candidates.add(bit);
      propagate(bit);
      return;
    }
    ones.propagateAndRemove(bit, state.direction(bit) * state.precision());
    if (state.isOne(bit)) {
      ones.add(bit, state.logOdds(bit));
      pending.add(bit);
      return;
    }
    candidates.set(bit, bounds[bit] > threshold);
    if (pending.contains(bit)) {
      pending.remove(bit);
    } else {
      propagate(bit);
    }
  }

  /** Returns the exact log-odds of all bits, not as a copy. */
  double[] exactLogOdds() {
    if (valid) {
      flush(Double.NEGATIVE_INFINITY);
    } else {
      rebuild();
    }
    return bounds;
  }

  void countVisits(int count) {
    visits += count;
    visitsSinceFlush += count;
  }

  /** Returns the work since the last call. */
  SkipPolicy.Work takeWork() {
    var work = new SkipPolicy.Work(visits, state.takeProducts(), flips, propagations, rebuilds);
    visits = flips = propagations = rebuilds = 0;
    return work;
  }

  private boolean isFlipOfZero(int bit, double u) {
    if (pending.size() == 0) {
      return Logistic.exceeds(bounds[bit], u);
    }
    exactTests++;
    return state.flips(bit, u);
  }

  private void rebuild() {
    state.allLogOdds(bounds);
    pending.clear();
    candidates.clear();
    candidates.addAllAbove(bounds, threshold);
    if (ones == null) {
      state.ones().stream().forEach(candidates::add);
    } else {
      ones.clear(threshold);
      state.ones().stream().forEach(bit -> ones.add(bit, bounds[bit]));
    }
    visitsSinceFlush = exactTests = 0;
    valid = true;
  }

  /** Propagates the pending ones whose log-odds reach this much, and prunes the candidates. */
  private void flush(double minLogOdds) {
    if (pending.size() * columns.costs().propagate() > columns.costs().correlate()) {
      rebuilds++;
      rebuild();
      return;
    }
    for (int position = pending.size() - 1; ones != null && position >= 0; position--) {
      int bit = pending.get(position);
      if (ones.logOdds(bit) >= minLogOdds) {
        propagate(bit);
        pending.remove(bit);
      }
    }
    for (int position = candidates.size() - 1; position >= 0; position--) {
      int bit = candidates.get(position);
      if (bounds[bit] <= threshold && !state.isOne(bit)) {
        candidates.remove(bit);
      }
    }
    visitsSinceFlush = exactTests = 0;
  }

  private void propagate(int bit) {
    // A bit's log-odds do not depend on its own value.
    double own = bounds[bit];
    columns.addGramColumn(
        bit, state.direction(bit) * state.precision(), bounds, threshold, candidates);
    bounds[bit] = own;
    propagations++;
  }
}
