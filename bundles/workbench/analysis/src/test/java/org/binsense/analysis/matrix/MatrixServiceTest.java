package org.binsense.analysis.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.analysis.TestRegistry;
import org.binsense.api.BadInputException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.workbench.LabeledMatrix;
import org.binsense.api.workbench.MatrixService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixServiceTest {
  private final MatrixService service = new DefaultMatrixService(new TestRegistry());
  private final List<String> notices = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void rowsAreCopiedAndStoredAsAFileWouldBe() {
    double[][] rows = {{1, 2, 0}, {0, 3, 4}};
    SensingMatrix matrix = service.fromRows(rows);
    rows[0][0] = 7;
    assertThat(matrix.multiply(new double[] {1, 10, 100})).containsExactly(21, 430);
    assertThat(matrix.sparse()).isEmpty();
    assertThat(service.fromRows(new double[][] {{1, 1}, {0, 1}}).sparse()).isPresent();
  }

  @Test
  void refusesWhatIsNoMatrixAndNamesThatDoNotFit() {
    for (double[][] rows : new double[][][] {{}, {{}}, {{1, 2}, {3}}, {{1, Double.NaN}}}) {
      assertThatThrownBy(() -> service.fromRows(rows)).isInstanceOf(BadInputException.class);
    }
    SensingMatrix matrix = service.fromRows(new double[][] {{1, 2}});
    assertThatThrownBy(() -> service.label(matrix, List.of(), List.of("a")))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void neverWritesOverTheSource() throws IOException, InterruptedException {
    String text = "pool,a,b\np,1,0\nq,1,1\nr,0,1\n";
    Path file = Files.writeString(folder.resolve("a.csv"), text);
    LabeledMatrix transposed = service.transpose(service.read(file.toString(), notices::add));
    assertThatThrownBy(() -> service.write(transposed, file.toString(), notices::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is the input too");
    assertThat(file).hasContent(text);
    service.write(transposed, folder.resolve("b.csv").toString(), notices::add);
    assertThat(folder.resolve("b.csv")).content().contains("p,q,r", "a,1,1,0", "b,0,1,1");
    assertThat(notices).singleElement().asString().endsWith("2 rows by 3 columns");
  }

  @Test
  void anInterruptedWriteLeavesNoFile() {
    LabeledMatrix dense = DefaultMatrixService.unlabeled(service.fromRows(new double[][] {{2, 3}}));
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> service.write(dense, folder.resolve("a.npy").toString(), notices::add))
        .isInstanceOf(InterruptedException.class);
    assertThat(folder).isEmptyDirectory();
  }
}
