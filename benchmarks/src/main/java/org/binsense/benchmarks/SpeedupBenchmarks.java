package org.binsense.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.decoder.amp.Amp;
import org.binsense.decoder.bp.Bp;
import org.binsense.decoder.glauber.Glauber;
import org.binsense.decoder.nnls.Nnls;
import org.binsense.matrix.bch.Bch;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.gaussian.Gaussian;
import org.binsense.matrix.hadamard.Hadamard;

/** The decoders against what a skilled user would write. Each round has a new matrix. */
record SpeedupBenchmarks(BenchmarkEnvironment env, Scoreboard board) {
  private static final String C_LOOP = "the C loop";
  private static final int NUMPY_BATCH = 100;

  /** SciPy is too slow for all the trials of a matrix. */
  private static final int SCIPY_TRIALS = 5;

  private static final int WARM_UP_ROUNDS = 6;

  void sparse() throws IOException, InterruptedException {
    var glauber = new PairedBenchmark("glauber, k = 100, 1 dB", C_LOOP, 15);
    var glauberAfterNnls = new PairedBenchmark("glauber after nnls, k = 300, 2 dB", C_LOOP, 5);
    var bp = new PairedBenchmark("bp, k = 100, 1 dB", C_LOOP, 6);
    var bpCrowded = new PairedBenchmark("bp, k = 300, 1 dB", C_LOOP, 2);
    try (var loop = new BaselineProcess(env.compiled("glauber"))) {
      warmUp();
      for (int round = 0; round < env.rounds(); round++) {
        SensingMatrix matrix = Trials.matrix(new Gallager(), round);
        Trials few = Trials.draw(matrix, 100, 1, Trials.REDRAW, round);
        TimedAnswers baseline = loop.decode(few);
        glauber.add(TimedAnswers.decode(new Glauber(), few), baseline);
        bp.add(TimedAnswers.decode(new Bp(), few), baseline);

        Trials started = afterNnls(Trials.draw(matrix, 300, 2, Trials.REDRAW, round));
        glauberAfterNnls.add(TimedAnswers.decode(new Glauber(), started), loop.decode(started));

        // From zero the loop gets stuck, so it starts from nnls, whose time is not counted.
        Trials many = Trials.draw(matrix, 300, 1, Trials.REDRAW, round);
        bpCrowded.add(TimedAnswers.decode(new Bp(), many), loop.decode(afterNnls(many)));
      }
    }
    List.of(glauber, glauberAfterNnls, bp, bpCrowded).forEach(paired -> paired.report(board));
  }

  void nnls() throws IOException, InterruptedException {
    var paired = new PairedBenchmark("nnls on gallager, k = 100, 1 dB", "SciPy", 10);
    var ours = new SummaryStatistics();
    var theirs = new SummaryStatistics();
    try (var scipy = new BaselineProcess(env.python("nnls", "scipy"))) {
      warmUp();
      for (int round = -1; round < env.rounds(); round++) {
        SensingMatrix matrix = Trials.matrix(new Gallager(), round);
        Trials trials = Trials.draw(matrix, 100, 1, round < 0 ? 1 : SCIPY_TRIALS, round);
        TimedAnswers decoded = TimedAnswers.decode(new Nnls(), trials);
        scipy.write("objective.f64", List.of(decoded.objectives()));
        TimedAnswers baseline = scipy.decode(trials);
        if (round >= 0) {
          paired.add(decoded, baseline);
          Arrays.stream(decoded.objectives()).forEach(ours::addValue);
          Arrays.stream(baseline.objectives()).forEach(theirs::addValue);
        }
      }
    }
    paired.report(board);
    board.detail("mean objective: binsense %.8f, SciPy %.8f", ours.getMean(), theirs.getMean());
  }

  void amp() throws IOException, InterruptedException {
    var gaussian = new PairedBenchmark("amp on gaussian, k = 100, 1 dB", "NumPy", 1);
    var hadamard = new PairedBenchmark("amp on hadamard, k = 100, 1 dB", "dense NumPy", 15);
    var bch = new PairedBenchmark("amp on bch, k = 100, 1 dB", "dense NumPy", 15);
    try (var numpy = new BaselineProcess(env.python("amp", "numpy"))) {
      warmUp();
      for (int round = -1; round < env.rounds(); round++) {
        Trials dense = forAmp(new Gaussian(), Trials.ROWS, round);
        TimedAnswers onGaussian = TimedAnswers.decode(new Amp(), dense);
        TimedAnswers baseline = numpy.decode(dense);
        TimedAnswers onHadamard =
            TimedAnswers.decode(new Amp(), forAmp(new Hadamard(), Trials.ROWS, round));
        TimedAnswers onBch =
            TimedAnswers.decode(new Amp(), forAmp(new Bch(), Trials.ROWS - 1, round));
        if (round >= 0) {
          gaussian.add(onGaussian, baseline);
          hadamard.add(onHadamard, baseline);
          bch.add(onBch, baseline);
        }
      }
    }
    List.of(gaussian, hadamard, bch).forEach(paired -> paired.report(board));
  }

  private static Trials forAmp(MatrixFactory ensemble, int rows, int seed) {
    SensingMatrix matrix = Trials.matrix(ensemble, rows, Trials.COLUMNS, seed);
    return Trials.draw(matrix, 100, 1, NUMPY_BATCH, seed);
  }

  private static Trials afterNnls(Trials trials) {
    List<Estimate> starts = TimedAnswers.decode(new Nnls(), trials).estimates();
    Problem[] started = new Problem[trials.count()];
    Arrays.setAll(started, i -> trials.problems().get(i).withStart(starts.get(i)));
    return new Trials(trials.matrix(), trials.signals(), List.of(started));
  }

  /** Runs every decoder and matrix, since they share the JIT's profiles in a real run too. */
  static void warmUp() {
    for (int seed = -WARM_UP_ROUNDS; seed < 0; seed++) {
      double k = seed % 2 == 0 ? 100 : 300;
      Trials sparse = Trials.draw(Trials.matrix(new Gallager(), seed), k, 2, 8, seed);
      TimedAnswers.decode(new Bp(), sparse);
      TimedAnswers.decode(new Glauber(), k > 100 ? afterNnls(sparse) : sparse);
      TimedAnswers.decode(
          new Nnls(), Trials.draw(Trials.matrix(new Hadamard(), seed), k, 2, 1, seed));
      for (MatrixFactory dense : List.of(new Gaussian(), new Hadamard())) {
        SensingMatrix matrix = Trials.matrix(dense, Trials.ROWS, Trials.COLUMNS / 4, seed);
        TimedAnswers.decode(new Amp(), Trials.draw(matrix, k, 2, Trials.REDRAW, seed));
      }
    }
  }
}
