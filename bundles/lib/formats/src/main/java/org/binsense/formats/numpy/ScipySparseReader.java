package org.binsense.formats.numpy;

import java.io.IOException;
import org.binsense.api.BadInputException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.assemble.SparseBuilder;
import org.binsense.formats.binary.BinaryNumberReader;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** The five forms that scipy.sparse.save_npz writes: csr, csc, coo, bsr and dia. */
final class ScipySparseReader {
  private final FileLocation file;
  private final NpzReader arrays;
  private final int rows;
  private final int columns;
  private final boolean vector;
  private final NpyArray data;
  private final BinaryNumberReader values;
  private final SparseBuilder builder;

  ScipySparseReader(FileLocation file, NpzReader arrays) throws IOException {
    this.file = file;
    this.arrays = arrays;
    BinaryNumberReader shape = arrays.open("shape").values();
    if (shape.count() != 1 && shape.count() != 2) {
      throw file.error(
          "the array has %d dimensions, and a matrix has two. Save one slice.", shape.count());
    }
    vector = shape.count() == 1;
    long height = vector ? 1 : (long) shape.next();
    long width = (long) shape.next();
    SizeLimits.checkSize(file, height, width);
    rows = (int) height;
    columns = (int) width;
    data = arrays.open("data");
    values = data.values();
    builder = new SparseBuilder(file, rows, columns, values.count());
  }

  SensingMatrix read() throws IOException {
    String format = arrays.open("format").word();
    switch (format) {
      case "csr" -> compressed(rows, true);
      case "csc" -> compressed(columns, false);
      case "coo" -> coordinates();
      case "bsr" -> blocks();
      case "dia" -> diagonals();
      default ->
          throw file.error(
              "the sparse form %s is unknown. Save the matrix as csr.", FileLocation.quote(format));
    }
    return builder.build(false);
  }

  private void compressed(int lines, boolean byRows) throws IOException {
    BinaryNumberReader indices = indices("indices", values.count());
    int[] starts = arrays.open("indptr").values().toStarts(lines, values.count());
    for (int line = 0; line < lines; line++) {
      for (int e = starts[line]; e < starts[line + 1]; e++) {
        double index = indices.next();
        builder.addChecked(byRows ? line : index, byRows ? index : line, values.next());
      }
    }
  }

  private void coordinates() throws IOException {
    boolean oneRow = vector && arrays.has("coords");
    BinaryNumberReader rowOf = oneRow ? null : indices("row", values.count());
    BinaryNumberReader columnOf = indices(oneRow ? "coords" : "col", values.count());
    for (long e = 0; e < values.count(); e++) {
      builder.addChecked(rowOf == null ? 0 : rowOf.next(), columnOf.next(), values.next());
    }
  }

  /** The data's shape is (blocks, height, width), and the indices count blocks. */
  private void blocks() throws IOException {
    long[] shape = data.shape();
    if (shape.length != 3
        || data.isFortran()
        || shape[1] < 1
        || shape[2] < 1
        || rows % shape[1] != 0
        || columns % shape[2] != 0) {
      throw wrongShape("data");
    }
    int height = (int) shape[1];
    int width = (int) shape[2];
    BinaryNumberReader indices = indices("indices", shape[0]);
    int[] starts = arrays.open("indptr").values().toStarts(rows / height, shape[0]);
    for (int line = 0; line < rows / height; line++) {
      for (int block = starts[line]; block < starts[line + 1]; block++) {
        double left = indices.next() * width;
        for (int cell = 0; cell < height * width; cell++) {
          int row = line * height + cell / width;
          builder.addChecked(row, left + cell % width, values.next());
        }
      }
    }
  }

  /** Row d of the data has, in column j, the entry at (j - offsets[d], j), if that is inside. */
  private void diagonals() throws IOException {
    long[] shape = data.shape();
    if (shape.length != 2) {
      throw wrongShape("data");
    }
    int[] offsets = indices("offsets", shape[0]).toInts();
    for (long e = 0; e < values.count(); e++) {
      long column = data.isFortran() ? e / shape[0] : e % shape[1];
      long row = column - offsets[(int) (data.isFortran() ? e % shape[0] : e / shape[1])];
      double value = values.next();
      if (row >= 0 && row < rows && column < columns) {
        builder.addChecked((double) row, (double) column, value);
      }
    }
  }

  private BinaryNumberReader indices(String name, long count) throws IOException {
    BinaryNumberReader indices = arrays.open(name).values();
    if (indices.count() != count) {
      throw wrongShape(name);
    }
    return indices;
  }

  private BadInputException wrongShape(String name) {
    return file.error(
        "the shape of its array '%s' does not fit the rest. Save the matrix again, as csr.", name);
  }
}
