package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How soon {@code run --watch} prints the results of a changed plug-in. */
final class WatchBenchmark {
  /** The table has a row that starts so. */
  private static final String RESULT = "\nedited ";

  private static final String IDLE = "watching ";

  /** Stands for the time that an edit takes. */
  private static final long PAUSE_MILLIS = 700;

  private WatchBenchmark() {}

  static void measure(BenchmarkEnvironment env, Scoreboard board)
      throws IOException, InterruptedException {
    String descriptor = env.descriptor("watch.yaml");
    List<byte[]> sources = new ArrayList<>();
    List<byte[]> jars = new ArrayList<>();
    for (int edit = 0; edit <= env.rounds(); edit++) {
      var plugin = EditedPlugin.unseen();
      sources.add(plugin.source());
      jars.add(plugin.jar(env));
    }
    report(board, "saving a one-file decoder", delays(env, descriptor, "Edited.java", sources), 3);
    report(board, "dropping a jar", delays(env, descriptor, "edited.jar", jars), 1);
  }

  /** A user feels each wait, so the longest counts. */
  private static void report(Scoreboard board, String subject, Samples delays, double target) {
    board.report(
        subject,
        delays + " s to the new result",
        "at most %s each time".formatted(Samples.text(target)),
        delays.max() <= target);
  }

  private static Samples delays(
      BenchmarkEnvironment env, String descriptor, String name, List<byte[]> versions)
      throws IOException, InterruptedException {
    Path file = env.plugins().resolve(name);
    Files.write(file, versions.get(0));
    var delays = new Samples();
    try (var run =
        new ChildProcess(env.binsense("run", descriptor, "--watch", "--out=" + name + ".out"))) {
      for (byte[] version : versions.subList(1, versions.size())) {
        run.await(IDLE);
        run.pause(PAUSE_MILLIS);
        double saved = run.seconds();
        Files.write(file, version);
        run.await(RESULT);
        delays.add(run.seconds() - saved);
      }
    }
    Files.delete(file);
    return delays;
  }
}
