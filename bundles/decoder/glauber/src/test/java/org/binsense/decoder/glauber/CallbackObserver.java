package org.binsense.decoder.glauber;

import java.util.BitSet;
import java.util.function.BiConsumer;
import org.binsense.api.decoder.StepObserver;

/** Passes each report on. */
record CallbackObserver(long stride, BiConsumer<Long, BitSet> listener) implements StepObserver {
  @Override
  public void observe(long step, BitSet ones) {
    listener.accept(step, ones);
  }
}
