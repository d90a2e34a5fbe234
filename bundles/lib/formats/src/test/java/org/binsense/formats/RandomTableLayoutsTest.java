package org.binsense.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.cells;
import static org.binsense.formats.Examples.file;
import static org.binsense.formats.Examples.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.binsense.api.BadInputException;
import org.binsense.formats.data.Measurements;
import org.junit.jupiter.api.Test;

/** Saves random tables with a random mix of everything that people put around them. */
class RandomTableLayoutsTest {
  private static final List<String> CORNERS = List.of("", "pool", "Pool ID", "Probe", "Los");
  private static final List<String> TITLES = List.of("Plate 7", "Results of run 3", "# exported");

  private final Random random = new Random(5);

  @Test
  void noMatrixIsMisread() {
    for (int round = 0; round < 600; round++) {
      double[][] values =
          values(6 + random.nextInt(6), 6 + random.nextInt(6), random.nextInt(2) * 2);
      String text = dress(values, false);
      assertThat(cells(read(file("dressed.csv", text)))).as(text).isDeepEqualTo(values);
    }
  }

  @Test
  void noMeasurementsAreMisread() {
    for (int round = 0; round < 1500; round++) {
      int length = 12;
      int vectors = 1 + random.nextInt(3);
      int kind = random.nextInt(3);
      double[][] values =
          random.nextBoolean() ? values(length, vectors, kind) : values(vectors, length, kind);
      String text = dress(values, kind == 0 && random.nextBoolean());
      try {
        Measurements table =
            MatrixFiles.readMeasurements(FileNames.ofPath(file("dressed.csv", text)), length);
        assertThat(Arrays.deepToString(cells(table)))
            .as(text)
            .isEqualTo(Arrays.deepToString(values));
      } catch (BadInputException e) {
        // Two columns of counts with no label may as well be one column with decimal commas.
        assertThat(e).as(text).hasMessageContaining("may be one number with a decimal comma");
        assertThat(values[0]).as(text).hasSize(2);
      }
    }
  }

  /** Returns results of yes or no, counts, or real numbers. */
  private double[][] values(int rows, int columns, int kind) {
    double[][] values = new double[rows][columns];
    for (double[] row : values) {
      Arrays.setAll(
          row, j -> kind == 2 ? (random.nextInt(6000) - 1000) / 1e3 : random.nextInt(2 + 3 * kind));
    }
    return values;
  }

  private String dress(double[][] values, boolean words) {
    String separator = pick(List.of(",", ",", ";", "\t", " "));
    boolean spaces = separator.equals(" ");
    boolean decimalComma = separator.equals(";") && random.nextBoolean();
    // Labels are absent, text, a count from 0, or a count from 1.
    int side = random.nextInt(4);
    int top = random.nextInt(4);
    // A few numbers over or beside others are data unless a corner or text marks them.
    top = top > 1 && values[0].length < 4 && side < 1 ? 1 : top;
    side = side > 1 && values.length < 4 && top < 1 ? 1 : side;
    int width = values[0].length + (side > 0 ? 1 : 0);
    String padding = spaces || random.nextBoolean() ? "" : separator.repeat(width - 1);
    List<String> lines = new ArrayList<>();
    if (random.nextBoolean()) {
      lines.add(pick(TITLES) + padding);
      lines.addAll(random.nextBoolean() ? List.of() : List.of(padding));
    }
    if (top > 0) {
      List<String> header = new ArrayList<>();
      if (side > 0) {
        header.add(spaces ? "pool" : pick(CORNERS));
      }
      for (int j = 0; j < values[0].length; j++) {
        header.add(label("S", top, j));
      }
      lines.add(String.join(separator, header));
    }
    for (int i = 0; i < values.length; i++) {
      List<String> row = new ArrayList<>(side > 0 ? List.of(label("P", side, i)) : List.of());
      for (double value : values[i]) {
        String number = value == (int) value ? String.valueOf((int) value) : String.valueOf(value);
        row.add(
            words
                ? (value == 1 ? "pos" : "neg")
                : decimalComma ? number.replace('.', ',') : number);
      }
      lines.add(String.join(separator, row));
      lines.addAll(random.nextInt(12) == 0 ? List.of(padding) : List.of());
    }
    return String.join(pick(List.of("\n", "\r\n")), lines) + pick(List.of("", "\n", "\n\n"));
  }

  private static String label(String prefix, int kind, int index) {
    return kind == 1 ? prefix + (index + 1) : String.valueOf(index + kind - 2);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
