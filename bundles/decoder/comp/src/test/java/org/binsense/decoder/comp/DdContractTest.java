package org.binsense.decoder.comp;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class DdContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new DefiniteDefectives();
  }
}
