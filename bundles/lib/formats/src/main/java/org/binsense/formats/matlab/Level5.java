package org.binsense.formats.matlab;

import java.util.Map;
import org.binsense.formats.binary.NumberType;

/** The constants of a Level 5 file, from MathWorks' "MAT-File Format". */
final class Level5 {
  static final int HEADER_BYTES = 128;
  static final int TAG_BYTES = 8;
  static final int VERSION = 0x0100;

  static final int MI_INT8 = 1;
  static final int MI_INT32 = 5;
  static final int MI_UINT32 = 6;
  static final int MI_DOUBLE = 9;
  static final int MI_MATRIX = 14;
  static final int MI_COMPRESSED = 15;

  static final int CLASS_CELL = 1;
  static final int CLASS_STRUCT = 2;
  static final int CLASS_CHAR = 4;
  static final int CLASS_SPARSE = 5;
  static final int CLASS_DOUBLE = 6;
  static final int CLASS_UINT8 = 9;
  static final int CLASS_UINT64 = 15;

  /** Tables, strings and other objects, which have a name but no dimensions. */
  static final int CLASS_OPAQUE = 17;

  static final int FLAG_COMPLEX = 0x800;
  static final int FLAG_LOGICAL = 0x200;

  static final Map<Integer, NumberType> NUMBER_TYPES =
      Map.ofEntries(
          Map.entry(MI_INT8, NumberType.INT8),
          Map.entry(2, NumberType.UINT8),
          Map.entry(3, NumberType.INT16),
          Map.entry(4, NumberType.UINT16),
          Map.entry(MI_INT32, NumberType.INT32),
          Map.entry(MI_UINT32, NumberType.UINT32),
          Map.entry(7, NumberType.FLOAT32),
          Map.entry(MI_DOUBLE, NumberType.FLOAT64),
          Map.entry(12, NumberType.INT64),
          Map.entry(13, NumberType.UINT64));

  private Level5() {}

  /** Returns the bytes that bring an element's data to a multiple of eight. */
  static int padding(long bytes) {
    return (int) (-bytes & 7);
  }
}
