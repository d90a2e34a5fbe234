package org.binsense.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.formats.data.Measurements;
import org.binsense.formats.io.FileLocation;

/**
 * Decides whether a first row or column of whole numbers is labels or data.
 *
 * @param expected the length of a vector of measurements, or 0 for a matrix
 */
record LabelDetector(RawTable table, int expected) {
  /** The values beside the line in question, from the most unlike labels to the most like them. */
  private enum ValueKind {
    WORDS,
    BINARY,
    WHOLE,
    FRACTIONAL
  }

  // How many distinct integers are taken for labels. The less regular, the more are needed.
  private static final int BESIDE_BINARY = 3;
  private static final int COUNTING = 4;
  private static final int IN_ORDER = 6;
  private static final int UNORDERED = 8;

  /** Tells whether cells could be labels: all different, and whole numbers or text. */
  static boolean areDistinct(List<String> cells) {
    // A line of 0, 1 and one typing error is data.
    long bits = cells.stream().filter(cell -> cell.equals("0") || cell.equals("1")).count();
    long texts = cells.stream().filter(Cells::isText).count();
    return !cells.isEmpty()
        && !(texts == 1 && bits > 0 && bits + texts == cells.size())
        && cells.stream().allMatch(cell -> Cells.isDigits(cell) || Cells.isText(cell))
        && cells.stream().distinct().count() == cells.size()
        && !cells.equals(List.of("1", "0"));
  }

  /** Tells whether cells are enough numbers without a gap, in any order, or enough rising ones. */
  static boolean areOrdered(List<String> cells) {
    if (!cells.stream().allMatch(Cells::isDigits) || !areDistinct(cells)) {
      return false;
    }
    long[] numbers = cells.stream().mapToLong(Long::parseLong).toArray();
    LongSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
    boolean rising = IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] < numbers[i]);
    return (numbers.length >= COUNTING && Measurements.areSequential(cells))
        || (numbers.length >= IN_ORDER && range.getMax() - range.getMin() < numbers.length)
        || (numbers.length >= UNORDERED && rising);
  }

  /**
   * Tells whether the expected length needs a line as data.
   *
   * @param lines the number of rows or columns, with the one in question
   * @param across the number of them the other way
   */
  boolean isNeeded(int lines, int across) {
    return lines == expected && across != expected && across != expected + 1;
  }

  /** Decides for a line that no header or empty corner marks, and notes what it decided. */
  boolean areLabels(
      FileLocation place, List<String> cells, Supplier<Stream<String>> beside, int lines) {
    if (lines < 2 || !areDistinct(cells) || isNeeded(lines, cells.size())) {
      return false;
    }
    ValueKind rest =
        beside.get().map(LabelDetector::kind).max(ValueKind::compareTo).orElse(ValueKind.BINARY);
    boolean count = Measurements.areSequential(cells);
    int size = cells.size();
    // Nobody labels a small matrix 1, 0, 2.
    boolean mayBeEntries = expected == 0 && !count && cells.contains("0");
    boolean labels =
        switch (rest) {
          case WORDS -> true;
          case BINARY -> size >= (mayBeEntries ? IN_ORDER : BESIDE_BINARY);
          case WHOLE -> areOrdered(cells) && (expected > 0 || size >= IN_ORDER);
          case FRACTIONAL -> areOrdered(cells) || size >= UNORDERED;
        };
    if (count && expected > 0 && lines == expected + 1) {
      labels |= rest == ValueKind.FRACTIONAL || (rest == ValueKind.WHOLE && size > 1);
    }
    labels &= size > 1 || (count && lines == expected + 1) || !cells.get(0).matches("[01]");
    String start = String.join(", ", cells.subList(0, Math.min(size, 3))) + (size > 3 ? "…" : "");
    if (labels && rest == ValueKind.WHOLE && expected == 0) {
      throw place.error(
          "%s may be labels or entries. Write labels as names, such as S1, or under and beside an"
              + " empty corner cell. Write entries with a decimal point.",
          FileLocation.quote(start));
    }
    if (labels || (count && size >= BESIDE_BINARY)) {
      table.note(
          place, "%s is read as %s.", FileLocation.quote(start), labels ? "labels" : "values");
    }
    return labels;
  }

  private static ValueKind kind(String cell) {
    if (cell.equals("0") || cell.equals("1")) {
      return ValueKind.BINARY;
    }
    if (Double.isNaN(Cells.number(cell))) {
      return ValueKind.WORDS;
    }
    return Cells.isDigits(cell.startsWith("-") ? cell.substring(1) : cell)
        ? ValueKind.WHOLE
        : ValueKind.FRACTIONAL;
  }
}
