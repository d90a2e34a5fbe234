package org.binsense.decoder.lasso;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class LassoContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Lasso();
  }
}
