package org.binsense.matrix.hadamard;

import org.binsense.api.matrix.MatrixFactory;
import org.binsense.testkit.junit.MatrixContract;

class HadamardContractTest extends MatrixContract {
  @Override
  protected MatrixFactory factory() {
    return new Hadamard();
  }
}
