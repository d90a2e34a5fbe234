package org.binsense.decoder.glauber;

import org.jspecify.annotations.Nullable;

/**
 * Lists every bit whose log-odds of flipping may be above a level.
 *
 * <p>It keeps the log-odds of all bits, and spreads each flip to them. Where A is sparse with no
 * negative entry, a bit that turns on can only lower the others' log-odds. Such a flip is left
 * pending: the kept values are then upper bounds, which is all that the zeros need, and {@link
 * ActiveBitLogOdds} follows the ones. Most pending bits soon turn off again, and are never spread.
 */
final class FlipCandidateFilter {
  /** A one with lower log-odds is apt to turn off again, so spreading it would be done twice. */
  private static final double FIRM = 3;

  private final Columns columns;
  private final State state;

  /** Each bit's log-odds in the state that has the pending bits at 0. */
  private final double[] bounds;

  private final IndexedBitSet listed;
  private final IndexedBitSet pending;

  /** Null if no flip can be left pending. All ones are then listed. */
  private final @Nullable ActiveBitLogOdds ones;

  private double level;
  private boolean current;

  private long visits;
  private long visitsSinceSettling;
  private long doubts;
  private long flips;
  private long spreads;
  private long rebuilds;

  FlipCandidateFilter(Columns columns, State state) {
    this.columns = columns;
    this.state = state;
    bounds = new double[state.length()];
    listed = new IndexedBitSet(state.length());
    pending = new IndexedBitSet(state.length());
    ones =
        columns instanceof SparseColumns sparse && sparse.isNonNegative()
            ? new ActiveBitLogOdds(sparse, listed)
            : null;
  }

  /** Starts a run with this level. */
  void reset(double level) {
    this.level = level;
    visits = flips = spreads = rebuilds = 0;
    forget();
  }

  /** Stops following the flips, until the next {@link #refresh}. */
  void forget() {
    current = false;
  }

  /** Makes the list complete, and shortens it if the pacer finds that worth the work. */
  void refresh(SkipPolicy pacer) {
    if (!current) {
      rebuild();
    } else if (pacer.settles(visitsSinceSettling, doubts, pending.size(), listed.size())) {
      settle(FIRM);
    }
  }

  IndexedBitSet listed() {
    return listed;
  }

  /** Answers as {@link State#flips} does, but seldom reads the matrix. It needs a refresh first. */
  boolean flips(int bit, double u) {
    if (state.isOne(bit)) {
      return Logistic.exceeds(ones == null ? -bounds[bit] : -ones.logOdds(bit), u);
    }
    return Logistic.mayExceed(bounds[bit], u) && isFlipOfZero(bit, u);
  }

  void flip(int bit) {
    state.flip(bit);
    flips++;
    if (!current) {
      return;
    }
    if (ones == null) {
      listed.add(bit);
      spread(bit);
      return;
    }
    ones.spreadAndDrop(bit, state.direction(bit) * state.precision());
    if (state.isOne(bit)) {
      ones.include(bit, state.logOdds(bit));
      pending.add(bit);
      return;
    }
    listed.set(bit, bounds[bit] > level);
    if (pending.contains(bit)) {
      pending.remove(bit);
    } else {
      spread(bit);
    }
  }

  /** Returns the exact log-odds of all bits, not as a copy. */
  double[] exactLogOdds() {
    if (current) {
      settle(Double.NEGATIVE_INFINITY);
    } else {
      rebuild();
    }
    return bounds;
  }

  void countVisits(int count) {
    visits += count;
    visitsSinceSettling += count;
  }

  /** Returns the work since the last call. */
  SkipPolicy.Work takeWork() {
    var work = new SkipPolicy.Work(visits, state.takeProducts(), flips, spreads, rebuilds);
    visits = flips = spreads = rebuilds = 0;
    return work;
  }

  private boolean isFlipOfZero(int bit, double u) {
    if (pending.size() == 0) {
      return Logistic.exceeds(bounds[bit], u);
    }
    doubts++;
    return state.flips(bit, u);
  }

  private void rebuild() {
    state.allLogOdds(bounds);
    pending.clear();
    listed.clear();
    listed.addAllAbove(bounds, level);
    if (ones == null) {
      state.ones().stream().forEach(listed::add);
    } else {
      ones.clear(level);
      state.ones().stream().forEach(bit -> ones.include(bit, bounds[bit]));
    }
    visitsSinceSettling = doubts = 0;
    current = true;
  }

  /** Spreads the pending ones whose log-odds reach this much, and prunes the list. */
  private void settle(double least) {
    if (pending.size() * columns.costs().spread() > columns.costs().correlate()) {
      rebuilds++;
      rebuild();
      return;
    }
    for (int place = pending.size() - 1; ones != null && place >= 0; place--) {
      int bit = pending.get(place);
      if (ones.logOdds(bit) >= least) {
        spread(bit);
        pending.remove(bit);
      }
    }
    for (int place = listed.size() - 1; place >= 0; place--) {
      int bit = listed.get(place);
      if (bounds[bit] <= level && !state.isOne(bit)) {
        listed.remove(bit);
      }
    }
    visitsSinceSettling = doubts = 0;
  }

  private void spread(int bit) {
    // A bit's log-odds do not depend on its own value.
    double own = bounds[bit];
    columns.spread(bit, state.direction(bit) * state.precision(), bounds, level, listed);
    bounds[bit] = own;
    spreads++;
  }
}
