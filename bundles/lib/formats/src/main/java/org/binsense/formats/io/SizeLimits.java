package org.binsense.formats.io;

/** Limits on the sizes that a file declares or unpacks to, checked before memory is allocated. */
public final class SizeLimits {
  /** Rows, or columns. */
  public static final int MAX_DIMENSION = 1 << 24;

  /** Stored entries: the non-zeros of a sparse form, all cells of a dense one. */
  public static final int MAX_ENTRIES = 1 << 30;

  /** Rows or columns beyond the number of entries, which take memory but no room in a file. */
  private static final int MAX_EMPTY_LINES = 1 << 20;

  /** Bytes that come out of a file's compressed parts. */
  public static final long MAX_UNPACKED_BYTES = 2L << 30;

  /** Measurements for each that is not 0, beyond the first 2²⁰. */
  private static final int CELLS_PER_ENTRY = 1024;

  private static final double GIBIBYTE = 1 << 30;

  private SizeLimits() {}

  /** Refuses a size that is empty or past the limit. */
  public static void checkSize(FileLocation place, long rows, long columns) {
    if (rows < 1 || columns < 1) {
      throw place.error(
          "the size is %d × %d, which holds nothing. Save at least one row and one column.",
          rows, columns);
    }
    if (rows > MAX_DIMENSION || columns > MAX_DIMENSION) {
      throw place.error(
          "the size is %d × %d, and the limit is %d rows or columns. Check the file, or use a"
              + " smaller matrix.",
          rows, columns, MAX_DIMENSION);
    }
  }

  /** Refuses a number of stored entries that is past the limit. */
  public static void checkEntries(FileLocation place, long entries) {
    if (entries < 0 || entries > MAX_ENTRIES) {
      throw place.error(
          "it claims %d entries, and the limit is %d. Check the file, or save a smaller or sparse"
              + " matrix.",
          entries, MAX_ENTRIES);
    }
  }

  /** Checks the size of a sparse form against its number of entries. */
  public static void checkSparse(FileLocation place, long rows, long columns, long entries) {
    checkSize(place, rows, columns);
    checkEntries(place, entries);
    if (Math.max(rows, columns) > entries + MAX_EMPTY_LINES) {
      throw place.error(
          "the size is %d × %d with only %d entries, and the limit is %d empty rows or columns."
              + " Check the size, or leave the empty ones out.",
          rows, columns, entries, MAX_EMPTY_LINES);
    }
  }

  /** Refuses to expand sparse measurements that are nearly all zero into a dense array. */
  public static void checkDensity(FileLocation place, long cells, long entries) {
    if (cells > MAX_EMPTY_LINES + entries * CELLS_PER_ENTRY) {
      throw place.error(
          "only %d of its %d measurements are not 0. Check the size, or split the file.",
          entries, cells);
    }
  }

  /** Refuses an unpacked size that is past the limit. */
  public static void checkUnpacked(FileLocation place, long bytes) {
    if (bytes < 0 || bytes > MAX_UNPACKED_BYTES) {
      throw place.error(
          "it unpacks to more than the limit of %d GiB. Check the file, or save it uncompressed or"
              + " as a sparse matrix.",
          MAX_UNPACKED_BYTES >> 30);
    }
  }

  /** Refuses work that needs more than three quarters of the heap. */
  public static void checkHeap(FileLocation place, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / 4 * 3) {
      throw place.error(
          "reading it needs at least %.2f GiB, and Java may use %.2f GiB. Allow more, as with"
              + " BINSENSE_OPTS=-Xmx%dg, or use a smaller file.",
          bytes / GIBIBYTE, heap / GIBIBYTE, (bytes >> 29) + 1);
    }
  }
}
