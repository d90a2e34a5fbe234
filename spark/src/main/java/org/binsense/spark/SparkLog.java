package org.binsense.spark;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.appender.FileAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.spark.SparkConf;

/** Keeps Spark's log off the terminal. */
final class SparkLog {
  static final String LEVEL = "spark.log.level";

  // A local cluster's worker may stop while it still deletes the run's folders. Scala then prints
  // the refused callback's stack trace, which is harmless, straight to System.err.
  static {
    PrintStream terminal = System.err;
    System.setErr(
        new PrintStream(terminal, true) {
          @Override
          public void println(Object line) {
            if (!Thread.currentThread().getName().equals("worker-cleanup-thread")) {
              terminal.println(line);
            }
          }
        });
  }

  private SparkLog() {}

  /** An executor would write four lines a task, whatever the setting says. */
  static void applyLevel(SparkConf settings) {
    Configurator.setRootLevel(Level.toLevel(settings.get(LEVEL, ""), Level.WARN));
  }

  /** Takes the place of whatever logging was set up, as by spark-submit or an earlier run. */
  static void sendTo(Path file) {
    // After spark-submit, Spark's first message would put its own set-up back. Have that over with.
    new SparkConf(false).initializeLogIfNecessary(false, true);
    var builder = ConfigurationBuilderFactory.newConfigurationBuilder();
    var configuration = builder.add(builder.newRootLogger(Level.WARN)).build();
    var layout = PatternLayout.newBuilder().withPattern("%d{ISO8601} %p %c{1}: %m%n%ex").build();
    FileAppender.Builder<?> appending = FileAppender.newBuilder();
    appending.withFileName(file.toString());
    appending.setName("run");
    appending.setLayout(layout);
    Appender appender = appending.build();
    appender.start();
    configuration.addAppender(appender);
    configuration.getRootLogger().addAppender(appender, null, null);
    Configurator.reconfigure(configuration);
  }

  /** Adds the logs of a local cluster's executors, and removes their folder with its archives. */
  static void gather(Path work, Path file) {
    try (Stream<Path> tree = Files.walk(work)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        if (path.endsWith("stderr")) {
          Files.writeString(file, "\nExecutor " + work.relativize(path).getName(0) + ":\n", APPEND);
          Files.write(file, Files.readAllBytes(path), APPEND);
        }
        Files.delete(path);
      }
    } catch (IOException e) {
      // No executor has started, or the folder stays for the user to remove.
    }
  }

  /** Returns the first line of an exception, as a sentence. */
  static String firstLine(Throwable thrown) {
    String message = thrown.getMessage() == null ? thrown.toString() : thrown.getMessage();
    String line = message.lines().findFirst().orElse("").strip();
    return line.endsWith(".") ? line : line + ".";
  }
}
