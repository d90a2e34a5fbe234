package org.binsense.benchmarks;

import java.io.IOException;

/** A frame of CCS-AMP over 2^20 columns, with its share of the start and the report. */
final class GrantFree {
  private static final int FRAMES = 25;

  /** The JVM needs about 150 MiB beside its heap. */
  private static final String HEAP = "-Xmx256m";

  private GrantFree() {}

  static void measure(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    String descriptor = site.descriptor("ccs-amp.yaml");
    var seconds = new Samples();
    for (int round = 0; round < site.rounds(); round++) {
      ProcessBuilder run =
          site.binsense(
              "run", descriptor, "--threads=1", "--set=trials=" + FRAMES, "--out=out" + round);
      run.environment().put("BINSENSE_OPTS", HEAP);
      seconds.add(Child.time(run) / FRAMES);
    }
    board.atMost("a hadamard-amp frame of 100 users on one thread, with " + HEAP, seconds, 1, " s");
  }
}
