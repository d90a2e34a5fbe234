package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a new user waits for: the first answer, and the first experiment. */
final class Start {
  private Start() {}

  static void measure(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    var list = new Samples();
    for (int round = 0; round < site.rounds(); round++) {
      list.add(
          Child.time(
              site.command(List.of(site.checkout().resolve("binsense").toString(), "list"))));
    }
    board.atMost("./binsense list", list, 1.5, " s");

    Path quickstart = site.checkout().resolve("workspace/experiments/quickstart.yaml");
    double seconds =
        Child.time(site.binsense("run", quickstart.toString(), "--threads=2", "--out=out"));
    board.atMost("quickstart.yaml on two threads", Samples.of(seconds), 30, " s");
  }
}
