package org.binsense.decoder.amp;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class AmpContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Amp();
  }
}
