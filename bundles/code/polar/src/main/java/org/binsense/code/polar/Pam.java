package org.binsense.code.polar;

/**
 * Equally spaced amplitudes of mean energy 1, labelled in order. Bit l of a label belongs to level
 * l, so each level that is known doubles the distance for the next (Ungerboeck, 1982).
 */
record Pam(int levels) {
  static final int MAX_LEVELS = 4;

  int points() {
    return 1 << levels;
  }

  /** Returns the distance between neighbours, if all points are equally likely. */
  double spacing() {
    return Math.sqrt(12.0 / (points() * points() - 1));
  }

  /** Returns where the amplitude 0 lies on the scale of the labels. */
  double centre() {
    return (points() - 1) / 2.0;
  }

  /**
   * Returns the max-log LLR of a level's bit, times 2σ²: a difference of squared distances.
   *
   * @param position the received value, on the scale of the labels
   * @param lower the label's bits below this level
   */
  double llr(double position, int level, int lower) {
    return distance(position, level, lower | (1 << level)) - distance(position, level, lower);
  }

  private double distance(double position, int level, int known) {
    double least = Double.POSITIVE_INFINITY;
    for (int label = known; label < points(); label += 2 << level) {
      double squared = (position - label) * (position - label);
      least = squared < least ? squared : least;
    }
    return least;
  }

  /** Returns the capacity of a level in bits, when the levels below it are known. */
  double capacity(int level, double snr) {
    double gap = spacing() * Math.sqrt(snr) * (1 << level);
    int count = points() >> level;
    double step = 0.25;
    double equivocation = 0;
    for (int sent = 0; sent < count; sent++) {
      for (int node = -32; node <= 32; node++) {
        double z = node * step;
        double[] likelihoods = new double[2];
        for (int point = 0; point < count; point++) {
          double distance = z + (sent - point) * gap;
          likelihoods[(point ^ sent) & 1] += StrictMath.exp(-distance * distance / 2);
        }
        equivocation +=
            StrictMath.exp(-z * z / 2) * StrictMath.log1p(likelihoods[1] / likelihoods[0]);
      }
    }
    return 1 - equivocation * step / (Math.sqrt(2 * Math.PI) * count * StrictMath.log(2));
  }
}
