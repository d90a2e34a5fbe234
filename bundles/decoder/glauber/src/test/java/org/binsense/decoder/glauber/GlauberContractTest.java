package org.binsense.decoder.glauber;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class GlauberContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Glauber();
  }
}
