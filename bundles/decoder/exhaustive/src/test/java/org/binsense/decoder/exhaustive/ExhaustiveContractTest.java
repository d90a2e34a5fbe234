package org.binsense.decoder.exhaustive;

import org.binsense.api.decoder.DecoderFactory;
import org.binsense.testkit.junit.DecoderContract;

class ExhaustiveContractTest extends DecoderContract {
  @Override
  protected DecoderFactory factory() {
    return new Exhaustive();
  }
}
