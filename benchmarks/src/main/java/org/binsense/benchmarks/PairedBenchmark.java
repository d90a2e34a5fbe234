package org.binsense.benchmarks;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A decoder against a baseline, round after round on the same signals. */
final class PairedBenchmark {
  /** Of two equally good decoders, one seems this many standard errors worse in 1% of runs. */
  private static final double CRITICAL_Z = 2.33;

  private final String subject;
  private final String baselineName;
  private final double target;
  private final Samples ratios = new Samples();
  private final Side ours = new Side();
  private final Side theirs = new Side();
  private final SummaryStatistics excess = new SummaryStatistics();

  private static final class Side {
    private final Samples millis = new Samples();
    private final SummaryStatistics bitErrorRates = new SummaryStatistics();

    void add(TimedAnswers decoded) {
      millis.add(1e3 * decoded.seconds());
      for (int trial = 0; trial < decoded.trials().count(); trial++) {
        bitErrorRates.addValue(decoded.bitErrorRate(trial));
      }
    }

    @Override
    public String toString() {
      return "%s ms, BER %.4f".formatted(millis, bitErrorRates.getMean());
    }
  }

  PairedBenchmark(String subject, String rival, double target) {
    this.subject = subject;
    this.baselineName = rival;
    this.target = target;
  }

  void add(TimedAnswers decoder, TimedAnswers baseline) {
    ratios.add(baseline.seconds() / decoder.seconds());
    ours.add(decoder);
    theirs.add(baseline);
    for (int trial = 0; trial < decoder.trials().count(); trial++) {
      excess.addValue(decoder.bitErrorRate(trial) - baseline.bitErrorRate(trial));
    }
  }

  void report(Scoreboard board) {
    double standardError = Math.sqrt(excess.getVariance() / (double) excess.getN());
    boolean worse = excess.getMean() > CRITICAL_Z * standardError;
    board.report(
        subject,
        ratios + " times " + baselineName + (worse ? ", at a worse BER" : ""),
        "at least " + Samples.text(target),
        ratios.median() >= target && !worse);
    board.detail("binsense %s; %s %s", ours, baselineName, theirs);
    board.detail(
        "difference in BER %+.4f, standard error %.4f, over %d trials",
        excess.getMean(), standardError, excess.getN());
  }
}
