package org.binsense.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.binsense.api.FileReference;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.FileNames;
import org.binsense.formats.MatrixFiles;
import org.binsense.formats.data.NamedMatrix;

/** Loads a matrix of ten million entries, against one of a million in the same format. */
record FileLoadBenchmark(BenchmarkEnvironment env, Scoreboard board) {
  private static final int SMALL = 1_000_000;
  private static final int GROWTH = 10;
  private static final int DEGREE = 10;

  /** Linear cost gives 10 and quadratic 100. The rest is for longer indices and missed caches. */
  private static final double MAX_RATIO = 15;

  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The thread's processor time, and all the memory that it took, which bounds the peak. */
  private record Cost(double seconds, double bytes) {}

  void measure() throws IOException {
    NamedMatrix small = draw(SMALL);
    NamedMatrix large = draw(GROWTH * SMALL);
    for (String format : List.of("alist", "mtx", "npz", "mat")) {
      FileReference smallFile = FileNames.ofPath(env.folder().resolve("small." + format));
      FileReference largeFile = FileNames.ofPath(env.folder().resolve("large." + format));
      MatrixFiles.write(small, smallFile);
      MatrixFiles.write(large, largeFile);
      compare(format, smallFile, largeFile);
      Files.delete(largeFile.path());
    }
  }

  private void compare(String format, FileReference small, FileReference large) throws IOException {
    var time = new Samples();
    var memory = new Samples();
    var seconds = new Samples();
    var bytes = new Samples();
    // Once compiled, the small load is at its fastest and the ratio at its highest.
    load(large, GROWTH * SMALL);
    load(small, SMALL);
    for (int round = 0; round < env.rounds(); round++) {
      Cost few = load(small, SMALL);
      Cost many = load(large, GROWTH * SMALL);
      time.add(many.seconds() / few.seconds());
      memory.add(many.bytes() / few.bytes());
      seconds.add(many.seconds());
      bytes.add(many.bytes() / (GROWTH * SMALL));
    }
    board.atMost(format + ", time for ten times the entries", time, MAX_RATIO, " times");
    board.atMost(format + ", memory for ten times the entries", memory, MAX_RATIO, " times");
    board.detail(
        "%s s for ten million; %s bytes allocated for each", seconds, Samples.text(bytes.median()));
  }

  private static Cost load(FileReference file, int entries) throws IOException {
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    long nanos = THREAD.getCurrentThreadCpuTime();
    if (MatrixFiles.readMatrix(file).toSparse().entries() != entries) {
      throw new IOException(file + " did not read back with all its entries");
    }
    return new Cost(
        (THREAD.getCurrentThreadCpuTime() - nanos) / 1e9,
        (double) (THREAD.getCurrentThreadAllocatedBytes() - bytes));
  }

  /** Each column has a one at a random place in each of ten bands of rows. */
  private static NamedMatrix draw(int entries) {
    int[][] rowsOf = new int[entries / DEGREE][DEGREE];
    int band = rowsOf.length / (8 * DEGREE);
    var random = new SplittableRandom(entries);
    for (int[] column : rowsOf) {
      Arrays.setAll(column, layer -> layer * band + random.nextInt(band));
    }
    return NamedMatrix.of(SparseMatrix.ofOnes(DEGREE * band, rowsOf));
  }
}
