package org.binsense.benchmarks;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, and compares each kernel with the machine's limit. */
record KernelBenchmarks(BenchmarkEnvironment env, Scoreboard board) {
  private static final TimeValue ITERATION = TimeValue.milliseconds(200);
  private static final int WARM_UP_ITERATIONS = 10;

  void measure() throws IOException, InterruptedException {
    Map<HardwareLimit, Double> limits = new EnumMap<>(HardwareLimit.class);
    for (String line : ChildProcess.run(env.compiled("limits")).output().lines().toList()) {
      String[] words = line.split(" ", 2);
      limits.put(HardwareLimit.valueOf(words[0]), Double.valueOf(words[1]));
    }
    Collection<RunResult> results = runJmh();
    board.note(
        "%-34s %10s %6s  %s", "kernel", "µs a call", "share", "rate and limit, in 10^9 a second");
    for (RunResult result : results) {
      Work work = workOf(result.getParams().getBenchmark());
      double calls = result.getPrimaryResult().getStatistics().getPercentile(50);
      double rate = calls * (double) work.amount();
      double limit = Objects.requireNonNull(limits.get(work.limit()));
      board.note(
          "%-34s %10s %5.0f%%  %s of %s %s",
          work.name(),
          Samples.text(1e6 / calls),
          100 * rate / limit,
          Samples.text(rate / 1e9),
          Samples.text(limit / 1e9),
          work.limit().units);
    }
  }

  private Collection<RunResult> runJmh() throws IOException {
    var options =
        new OptionsBuilder()
            .forks(1)
            .warmupIterations(WARM_UP_ITERATIONS)
            .warmupTime(ITERATION)
            .measurementIterations(env.rounds())
            .measurementTime(ITERATION)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    try {
      return new Runner(options.build()).run();
    } catch (RunnerException e) {
      throw new IOException("JMH failed: " + e.getMessage(), e);
    }
  }

  private static Work workOf(String benchmark) {
    int dot = benchmark.lastIndexOf('.');
    try {
      Method method =
          Class.forName(benchmark.substring(0, dot)).getMethod(benchmark.substring(dot + 1));
      return Objects.requireNonNull(method.getAnnotation(Work.class), benchmark + " lacks @Work");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot find " + benchmark, e);
    }
  }
}
