package org.binsense.benchmarks;

import java.io.IOException;

/** A frame of grant-based access, all three phases, with its share of the start and the report. */
final class BitTrue {
  private static final int FRAMES = 300;

  private BitTrue() {}

  static void measure(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    String descriptor = site.descriptor("bit-true.yaml");
    var millis = new Samples();
    for (int round = 0; round < site.rounds(); round++) {
      ProcessBuilder run =
          site.binsense(
              "run", descriptor, "--threads=1", "--set=trials=" + FRAMES, "--out=out" + round);
      millis.add(1e3 * Child.time(run) / FRAMES);
    }
    board.atMost("a bit-true frame of 100 users on one thread", millis, 100, " ms");
  }
}
