package org.binsense.analysis.matrix;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.data.ColumnCursor;

/** Finds equal columns, in time nearly linear in the entries. */
public final class DuplicateColumnFinder {
  private static final long INDEX_MASK = 0xFFFF_FFFFL;
  private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

  private DuplicateColumnFinder() {}

  /** Returns each set of two or more equal columns that are not empty, all in ascending order. */
  public static List<List<Integer>> of(SensingMatrix matrix) {
    var column = new ColumnCursor(matrix);

    long[] keys = sortedKeys(matrix.columns(), column);
    List<List<Integer>> duplicates = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || (keys[end] & ~INDEX_MASK) != (keys[start] & ~INDEX_MASK)) {
        if (end - start > 1) {
          duplicates.addAll(groupEqual(Arrays.copyOfRange(keys, start, end), column));
        }
        start = end;
      }
    }
    duplicates.sort(Comparator.comparing(set -> set.get(0)));
    return duplicates;
  }

  /** A key has a hash of the column in its upper half, and the index in its lower. */
  private static long[] sortedKeys(int columns, ColumnCursor column) {
    long[] keys = new long[columns];
    int count = 0;
    for (int j = 0; j < columns; j++) {
      column.moveTo(j);
      long hash = 0;
      for (int e = 0; e < column.rows().length; e++) {
        hash = mix(mix(hash + column.rows()[e]) + Double.doubleToLongBits(column.values()[e]));
      }
      if (column.rows().length > 0) {
        keys[count++] = (hash & ~INDEX_MASK) | j;
      }
    }
    return Arrays.stream(keys, 0, count).sorted().toArray();
  }

  private static long mix(long value) {
    return (value ^ (value >>> 32)) * MIXER;
  }

  private static List<List<Integer>> groupEqual(long[] keys, ColumnCursor column) {
    // Unlike arrays, buffers are equal if their contents are.
    Map<List<Buffer>, List<Integer>> sets = new HashMap<>();
    for (long key : keys) {
      column.moveTo((int) key);
      List<Buffer> entries =
          List.of(IntBuffer.wrap(column.rows()), DoubleBuffer.wrap(column.values()));
      sets.computeIfAbsent(entries, unused -> new ArrayList<>()).add((int) key);
    }
    return sets.values().stream().filter(set -> set.size() > 1).toList();
  }
}
