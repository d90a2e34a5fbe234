package org.binsense.code.polar;

import org.binsense.api.code.CodeFactory;
import org.binsense.testkit.junit.CodeContract;

class PolarContractTest extends CodeContract {
  @Override
  protected CodeFactory factory() {
    return new Polar();
  }
}
