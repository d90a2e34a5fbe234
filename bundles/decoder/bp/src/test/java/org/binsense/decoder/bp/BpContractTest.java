package org.binsense.decoder.bp;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class BpContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Bp();
  }
}
