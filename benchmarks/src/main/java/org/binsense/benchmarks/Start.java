package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Wall-clock times of whole commands, with the start of the JVM and the report. */
final class Start {
  /** The JVM needs about 150 MiB beside its heap. */
  private static final String SMALL_HEAP = "-Xmx256m";

  private Start() {}

  /** A frame of grant-based access, all three phases. */
  static void bitTrueFrame(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    Samples millis = timePerFrame(site, "bit-true.yaml", 300, 1e3, Map.of());
    board.atMost("a bit-true frame of 100 users on one thread", millis, 100, " ms");
  }

  /** A frame of CCS-AMP over 2^20 columns. */
  static void ccsAmpFrame(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    Samples time = timePerFrame(site, "ccs-amp.yaml", 25, 1, Map.of("BINSENSE_OPTS", SMALL_HEAP));
    board.atMost(
        "a hadamard-amp frame of 100 users on one thread, with " + SMALL_HEAP, time, 1, " s");
  }

  private static Samples timePerFrame(
      BenchmarkEnvironment site,
      String name,
      int frames,
      double unitsPerSecond,
      Map<String, String> variables)
      throws IOException, InterruptedException {
    String descriptor = site.descriptor(name);
    var times = new Samples();
    for (int round = 0; round < site.rounds(); round++) {
      ProcessBuilder run =
          site.binsense(
              "run", descriptor, "--threads=1", "--set=trials=" + frames, "--out=out" + round);
      run.environment().putAll(variables);
      times.add(unitsPerSecond * Child.time(run) / frames);
    }
    return times;
  }

  /** What a new user waits for: the first answer, and the first experiment. */
  static void firstUse(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    var list = new Samples();
    for (int round = 0; round < site.rounds(); round++) {
      list.add(Child.time(site.checkoutScript("list")));
    }
    board.atMost("./binsense list", list, 1.5, " s");

    Path quickstart = site.checkout().resolve("workspace/experiments/quickstart.yaml");
    double seconds =
        Child.time(site.binsense("run", quickstart.toString(), "--threads=2", "--out=out"));
    board.atMost("quickstart.yaml on two threads", Samples.of(seconds), 30, " s");
  }
}
