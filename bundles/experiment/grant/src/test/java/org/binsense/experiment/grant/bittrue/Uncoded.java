package org.binsense.experiment.grant.bittrue;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.code.Code;
import org.binsense.api.code.CodeFactory;

/** One symbol for each bit and silence after them, so its error rate is known in closed form. */
record Uncoded(int bits, int uses) implements Code {
  static final CodeFactory FACTORY = (bits, uses, snr, parameters) -> new Uncoded(bits, uses);

  @Override
  public double[] encode(BitSet message) {
    double amplitude = Math.sqrt((double) uses / bits);
    return IntStream.range(0, uses)
        .mapToDouble(use -> use >= bits ? 0 : message.get(use) ? amplitude : -amplitude)
        .toArray();
  }

  @Override
  public Optional<BitSet> decode(double[] received) {
    var message = new BitSet();
    IntStream.range(0, bits).filter(bit -> received[bit] > 0).forEach(message::set);
    return Optional.of(message);
  }
}
