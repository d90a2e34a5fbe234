package org.binsense.formats.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.binary.BinaryNumberReader;
import org.binsense.formats.binary.LongDouble;
import org.binsense.formats.binary.NumberType;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** An array in NumPy's format (numpy.lib.format, versions 1 to 3) whose header has been read. */
public final class NpyArray {
  static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);

  private static final int MAX_HEADER_BYTES = 1 << 17;
  private static final int MAX_WORD_BYTES = 64;
  private static final Pattern DESCR = field("descr", "(\\[|['\"][^'\"]{0,32})");
  private static final Pattern FORTRAN = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([\\d\\s,L]{0,800})\\)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Map<String, NumberType> TYPES =
      Map.ofEntries(
          Map.entry("b1", NumberType.BOOLEAN),
          Map.entry("i1", NumberType.INT8),
          Map.entry("u1", NumberType.UINT8),
          Map.entry("i2", NumberType.INT16),
          Map.entry("u2", NumberType.UINT16),
          Map.entry("i4", NumberType.INT32),
          Map.entry("u4", NumberType.UINT32),
          Map.entry("i8", NumberType.INT64),
          Map.entry("u8", NumberType.UINT64),
          Map.entry("f2", NumberType.FLOAT16),
          Map.entry("f4", NumberType.FLOAT32),
          Map.entry("f8", NumberType.FLOAT64),
          Map.entry("f12", NumberType.X86_IN_12),
          Map.entry("f16", NumberType.FLOAT128));

  private final FileLocation place;
  private final InputStream in;
  private final String code;
  private final ByteOrder order;
  private final boolean fortran;
  private final long[] shape;

  public NpyArray(FileLocation place, InputStream in) throws IOException {
    this.place = place;
    this.in = in;
    String header = header();
    String descr = find(DESCR, "descr", header);
    code = descr.replaceFirst("^['\"][<>|=]?", "");
    order = descr.contains(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    fortran = find(FORTRAN, "fortran_order", header).equals("True");
    Matcher sides = DIGITS.matcher(find(SHAPE, "shape", header));
    shape = sides.results().mapToLong(side -> (long) Double.parseDouble(side.group())).toArray();
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s{0,9}:\\s{0,9}" + value);
  }

  private String header() throws IOException {
    if (!Arrays.equals(bytes(MAGIC.length), MAGIC)) {
      throw place.error("this is not NumPy's format. Save the array with numpy.save.");
    }
    int version = bytes(2)[0];
    if (version < 1 || version > 3) {
      throw place.error(
          "its header has version %d, and 1 to 3 can be read. Save it with numpy.save.", version);
    }
    ByteBuffer field = ByteBuffer.wrap(bytes(version == 1 ? 2 : 4)).order(ByteOrder.LITTLE_ENDIAN);
    long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
    if (length > MAX_HEADER_BYTES) {
      throw place.error(
          "its header claims %d bytes, and the limit is %d. Save a plain array of numbers.",
          length, MAX_HEADER_BYTES);
    }
    return new String(bytes((int) length), ISO_8859_1);
  }

  private byte[] bytes(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw place.error("the file is cut off in its header. Copy or save it again.");
    }
    return bytes;
  }

  private String find(Pattern field, String key, String header) {
    Matcher found = field.matcher(header);
    if (!found.find()) {
      throw place.error("its header has no valid '%s'. Save the array with numpy.save.", key);
    }
    return found.group(1);
  }

  long[] shape() {
    return shape.clone();
  }

  boolean isFortran() {
    return fortran;
  }

  /** Tells whether this has more than one number, and so may be the array that the user means. */
  boolean isNumericArray() {
    return TYPES.containsKey(code) && count() > 1;
  }

  private long count() {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the numbers in the order in which they are stored. Call it once. */
  BinaryNumberReader values() throws IOException {
    NumberType type = TYPES.get(code);
    if (type == null) {
      throw place.error("%s", explainNonNumeric());
    }
    if (shape.length == 2 && count() > SizeLimits.MAX_ENTRIES) {
      SizeLimits.checkSize(place, shape[0], shape[1]);
    }
    return type == NumberType.FLOAT128
        ? LongDouble.openArray(place, in, order, count())
        : new BinaryNumberReader(place, in, type, order, count());
  }

  private String explainNonNumeric() {
    return switch (code.isEmpty() ? ' ' : code.charAt(0)) {
      case 'O' ->
          "it holds pickled Python objects, which are never loaded. Save a plain array of numbers,"
              + " or a sparse matrix with scipy.sparse.save_npz.";
      case 'c' -> "the array is complex. Save a real one.";
      case '[', 'V' -> "it holds records. Save a plain array of numbers.";
      case 'S', 'U' -> "it holds text. Save numbers, or write the words to a CSV file.";
      default -> "its type " + FileLocation.quote(code) + " is no real number. Save it as float64.";
    };
  }

  /** Reads a short ASCII word that is stored as bytes or as Unicode. */
  String word() throws IOException {
    return new String(in.readNBytes(MAX_WORD_BYTES), ISO_8859_1).replace("\0", "");
  }

  /** Reads the array. One of a single dimension is a column. */
  public SensingMatrix toMatrix() throws IOException {
    SensingMatrix matrix = values().toMatrix(shape, fortran);
    if (in.read() >= 0) {
      throw place.error(
          "more follows the %d values that its header claims. Save one array to a file.", count());
    }
    return matrix;
  }
}
