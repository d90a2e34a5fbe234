package org.binsense.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.assertRefused;
import static org.binsense.formats.Examples.cells;
import static org.binsense.formats.Examples.file;
import static org.binsense.formats.Examples.gzip;
import static org.binsense.formats.Examples.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.binsense.formats.io.NumberText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatsTest {
  private static final String ALIST = "3 2\n2 2\n1 0 2\n2 1\n1 0\n0 0\n1 2\n1 3\n3 0\n";
  private static final String BANNER = "%%MatrixMarket matrix ";
  private static final String MTX =
      BANNER + "coordinate real general\n2 3 3\n1 1 1\n1 3 1\n2 3 1\n";
  private static final double[][] SMALL = {{1, 0, 1}, {0, 0, 1}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        ALIST,
        "3 2\n2 2\n1 0 2\n2 1\n1\n\n1 2\n1 3\n3",
        "# a code\n3\t2 # size\n2 2\n\n1 0 2 \n2 1\n# columns\n1\n2 1\n3\n1\n3#last\n"
      })
  void readsAlist(String text) throws IOException {
    assertSmallInEveryVariant("a.alist", text);
    assertThat(cells(read(file("96.3.963", text)))).isDeepEqualTo(SMALL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MTX,
        "\n  %%MATRIXMARKET Matrix Coordinate PATTERN General\n% note\n\n 2\t3 3\n2 3\n1 1\n1 3",
        BANNER + "coordinate integer general\n2 3 4\n1 1 1\n1 3 +1\n2 3 1\n2 2 0\n",
        BANNER + "coordinate real general\n2 3 4\n1 1 .5\n1 3 1.\n2 3 0.1D+01\n1 1 5e-1\n",
        BANNER + "array real general\n2 3\n1\n0\n0\n0\n1\n1\n"
      })
  void readsMatrixMarket(String text) throws IOException {
    assertSmallInEveryVariant("a.mtx", text);
    assertThat(cells(read(file("a.txt", text)))).isDeepEqualTo(SMALL);
  }

  private static void assertSmallInEveryVariant(String name, String text) throws IOException {
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace('\n', '\r').getBytes(UTF_8),
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            gzip(text.getBytes(UTF_8)))) {
      assertThat(cells(read(file(name, bytes)))).isDeepEqualTo(SMALL);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "coordinate real symmetric|2 2 2|2 1 3|2 2 4, 0, 3, 4",
    "coordinate real symmetric|2 2 1|1 2 3, 0, 3, 0",
    "array real symmetric|2 2|5|3|4, 5, 3, 4",
    "coordinate real skew-symmetric|2 2 1|2 1 3, 0, -3, 0",
    "array integer skew-symmetric|2 2|3, 0, -3, 0"
  })
  void mirrorsATriangle(String lines, double first, double upper, double last) {
    assertThat(cells(read(file("a.mtx", BANNER + lines.replace('|', '\n')))))
        .isDeepEqualTo(new double[][] {{first, upper}, {3, last}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          3 2|2 2|1 0 2|2 1|1|1 2|1 3      @ line 7: the file is cut off
          3 2|2 2|1 0 2|2 1|1|1 5|1 3|3    @ line 6: column 3 lists row 5, outside 1 to 2
          3 2|2 2|1 0 2|2 1|1|1 2|1 2|3    @ line 7: the halves disagree: row 1 lists column 2
          3 2|2 2|1 0 2|2 1|1|1 2|1 3|1    @ line 8: the halves disagree: row 2 lists column 1
          3 2|2 2|1 0 2|2 2|1|1 2|1 3|3    @ line 4: the halves disagree
          3 2|2 2|1 0 2|2 1|1|2 2|1 3|3    @ line 6: column 3 lists row 2 twice
          3 2|2 2|1 0 2|2 1|1|1 2|1 3|3|2  @ line 9: the file goes on
          3 2 64|2 2                       @ GF(q)
          2000000000 2|2 2                 @ the limit is 16777216
          """)
  void refusesBadAlist(String lines, String phrase) {
    assertRefused(file("a.alist", lines.replace('|', '\n')), phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          coordinate real general|2 2 2|1 1 1            @ cut off after 1 of its 2 entries
          coordinate real general|2 2 1|1 1              @ line 3: the file is cut off
          coordinate real general|2 2 1|1 1 1|2 2 1      @ line 4: there are more than the 1
          coordinate real general|2 2 1|3 1 1            @ line 3: the row is 3, outside 1 to 2
          coordinate real general|2 2 1|1 0 1            @ Count from 1
          coordinate real general|2 2 1|1 1 nan          @ is not a finite number
          coordinate real general|2 2 1|1 1 1e999        @ is not a finite number
          coordinate real general|2 2 1|1 1 1f           @ is not a number
          coordinate complex general|2 2 1|1 1 1 0       @ line 1: the matrix is complex
          coordinate pattern general|2 2 1|1 1 5         @ follows the entry
          coordinate pattern general|2 2 2|1 1|1 1       @ row 1, column 1 is listed twice
          coordinate real symmetric|2 2 2|2 1 1|1 2 1    @ line 4: the banner says that one triangle
          coordinate real general|2 2 99999999999        @ the limit is 1073741824
          coordinate real general|9 9 1000000000         @ Java may use
          coordinate real general|16000000 16000000 1    @ empty rows or columns
          array real general|1000000 1000000             @ the limit is 1073741824
          array real general|0 3                         @ holds nothing
          """)
  void refusesBadMatrixMarket(String lines, String phrase) {
    assertRefused(file("a.mtx", BANNER + lines.replace('|', '\n')), phrase);
  }

  @Test
  void refusesACutOffGzip() throws IOException {
    byte[] whole = gzip(MTX.getBytes(UTF_8));
    assertRefused(file("a.mtx.gz", Arrays.copyOf(whole, whole.length - 4)), "cut off");
  }

  @Property(seed = "4", tries = 300)
  void readsDecimalsAsJavaDoes(@ForAll long digits, @ForAll byte shift) {
    String text = BigDecimal.valueOf(digits >> (shift & 63), shift % 20).toPlainString();
    assertThat(NumberText.parse(text, '.')).isEqualTo(Double.parseDouble(text));
  }
}
