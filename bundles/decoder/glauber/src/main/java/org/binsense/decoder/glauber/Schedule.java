package org.binsense.decoder.glauber;

/**
 * The length, burn-in and annealing of a run. Annealing has {@link #STAGES} stages of equal length,
 * along which the factor on the noise variance falls geometrically; stage number {@code STAGES} is
 * the rest of the run.
 *
 * @param steps T, the number of steps in all
 */
record Schedule(long steps, double burnIn, double annealFrom, double annealFraction) {
  static final int STAGES = 32;

  /** Returns the same schedule, stretched to so many steps if it has fewer. */
  Schedule withMinSteps(long minSteps) {
    return new Schedule(Math.max(steps, minSteps), burnIn, annealFrom, annealFraction);
  }

  /** Returns how many steps are done when a stage ends. */
  long end(int stage) {
    return stage == STAGES ? steps : (long) ((stage + 1.0) / STAGES * annealedSteps());
  }

  double varianceFactor(int stage) {
    return StrictMath.pow(annealFrom, 1 - (double) stage / STAGES);
  }

  /** Returns the first of the steps, a sweep apart and ending at T, whose states are averaged. */
  long firstAveraged(int sweep) {
    long earliest = Math.max(Math.round(burnIn * steps), annealedSteps());
    return earliest + (steps - earliest) % sweep;
  }

  private long annealedSteps() {
    return annealFrom == 1 ? 0 : Math.round(annealFraction * steps);
  }
}
