package org.binsense.benchmarks;

import java.io.IOException;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Two threads against one, by the rate at which a run stores trials once it is warm. */
record ThreadsBenchmark(BenchmarkEnvironment env, Scoreboard board) {
  private static final double WARM_UP_SECONDS = 12;
  private static final double MEASURED_SECONDS = 12;
  private static final long POLL_MILLIS = 200;

  void measure() throws IOException, InterruptedException {
    String descriptor = env.descriptor("threads.yaml");
    double one = rate(descriptor, 1);
    double two = rate(descriptor, 2);
    board.atLeast("two threads", Samples.of(two / one), 1.8, " times one");
    board.detail("%.0f and %.0f trials a second", one, two);
  }

  /** Returns the trials that a warm run stores in a second. */
  double rate(String descriptor, int threads) throws IOException, InterruptedException {
    String out = "out" + threads;
    var line = new SimpleRegression();
    try (var run =
        new ChildProcess(env.binsense("run", descriptor, "--threads=" + threads, "--out=" + out))) {
      run.pause((long) (1e3 * WARM_UP_SECONDS));
      while (env.storedTrials(out) == 0) {
        run.pause(POLL_MILLIS);
      }
      // The store grows in steps, which a fitted line evens out.
      for (double end = run.seconds() + MEASURED_SECONDS; run.seconds() < end; ) {
        run.pause(POLL_MILLIS);
        line.addData(run.seconds(), (double) env.storedTrials(out));
      }
    }
    return line.getSlope();
  }
}
