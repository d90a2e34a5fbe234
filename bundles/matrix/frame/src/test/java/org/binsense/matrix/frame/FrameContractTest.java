package org.binsense.matrix.frame;

import org.binsense.api.matrix.MatrixFactory;
import org.binsense.testkit.junit.MatrixContract;

class FrameContractTest extends MatrixContract {
  @Override
  protected MatrixFactory factory() {
    return new SparseTightFrame();
  }
}
