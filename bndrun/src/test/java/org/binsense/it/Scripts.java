package org.binsense.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Pieces of shell scripts, and ways to read what they print. */
final class Scripts {
  static final String SMALL =
      """
      pipeline mine gallager:degree=4 bp
      set rows=32 columns=128 k=3 ebn0=0,2 trials=20
      """;

  /** A draft whose run ends only when it is stopped. */
  static final String ENDLESS = SMALL + "set trials 1000000000\n";

  private Scripts() {}

  /** Runs a script in an embedded shell. A dollar sign and a slash stand for the folder. */
  static Outcome run(Embedded felix, Path folder, String script) throws IOException {
    Path file = Files.writeString(folder.resolve("script"), script.replace("$/", folder + "/"));
    return felix.run("shell", file.toString());
  }

  /** Returns the name, k, Eb/N0, trials and errors of each of a pipeline's rows in tables. */
  static List<List<String>> counts(String tables, String pipeline) {
    return tables
        .lines()
        .filter(line -> line.startsWith(pipeline + " "))
        .map(line -> List.of(line.split(" +")).subList(0, 5))
        .toList();
  }
}
