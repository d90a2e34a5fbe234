package org.binsense.formats.matlab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.io.BoundedInflaterStream;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.io.SizeLimits;

/**
 * Reads MATLAB's files of versions 5 to 7. The usual Java library, MFL, is unsuitable: it allocates
 * whatever size a tag declares, and refuses MATLAB's sparse matrices that are logical or have room
 * to grow.
 */
public final class MatReader {
  private static final int MAX_VARIABLES = 10_000;
  private static final int LEVEL_4_FIELDS = 5;

  private final InputFile input;
  private final ByteOrder order;
  private final Map<String, Long> offsets = new LinkedHashMap<>();
  private final Set<String> likely = new HashSet<>();

  /** Takes a file whose start was accepted. */
  public MatReader(InputFile input, byte[] start) {
    this.input = input;
    this.order = order(start);
    if (ByteBuffer.wrap(start).order(order).getShort(124) != Level5.VERSION) {
      throw input.error(
          "this is a MATLAB 7.3 (HDF5) file. Load it in MATLAB, and save it again with save(FILE,"
              + " NAME, '-v7').");
    }
  }

  /** Tells whether a file starts with the header of Level 5, which version 7.3 has too. */
  public static boolean accepts(byte[] start) {
    if (start.length < Level5.HEADER_BYTES) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(order(start));
    return header.getShort(126) == ('M' << 8) + 'I' && (header.getShort(124) & 0xff) == 0;
  }

  /**
   * Tells whether a file starts as Level 4 does, which has no signature: with a type below 5000,
   * the rows, the columns, 0 or 1 for complex, and the length of a name.
   */
  public static boolean isLevel4(byte[] start) {
    return start.length >= LEVEL_4_FIELDS * Integer.BYTES
        && Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> ByteBuffer.wrap(start).order(order).asIntBuffer())
            .anyMatch(
                fields ->
                    Integer.compareUnsigned(fields.get(0), 5000) < 0
                        && (fields.get(3) == 0 || fields.get(3) == 1)
                        && fields.get(4) > 1);
  }

  private static ByteOrder order(byte[] header) {
    return header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  public SensingMatrix read() throws IOException {
    indexVariables();
    String name = input.choose("variable", List.copyOf(offsets.keySet()), likely::contains);
    try (InputStream in = input.open()) {
      long offset = Objects.requireNonNull(offsets.get(name));
      in.skipNBytes(offset);
      ElementReader top = new ElementReader(input, in, order).next();
      FileLocation place = input.at("byte " + offset);
      try (InputStream array = openArray(place, top, dataOf(top, in))) {
        SensingMatrix matrix = new MatVariable(new ElementReader(place, array, order)).read(input);
        // Only at its end is the checksum of compressed data tested.
        array.transferTo(OutputStream.nullOutputStream());
        return matrix;
      }
    }
  }

  private void indexVariables() throws IOException {
    try (InputStream in = input.open()) {
      in.skipNBytes(Level5.HEADER_BYTES);
      long offset = Level5.HEADER_BYTES;
      for (int count = 1; hasMore(in); count++) {
        FileLocation place = input.at("byte " + offset);
        if (count > MAX_VARIABLES) {
          throw input.error("it has over %d variables. Save the one you need.", MAX_VARIABLES);
        }
        ElementReader top = new ElementReader(place, in, order).next();
        BoundedInputStream data = dataOf(top, in);
        try (InputStream array = openArray(place, top, data)) {
          var variable = new MatVariable(new ElementReader(place, array, order));
          // The array without a name holds the internal data of objects.
          if (!variable.name().isEmpty()) {
            offsets.put(variable.name(), offset);
            if (variable.isNumericArray()) {
              likely.add(variable.name());
            }
          }
          in.skipNBytes(data.getRemaining());
        } catch (EOFException e) {
          throw place.error(
              "the file is cut off inside a variable of %d bytes. Copy or save it again.",
              top.bytes());
        }
        offset += Level5.TAG_BYTES + top.bytes();
      }
    }
  }

  private static BoundedInputStream dataOf(ElementReader top, InputStream in) throws IOException {
    var data = BoundedInputStream.builder().setInputStream(in).setMaxCount(top.bytes());
    return data.setPropagateClose(false).get();
  }

  private static boolean hasMore(InputStream in) throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  /** Opens the elements of the array that a top-level element holds, perhaps compressed. */
  private InputStream openArray(FileLocation place, ElementReader top, InputStream data)
      throws IOException {
    if (top.type() != Level5.MI_COMPRESSED) {
      top.enter();
      return data;
    }
    InputStream inflated = new BufferedInputStream(new InflaterInputStream(data));
    ElementReader array = new ElementReader(place, inflated, order).next();
    array.enter();
    SizeLimits.checkUnpacked(place, array.bytes());
    return new BoundedInflaterStream(inflated, place, array.bytes());
  }
}
