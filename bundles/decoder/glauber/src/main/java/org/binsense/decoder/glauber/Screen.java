package org.binsense.decoder.glauber;

/**
 * Lists the bits that may have a real chance of flipping: all ones, and each zero whose log-odds
 * may be above a level.
 *
 * <p>It keeps the log-odds of all bits, and spreads each flip to them. Where no entry of A is
 * negative, a bit that turns on can only lower the others' log-odds. Such a flip is left pending,
 * and the kept values are then upper bounds. Most of these bits soon turn off again, at no cost.
 */
final class Screen {
  private final Columns columns;
  private final State state;
  private final boolean defers;

  /** Each bit's log-odds in the state that has the pending bits at 0. */
  private final double[] bounds;

  private final Watchlist listed;
  private final Watchlist pending;
  private double level;
  private boolean current;

  private long candidates;
  private long flips;
  private long spreads;
  private long needless;

  Screen(Columns columns, State state) {
    this.columns = columns;
    this.state = state;
    defers = columns.isNonNegative();
    bounds = new double[state.length()];
    listed = new Watchlist(state.length());
    pending = new Watchlist(state.length());
  }

  /** Starts a run in which zeros with log-odds up to this level need not be listed. */
  void reset(double level) {
    this.level = level;
    candidates = flips = spreads = 0;
    forget();
  }

  /** Stops following the flips, until the next {@link #refresh}. */
  void forget() {
    current = false;
  }

  /** Makes the list complete, and shortens it if the pacer finds that worth the work. */
  void refresh(Pacer pacer) {
    if (!current) {
      rebuild();
    } else if (pacer.settles(needless, pending.size(), listed.size())) {
      settle();
    }
  }

  Watchlist listed() {
    return listed;
  }

  void flip(int bit) {
    state.flip(bit);
    flips++;
    if (!current) {
      return;
    }
    listed.add(bit);
    if (pending.contains(bit)) {
      pending.remove(bit);
    } else if (defers && state.isOne(bit)) {
      pending.add(bit);
    } else {
      spread(bit);
    }
  }

  /** Returns a bit's exact log-odds. The screen must be refreshed. */
  double logOdds(int bit) {
    return pending.size() == 0 ? bounds[bit] : state.logOdds(bit);
  }

  /** Returns the exact log-odds of all bits, not as a copy. */
  double[] exactLogOdds() {
    if (current) {
      settle();
    } else {
      rebuild();
    }
    return bounds;
  }

  /** Returns 1 or 0, from the sign bit: a branch here could not be predicted. */
  int countIfBelowLevel(double logOdds) {
    return (int) (Double.doubleToRawLongBits(logOdds - level) >>> 63);
  }

  /** Notes visits to bits, of which some were listed without need. */
  void countCandidates(int all, int listedWithoutNeed) {
    candidates += all;
    needless += listedWithoutNeed;
  }

  /** Returns the work since the last call. */
  Pacer.Work takeWork() {
    var work = new Pacer.Work(candidates, state.takeProducts(), flips, spreads);
    candidates = flips = spreads = 0;
    return work;
  }

  private void rebuild() {
    state.allLogOdds(bounds);
    pending.clear();
    listed.clear();
    listed.addAllAbove(bounds, level);
    state.ones().stream().forEach(listed::add);
    needless = 0;
    current = true;
  }

  private void settle() {
    for (int place = 0; place < pending.size(); place++) {
      spread(pending.get(place));
    }
    pending.clear();
    for (int place = listed.size() - 1; place >= 0; place--) {
      int bit = listed.get(place);
      if (bounds[bit] <= level && !state.isOne(bit)) {
        listed.remove(bit);
      }
    }
    needless = 0;
  }

  private void spread(int bit) {
    // A bit's log-odds do not depend on its own value.
    double own = bounds[bit];
    columns.spread(bit, state.direction(bit) * state.precision(), bounds, level, listed);
    bounds[bit] = own;
    spreads++;
  }
}
