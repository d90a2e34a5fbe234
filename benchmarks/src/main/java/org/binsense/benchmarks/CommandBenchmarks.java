package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Wall-clock times of whole commands, with the start of the JVM and the report. */
final class CommandBenchmarks {
  /** The JVM needs about 150 MiB beside its heap. */
  private static final String SMALL_HEAP = "-Xmx256m";

  private CommandBenchmarks() {}

  /** A frame of grant-based access, all three phases. */
  static void bitTrueFrame(BenchmarkEnvironment env, Scoreboard board)
      throws IOException, InterruptedException {
    Samples millis = timePerFrame(env, "bit-true.yaml", 300, 1e3, Map.of());
    board.atMost("a bit-true frame of 100 users on one thread", millis, 100, " ms");
  }

  /** A frame of CCS-AMP over 2^20 columns. */
  static void ccsAmpFrame(BenchmarkEnvironment env, Scoreboard board)
      throws IOException, InterruptedException {
    Samples time = timePerFrame(env, "ccs-amp.yaml", 25, 1, Map.of("BINSENSE_OPTS", SMALL_HEAP));
    board.atMost(
        "a hadamard-amp frame of 100 users on one thread, with " + SMALL_HEAP, time, 1, " s");
  }

  private static Samples timePerFrame(
      BenchmarkEnvironment env,
      String name,
      int frames,
      double unitsPerSecond,
      Map<String, String> variables)
      throws IOException, InterruptedException {
    String descriptor = env.descriptor(name);
    var times = new Samples();
    for (int round = 0; round < env.rounds(); round++) {
      ProcessBuilder run =
          env.binsense(
              "run", descriptor, "--threads=1", "--set=trials=" + frames, "--out=out" + round);
      run.environment().putAll(variables);
      times.add(unitsPerSecond * ChildProcess.time(run) / frames);
    }
    return times;
  }

  /** What a new user waits for: the first answer, and the first experiment. */
  static void firstUse(BenchmarkEnvironment env, Scoreboard board)
      throws IOException, InterruptedException {
    var list = new Samples();
    for (int round = 0; round < env.rounds(); round++) {
      list.add(ChildProcess.time(env.checkoutScript("list")));
    }
    board.atMost("./binsense list", list, 1.5, " s");

    Path quickstart = env.checkout().resolve("workspace/experiments/quickstart.yaml");
    double seconds =
        ChildProcess.time(env.binsense("run", quickstart.toString(), "--threads=2", "--out=out"));
    board.atMost("quickstart.yaml on two threads", Samples.of(seconds), 30, " s");
  }
}
