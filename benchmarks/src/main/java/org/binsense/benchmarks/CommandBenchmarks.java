package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Wall-clock times of whole commands, with the start of the JVM and the report. */
record CommandBenchmarks(BenchmarkEnvironment env, Scoreboard board) {
  /** The JVM needs about 150 MiB beside its heap. */
  private static final String SMALL_HEAP = "-Xmx256m";

  /** A frame of grant-based access, all three phases. */
  void bitTrueFrame() throws IOException, InterruptedException {
    Samples millis = timePerFrame("bit-true.yaml", 300, 1e3, Map.of());
    board.atMost("a bit-true frame of 100 users on one thread", millis, 100, " ms");
  }

  /** A frame of CCS-AMP over 2^20 columns. */
  void ccsAmpFrame() throws IOException, InterruptedException {
    Samples time = timePerFrame("ccs-amp.yaml", 25, 1, Map.of("BINSENSE_OPTS", SMALL_HEAP));
    board.atMost(
        "a hadamard-amp frame of 100 users on one thread, with " + SMALL_HEAP, time, 1, " s");
  }

  private Samples timePerFrame(
      String name, int frames, double unitsPerSecond, Map<String, String> variables)
      throws IOException, InterruptedException {
    String descriptor = env.descriptor(name);
    String trials = "--set=trials=" + frames;
    var times = new Samples();
    for (int round = 0; round < env.rounds(); round++) {
      ProcessBuilder run =
          env.binsense("run", descriptor, "--threads=1", trials, "--out=out" + round);
      run.environment().putAll(variables);
      times.add(unitsPerSecond * ChildProcess.run(run).seconds() / frames);
    }
    return times;
  }

  /** What a new user waits for: the first answer, and the first experiment. */
  void firstUse() throws IOException, InterruptedException {
    var list = new Samples();
    for (int round = 0; round < env.rounds(); round++) {
      list.add(ChildProcess.run(env.checkoutScript("list")).seconds());
    }
    board.atMost("./binsense list", list, 1.5, " s");

    Path quickstart = env.checkout().resolve("workspace/experiments/quickstart.yaml");
    ProcessBuilder run = env.binsense("run", quickstart.toString(), "--threads=2", "--out=out");
    double seconds = ChildProcess.run(run).seconds();
    board.atMost("quickstart.yaml on two threads", Samples.of(seconds), 30, " s");
  }
}
