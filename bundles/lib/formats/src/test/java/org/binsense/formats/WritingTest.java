package org.binsense.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.binsense.formats.Examples.BINARY;
import static org.binsense.formats.Examples.REAL;
import static org.binsense.formats.Examples.REAL_FORMATS;
import static org.binsense.formats.Examples.cells;
import static org.binsense.formats.Examples.dense;
import static org.binsense.formats.Examples.sparse;
import static org.binsense.formats.Examples.written;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.binsense.api.BadInputException;
import org.binsense.common.AtomicFiles;
import org.binsense.formats.data.NamedMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;

class WritingTest {
  @TempDir Path folder;

  @Test
  void aRefusalLeavesTheOldFileAndNoOther() throws IOException {
    Path old = Files.writeString(folder.resolve("a.alist"), "old");
    assertThatThrownBy(() -> MatrixFiles.write(dense(REAL), FileNames.ofPath(old)))
        .hasMessageContaining("alist holds only 0 and 1, but row 1, column 1 is 0.5");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.alist");
  }

  @Test
  void aFailureHalfWayLeavesTheOldFile() throws IOException {
    Path old = Files.writeString(folder.resolve("a.npy"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.replace(
                    old,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("a.npy: No space left on device");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.npy");
  }

  @ParameterizedTest
  @CsvSource({
    "a.xlsx, Use .alist",
    "a.txt, Use .alist",
    "a.csv:name, only a .mat file",
    "a.mat:2nd, no name for MATLAB",
    "absent/a.csv, its folder does not exist"
  })
  void refusesAnOutputName(String name, String phrase) {
    assertThatThrownBy(() -> MatrixFiles.write(sparse(BINARY), FileNames.parse(name, folder)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void namesAreNoFormulas() {
    NamedMatrix named =
        new NamedMatrix(
            sparse(new double[][] {{1, 0}}).matrix(),
            List.of("=A1"),
            List.of("+x", "S2"),
            List.of());
    assertThat(written(named, "csv")).hasContent(",'+x,S2\n'=A1,1,0\n");
  }

  @Test
  void alistIsPaddedAndGivesColumnsFirst() {
    assertThat(written(sparse(new double[][] {{1, 0, 1}, {0, 0, 1}}), "alist"))
        .hasContent("3 2\n2 2\n1 0 2\n2 1\n1 0\n0 0\n1 2\n1 3\n3 0\n");
  }

  @Test
  void mflReadsOurMatFiles() throws IOException {
    for (NamedMatrix matrix : List.of(dense(REAL), sparse(REAL))) {
      try (MatFile mat =
          Mat5.newReader(Sources.wrap(Files.readAllBytes(written(matrix, "mat")))).readMat()) {
        Matrix back = mat.getMatrix("A");
        for (int cell = 0; cell < 16; cell++) {
          assertThat(back.getDouble(cell / 4, cell % 4)).isEqualTo(REAL[cell / 4][cell % 4]);
        }
      }
    }
  }

  @Test
  void scipyAndNumpyReadWhatWeWrite() throws Exception {
    assumeTrue(hasScipy(), "python3 with SciPy is not installed");
    double[][] wide = Arrays.copyOf(REAL, 3);
    double[][] zeros = new double[2][3];
    List<String> command =
        new ArrayList<>(List.of("python3", "-B", "src/test/python/read_back.py"));
    List<double[][]> expected = new ArrayList<>();
    for (String format : REAL_FORMATS) {
      for (NamedMatrix matrix : List.of(dense(wide), sparse(wide), sparse(BINARY), sparse(zeros))) {
        Path path = folder.resolve(expected.size() + "." + format);
        MatrixFiles.write(matrix, FileNames.ofPath(path));
        command.add(path.toString());
        expected.add(cells(matrix));
      }
      Path path = folder.resolve("vector." + format);
      MatrixFiles.write(REAL[0], FileNames.ofPath(path));
      command.add(path.toString());
      expected.add(Arrays.stream(REAL[0]).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
    }
    Process python =
        new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();
    List<String> lines = new String(python.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(python.waitFor()).as(Files.readString(folder.resolve("err"))).isZero();
    assertThat(lines).isEqualTo(expected.stream().map(WritingTest::printed).toList());
  }

  private static String printed(double[][] rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" ", rows.length + " ", ""));
  }

  private static boolean hasScipy() throws InterruptedException {
    try {
      return new ProcessBuilder("python3", "-c", "import scipy").start().waitFor() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }
}
