package org.binsense.formats.matlab;

import java.io.IOException;
import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.assemble.SparseBuilder;
import org.binsense.formats.binary.BinaryNumberReader;
import org.binsense.formats.binary.NumberType;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** One array of a MAT file, whose flags, size and name have been read. */
final class MatVariable {
  private final ElementReader elements;
  private final int flags;
  private final long[] size;
  private final String name;

  MatVariable(ElementReader elements) throws IOException {
    this.elements = elements;
    flags = (int) elements.next().headerField()[0];
    size = kind() == Level5.CLASS_OPAQUE ? new long[] {1, 1} : elements.next().headerField();
    name = elements.next().name();
  }

  String name() {
    return name;
  }

  private int kind() {
    return flags & 0xff;
  }

  private boolean isNumeric() {
    return kind() >= Level5.CLASS_SPARSE && kind() <= Level5.CLASS_UINT64;
  }

  /** Tells whether this has more than one number, and so may be the array that the user means. */
  boolean isNumericArray() {
    return isNumeric() && Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b) > 1;
  }

  SensingMatrix read(FileLocation file) throws IOException {
    FileLocation place = file.at("variable " + FileLocation.quote(name));
    elements.setPlace(place);
    if (!isNumeric()) {
      throw place.error("%s", explainNonNumeric());
    }
    if ((flags & Level5.FLAG_COMPLEX) != 0) {
      throw place.error("the array is complex. Save a real one.");
    }
    elements.next();
    return isSparse() ? sparse(place) : elements.values().toMatrix(size, true);
  }

  /** Octave gives a logical sparse matrix the class of a dense one, whose data would be bytes. */
  private boolean isSparse() {
    return kind() == Level5.CLASS_SPARSE
        || (kind() == Level5.CLASS_UINT8 && isLogical() && elements.type() == Level5.MI_INT32);
  }

  private boolean isLogical() {
    return (flags & Level5.FLAG_LOGICAL) != 0;
  }

  private String explainNonNumeric() {
    return switch (kind()) {
      case Level5.CLASS_CELL -> "this is a cell array. Save a matrix, as from cell2mat.";
      case Level5.CLASS_STRUCT ->
          "this is a struct. Save its fields as variables: save(FILE, '-struct', NAME).";
      case Level5.CLASS_CHAR -> "this is text. Save numbers.";
      default -> "this is a table or another object. Save a matrix, as from table2array.";
    };
  }

  /** There may be more row indices and values than entries, as room to grow. */
  private SensingMatrix sparse(FileLocation place) throws IOException {
    SizeLimits.checkSize(place, size[0], size[1]);
    int columns = (int) size[1];
    BinaryNumberReader indices = elements.values();
    SparseBuilder.checkDeclaredSize(place, size[0], columns, indices.count());
    int[] rowOf = indices.toInts();
    int[] starts = elements.next().values().toStarts(columns, rowOf.length);
    int entries = starts[columns];
    elements.next();
    // MATLAB tags the values of a logical matrix as doubles, but writes one byte for each.
    boolean mislabelled =
        isLogical()
            && elements.type() == Level5.MI_DOUBLE
            && (elements.bytes() < (long) entries * Double.BYTES
                || elements.bytes() == rowOf.length);
    BinaryNumberReader values =
        mislabelled ? elements.valuesAs(NumberType.BOOLEAN) : elements.values();
    SparseBuilder builder = new SparseBuilder(place, (int) size[0], columns, rowOf.length);
    for (int j = 0; j < columns; j++) {
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        builder.addChecked(rowOf[e], j, values.next());
      }
    }
    return builder.build(false);
  }
}
