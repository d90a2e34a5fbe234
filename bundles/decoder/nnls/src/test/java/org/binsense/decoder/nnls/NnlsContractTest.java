package org.binsense.decoder.nnls;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class NnlsContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Nnls();
  }
}
