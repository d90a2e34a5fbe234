package org.binsense.matrix.gaussian;

import org.binsense.api.matrix.MatrixFactory;
import org.binsense.testkit.junit.MatrixContract;

class GaussianContractTest extends MatrixContract {
  @Override
  protected MatrixFactory factory() {
    return new Gaussian();
  }
}
