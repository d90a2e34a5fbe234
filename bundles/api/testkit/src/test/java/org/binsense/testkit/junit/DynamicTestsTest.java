package org.binsense.testkit.junit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class DynamicTestsTest {
  private final List<DynamicTest> tests =
      DynamicTests.of(
          Contracts.forMatrix(
              (rows, columns, parameters, random) -> SparseMatrix.ofOnes(1, new int[][] {{0}}),
              Parameters.defaults()));

  @Test
  void aFailedCheckFailsItsTest() {
    assertThatThrownBy(() -> tests.get(0).getExecutable().execute())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("'has the size asked for' failed: it has 1 rows");
  }

  @Test
  void aSkippedCheckAbortsItsTest() {
    assertThatThrownBy(() -> tests.get(tests.size() - 1).getExecutable().execute())
        .isInstanceOf(TestAbortedException.class);
  }
}
