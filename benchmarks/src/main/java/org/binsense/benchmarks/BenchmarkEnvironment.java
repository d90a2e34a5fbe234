package org.binsense.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Where a group of benchmarks works, and the programs that it can start there.
 *
 * @param folder empty at first, and removed at the end
 */
record BenchmarkEnvironment(Path checkout, Path folder, int rounds) {
  Path installation() {
    return checkout.resolve("bndrun/target/binsense");
  }

  Path plugins() throws IOException {
    return Files.createDirectories(folder.resolve("plugins"));
  }

  ProcessBuilder command(List<String> words) {
    return new ProcessBuilder(words).directory(folder.toFile());
  }

  /** Returns a command line of the installed binsense, which sees no plug-in of the user's. */
  ProcessBuilder binsense(String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.add(0, installation().resolve("bin/binsense").toString());
    words.addAll(List.of("--plugins", plugins().toString()));
    return command(words);
  }

  /** Copies a descriptor from {@code benchmarks/descriptors}, and returns its name. */
  String descriptor(String name) throws IOException {
    Files.copy(checkout.resolve("benchmarks/descriptors").resolve(name), folder.resolve(name));
    return name;
  }

  /** Compiles a program in {@code benchmarks/baselines}, and returns its command line. */
  ProcessBuilder compiled(String name) throws IOException, InterruptedException {
    String program = folder.resolve(name).toString();
    require(
        List.of("gcc", "-O3", "-march=native", baseline(name + ".c"), "-lm", "-o", program),
        "this needs gcc on the PATH");
    return command(List.of(program));
  }

  /** Returns the command line of a script in {@code benchmarks/baselines}, on one thread. */
  ProcessBuilder python(String name, String library) throws IOException, InterruptedException {
    require(
        List.of("python3", "-c", "import " + library),
        "this needs python3 on the PATH with %s (pip install %s)".formatted(library, library));
    ProcessBuilder script = command(List.of("python3", "-B", baseline(name + ".py")));
    Map<String, String> environment = script.environment();
    // These two would keep OpenBLAS from its best kernel.
    environment.remove("OPENBLAS_CORETYPE");
    environment.remove("OPENBLAS_L2_SIZE");
    for (String threads : List.of("OPENBLAS", "OMP", "MKL")) {
      environment.put(threads + "_NUM_THREADS", "1");
    }
    return script;
  }

  private String baseline(String file) {
    return checkout.resolve("benchmarks/baselines").resolve(file).toString();
  }

  private void require(List<String> words, String need) throws IOException, InterruptedException {
    try {
      Child.run(command(words));
    } catch (IOException e) {
      throw new IOException(need + ". " + e.getMessage(), e);
    }
  }
}
