package org.binsense.formats.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.assemble.SparseBuilder;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.io.SizeLimits;

/**
 * Reads David MacKay's alist format: the size as columns and rows, the two largest degrees, the
 * degrees, and then every column's rows and every row's columns, counted from 1 and perhaps padded
 * with zeros. The degrees say where a list ends, so a long one may be wrapped.
 */
public final class AlistReader {
  private final Tokenizer tokens;

  private AlistReader(Tokenizer tokens) {
    this.tokens = tokens;
  }

  public static SparseMatrix read(InputFile input) throws IOException {
    try (Tokenizer tokens = new Tokenizer(input)) {
      return new AlistReader(tokens).matrix(input);
    }
  }

  private SparseMatrix matrix(InputFile input) throws IOException {
    long columns = next("the number of columns");
    long rows = next("the number of rows");
    if (tokens.hasWord()) {
      throw tokens.error(
          "there is more than the columns and the rows. A code over GF(q) cannot be read; save a"
              + " real-valued matrix as Matrix Market.");
    }
    SizeLimits.checkSize(tokens, rows, columns);
    next("the largest degree of a column");
    next("the largest degree of a row");
    int[] columnDegrees = degrees("column", (int) columns, (int) rows);
    int[] rowDegrees = degrees("row", (int) rows, (int) columns);
    long entries = Arrays.stream(columnDegrees).asLongStream().sum();
    long byRows = Arrays.stream(rowDegrees).asLongStream().sum();
    if (entries != byRows) {
      throw tokens.error(
          "the halves disagree: the columns' degrees add up to %d, and the rows' to %d. Check that"
              + " the first line gives columns, then rows.",
          entries, byRows);
    }
    SparseBuilder.checkDeclaredSize(input, rows, columns, entries);
    int[][] rowsOf = new int[(int) columns][];
    for (int j = 0; j < columns; j++) {
      rowsOf[j] = list("column", j, columnDegrees[j], "row", (int) rows);
    }
    SparseMatrix matrix = SparseMatrix.ofOnes((int) rows, rowsOf);
    for (int i = 0; i < rows; i++) {
      compare(i, list("row", i, rowDegrees[i], "column", (int) columns), matrix.columnsOf(i));
    }
    while (tokens.seekWord()) {
      if (!tokens.word().chars().allMatch(c -> c == '0')) {
        throw tokens.error("the file goes on after its last row. Check the size and the degrees.");
      }
    }
    return matrix;
  }

  private int[] degrees(String kind, int count, int largest) throws IOException {
    IntStream.Builder degrees = IntStream.builder();
    String meaning = "the degree of a " + kind;
    for (int line = 0; line < count; line++) {
      long degree = next(meaning);
      if (degree > largest) {
        throw tokens.error(
            "%s %d has degree %d, but only %d places. Check that the first line gives columns, then"
                + " rows.",
            kind, line + 1, degree, largest);
      }
      degrees.add((int) degree);
    }
    return degrees.build().toArray();
  }

  /** Returns the ascending indices, from 0, in one column or row. */
  private int[] list(String kind, int line, int degree, String other, int size) throws IOException {
    int[] indices = new int[degree];
    for (int e = 0; e < degree; ) {
      long index = next("an index");
      if (index > size) {
        throw tokens.error(
            "%s %d lists %s %d, outside 1 to %d. Check the index, and that the first line gives"
                + " columns, then rows.",
            kind, line + 1, other, index, size);
      }
      if (index == 0 && e > 0) {
        throw tokens.error(
            "%s %d has degree %d, but its list ends after %d. Check the degree, and count from 1.",
            kind, line + 1, degree, e);
      }
      if (index > 0) {
        indices[e++] = (int) index - 1;
      }
    }
    Arrays.sort(indices);
    for (int e = 1; e < degree; e++) {
      if (indices[e] == indices[e - 1]) {
        throw tokens.error(
            "%s %d lists %s %d twice. Check its degree of %d, and count from 1.",
            kind, line + 1, other, indices[e] + 1, degree);
      }
    }
    return indices;
  }

  private void compare(int row, int[] listed, int[] implied) {
    int at = Arrays.mismatch(listed, implied);
    if (at < 0) {
      return;
    }
    boolean surplus = at < listed.length && (at == implied.length || listed[at] < implied[at]);
    String rowName = "row " + (row + 1);
    String columnName = "column " + ((surplus ? listed[at] : implied[at]) + 1);
    throw tokens.error(
        "the halves disagree: %1$s lists %2$s, but %2$s does not list %1$s. Mend one of them.",
        surplus ? rowName : columnName, surplus ? columnName : rowName);
  }

  private long next(String meaning) throws IOException {
    tokens.seekWord();
    return tokens.count(meaning);
  }
}
