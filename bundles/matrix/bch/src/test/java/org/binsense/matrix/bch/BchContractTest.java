package org.binsense.matrix.bch;

import org.binsense.api.matrix.MatrixFactory;
import org.binsense.testkit.junit.MatrixContract;

class BchContractTest extends MatrixContract {
  @Override
  protected MatrixFactory factory() {
    return new Bch();
  }
}
