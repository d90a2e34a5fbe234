package org.binsense.shell.matrix;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.FileNames;
import org.binsense.formats.MatrixFiles;
import org.binsense.formats.data.DenseMatrix;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.trial.RandomStreams;
import org.binsense.shell.Console;

/** Where the commands get a matrix from, and what they do to it. */
public final class Matrices {
  private static final double HEAP_SHARE = 0.6;

  private Matrices() {}

  /** Reads a file, and passes on what the reader has to say. */
  public static NamedMatrix read(String file, boolean transpose, Console console)
      throws InterruptedException {
    NamedMatrix read = Interruptible.call(() -> MatrixFiles.readMatrix(FileNames.parse(file)));
    read.notes().forEach(console::notice);
    return transpose ? Interruptible.call(() -> transposed(read)) : read;
  }

  /** Draws from a plug-in that has a size of its own, or has been given one. */
  public static SensingMatrix draw(
      ConfiguredPlugin<MatrixFactory> ensemble, long seed, Console console) {
    try {
      return ConfiguredPlugin.fixedMatrix(ensemble, console::notice)
          .orElseGet(() -> drawAtSize(ensemble, seed));
    } catch (UnsuitableException e) {
      throw refusal(ensemble, e);
    }
  }

  private static SensingMatrix drawAtSize(ConfiguredPlugin<MatrixFactory> ensemble, long seed) {
    int rows = ensemble.rows(0);
    int columns = ensemble.columns(0);
    if (rows == 0 || columns == 0) {
      throw new BadInputException("give the matrix's size, as in --rows 512 --columns 4096.");
    }
    if (Math.max(rows, columns) > MatrixFiles.MAX_DIMENSION) {
      throw new BadInputException(
          "a matrix file has at most %d rows or columns. Ask for fewer."
              .formatted(MatrixFiles.MAX_DIMENSION));
    }
    long bytes = ensemble.factory().bytesNeeded(rows, columns, ensemble.parameters());
    if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%d rows by %d columns need about %,.1f GiB of memory. Ask for fewer, or give Java"
                  + " more, as in JAVA_OPTS=-Xmx32g.",
              rows,
              columns,
              bytes / (double) (1 << 30)));
    }
    return ensemble
        .factory()
        .draw(rows, columns, ensemble.parameters(), RandomStreams.outsideRun(seed, "matrix"));
  }

  /** Words a plug-in's refusal as a run does. */
  public static BadInputException refusal(ConfiguredPlugin<?> binding, UnsuitableException e) {
    String reason = String.valueOf(e.getMessage());
    return new BadInputException(
        "the %s refuses: %s%s".formatted(binding.plugin(), reason, reason.endsWith(".") ? "" : "."),
        e);
  }

  static NamedMatrix transposed(NamedMatrix named) {
    SensingMatrix turned =
        named.matrix().sparse().map(Matrices::transposed).orElseGet(() -> dense(named.matrix()));
    return new NamedMatrix(turned, named.columnNames(), named.rowNames(), named.notes());
  }

  private static SensingMatrix transposed(SparseMatrix matrix) {
    int[][] places = new int[matrix.rows()][];
    double[][] values = new double[matrix.rows()][];
    Arrays.setAll(places, matrix::columnsOf);
    Arrays.setAll(values, matrix::valuesOfRow);
    return SparseMatrix.ofValues(matrix.columns(), places, values);
  }

  private static SensingMatrix dense(SensingMatrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      matrix.column(j, column);
      for (int i = 0; i < column.length; i++) {
        rows[i][j] = column[i];
      }
    }
    return new DenseMatrix(rows);
  }

  /**
   * Writes on this thread, so that Ctrl-C ends the writing of a dense matrix at its next column and
   * the unfinished file is still cleared away.
   */
  public static void write(NamedMatrix named, FileReference file) {
    MatrixFiles.write(
        new NamedMatrix(
            new Heedful(named.matrix()), named.rowNames(), named.columnNames(), named.notes()),
        file);
  }

  static void checkInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private record Heedful(SensingMatrix matrix) implements SensingMatrix {
    @Override
    public int rows() {
      return matrix.rows();
    }

    @Override
    public int columns() {
      return matrix.columns();
    }

    @Override
    public void multiply(double[] x, double[] into) {
      matrix.multiply(x, into);
    }

    @Override
    public void correlate(double[] r, double[] into) {
      checkInterrupted();
      matrix.correlate(r, into);
    }

    @Override
    public void column(int index, double[] into) {
      checkInterrupted();
      matrix.column(index, into);
    }

    @Override
    public Optional<SparseMatrix> sparse() {
      return matrix.sparse();
    }
  }
}
