package org.binsense.formats.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.assemble.DenseBuilder;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.NumberText;
import org.binsense.formats.io.SizeLimits;

/** Reads a sequence of binary numbers from a stream. It reads no byte past the last of them. */
public final class BinaryNumberReader {
  private static final int CHUNK = 2048;

  private final FileLocation place;
  private final InputStream in;
  private final NumberType type;
  private final long count;
  private final ByteBuffer chunk;
  private long fetched;

  public BinaryNumberReader(
      FileLocation place, InputStream in, NumberType type, ByteOrder order, long count) {
    SizeLimits.checkEntries(place, count);
    this.place = place;
    this.in = in;
    this.type = type;
    this.count = count;
    this.chunk = ByteBuffer.allocate((int) Math.min(count, CHUNK) * type.bytes()).order(order);
    chunk.limit(0);
  }

  public long count() {
    return count;
  }

  public double next() throws IOException {
    if (!chunk.hasRemaining()) {
      fetch();
    }
    return type.read(chunk);
  }

  private void fetch() throws IOException {
    if (fetched == count) {
      throw place.error("its %d values are too few for the matrix. Save it again.", count);
    }
    int wanted = (int) Math.min(count - fetched, CHUNK) * type.bytes();
    int read = in.readNBytes(chunk.array(), 0, wanted);
    fetched += read / type.bytes();
    if (read < wanted) {
      throw place.error(
          "the file is cut off after %d of its %d values. Copy or save it again.", fetched, count);
    }
    chunk.position(0).limit(wanted);
  }

  /** Reads all values as whole numbers. Memory grows only as they are read. */
  public int[] toInts() throws IOException {
    SizeLimits.checkHeap(place, 2 * count * Integer.BYTES);
    IntStream.Builder ints = IntStream.builder();
    for (long e = 0; e < count; e++) {
      double value = next();
      if (value != (int) value) {
        throw place.error(
            "value %d is %s, which is past the limit for a size or an index. Check the file.",
            e + 1, NumberText.format(value));
      }
      ints.add((int) value);
    }
    return ints.build().toArray();
  }

  /**
   * Reads all values as the starts of compressed rows or columns, and the end of the last.
   *
   * @param entries how many indices there are
   */
  public int[] toStarts(int lines, long entries) throws IOException {
    if (count != lines + 1L) {
      throw place.error(
          "it has %d starts of rows or columns, and needs %d. Save the matrix again.",
          count, lines + 1L);
    }
    int[] starts = toInts();
    for (int line = 0; line <= lines; line++) {
      if ((line == 0 ? starts[0] != 0 : starts[line] < starts[line - 1])
          || starts[line] > entries) {
        throw place.error(
            "start %d is %d, which is out of order or outside 0 to %d. Save the matrix again.",
            line + 1, starts[line], entries);
      }
    }
    return starts;
  }

  /** Reads all values as a dense array. Sides of length 1 beyond the second are dropped. */
  public SensingMatrix toMatrix(long[] shape, boolean byColumns) throws IOException {
    long[] sides = shape.length > 2 ? Arrays.stream(shape).filter(n -> n != 1).toArray() : shape;
    if (sides.length > 2) {
      throw place.error(
          "the array has %d dimensions, and a matrix has two. Save one slice of it.", sides.length);
    }
    long rows = sides.length > 0 ? sides[0] : 1;
    long columns = sides.length > 1 ? sides[1] : 1;
    SizeLimits.checkSize(place, rows, columns);
    if (rows * columns != count) {
      throw place.error(
          "the size is %d × %d, but there are %d values. Save it again.", rows, columns, count);
    }
    DenseBuilder builder =
        byColumns || columns == 1
            ? DenseBuilder.byColumns(place, (int) rows)
            : DenseBuilder.byRows(place, (int) columns);
    for (long e = 0; e < count; e++) {
      builder.add(next());
    }
    return builder.build();
  }
}
