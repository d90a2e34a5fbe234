package org.binsense.matrix.gallager;

import org.binsense.api.matrix.MatrixFactory;
import org.binsense.testkit.junit.MatrixContract;

class GallagerContractTest extends MatrixContract {
  @Override
  protected MatrixFactory factory() {
    return new Gallager();
  }
}
