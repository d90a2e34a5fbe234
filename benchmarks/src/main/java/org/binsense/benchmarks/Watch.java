package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How soon {@code run --watch} prints the results of a changed plug-in. */
final class Watch {
  /** The table has a row that starts so. */
  private static final String RESULT = "\nedited ";

  private static final String IDLE = "watching ";

  /** Stands for the time that an edit takes. */
  private static final long PAUSE_MILLIS = 700;

  private Watch() {}

  static void measure(BenchmarkEnvironment site, Scoreboard board)
      throws IOException, InterruptedException {
    String descriptor = site.descriptor("watch.yaml");
    List<byte[]> sources = new ArrayList<>();
    List<byte[]> jars = new ArrayList<>();
    for (int edit = 0; edit <= site.rounds(); edit++) {
      var plugin = EditedPlugin.unseen();
      sources.add(plugin.source());
      jars.add(plugin.jar(site));
    }
    judge(board, "saving a one-file decoder", delays(site, descriptor, "Edited.java", sources), 3);
    judge(board, "dropping a jar", delays(site, descriptor, "edited.jar", jars), 1);
  }

  /** A user feels each wait, so the longest counts. */
  private static void judge(Scoreboard board, String subject, Samples delays, double target) {
    board.judge(
        subject,
        delays + " s to the new result",
        "at most %s each time".formatted(Samples.text(target)),
        delays.most() <= target);
  }

  private static Samples delays(
      BenchmarkEnvironment site, String descriptor, String name, List<byte[]> versions)
      throws IOException, InterruptedException {
    Path file = site.plugins().resolve(name);
    Files.write(file, versions.get(0));
    var delays = new Samples();
    try (var run =
        new Child(site.binsense("run", descriptor, "--watch", "--out=" + name + ".out"))) {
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
