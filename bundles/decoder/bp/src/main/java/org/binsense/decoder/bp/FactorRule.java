package org.binsense.decoder.bp;

import org.binsense.api.decoder.Problem;

/** How one measurement turns the beliefs of its bits into messages. It alone knows the channel. */
interface FactorRule {
  /** No message is larger, so that a later one can undo it in single precision. */
  float MAX_LLR = 200;

  /** Takes the measurements and the channel, and forgets any earlier problem. */
  void begin(Problem problem);

  /** Overwrites the messages of a row that has at least one bit. */
  void update(FactorWorkspace row);

  static float clip(double message) {
    return (float) (message > MAX_LLR ? MAX_LLR : message < -MAX_LLR ? -MAX_LLR : message);
  }
}
