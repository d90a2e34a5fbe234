package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A million trials of a tiny problem, each one stored, in a small heap. */
record StoreBenchmark(BenchmarkEnvironment env, Scoreboard board) {
  private static final long TRIALS = 1_000_000;
  private static final long POLL_MILLIS = 100;

  /** Tasks in flight make the heap vary by this much. Keeping 4 bytes a trial would show. */
  private static final double FLAT_MEBIBYTES = 2;

  private static final Pattern TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

  void measure() throws IOException, InterruptedException {
    String descriptor = env.descriptor("store.yaml");
    double seconds = ChildProcess.run(run(descriptor, "timed", TRIALS)).seconds();
    board.atLeast(
        "a million trials in a heap of 64 MiB", Samples.of(TRIALS / seconds), 20_000, " a second");
    board.detail("%s s for the whole command, report included", Samples.text(seconds));

    // This run is longer, so that it is still running after its millionth trial.
    try (var run = new ChildProcess(run(descriptor, "weighed", 100 * TRIALS))) {
      double early = liveMebibytesAfter(TRIALS / 10, run);
      double late = liveMebibytesAfter(TRIALS, run);
      board.atMost("growth of the live heap", Samples.of(late - early), FLAT_MEBIBYTES, " MiB");
      board.detail("%.1f MiB after a tenth of the trials, %.1f MiB after all", early, late);
    }
  }

  private ProcessBuilder run(String descriptor, String out, long trials) throws IOException {
    ProcessBuilder run = env.binsense("run", descriptor, "--set=trials=" + trials, "--out=" + out);
    run.environment().put("BINSENSE_OPTS", "-Xmx64m");
    return run;
  }

  private double liveMebibytesAfter(long trials, ChildProcess run)
      throws IOException, InterruptedException {
    while (env.storedTrials("weighed") < trials) {
      run.pause(POLL_MILLIS);
    }
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String pid = Long.toString(run.handle().pid());
    String histogram = ChildProcess.run(env.command(jcmd, pid, "GC.class_histogram")).output();
    Matcher total = TOTAL.matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd gave no total: " + histogram);
    }
    return Double.parseDouble(total.group(1)) / (1 << 20);
  }
}
