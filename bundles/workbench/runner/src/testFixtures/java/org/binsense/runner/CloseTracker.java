package org.binsense.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/** A decoder plug-in that records how its decoders are used and closed. */
public final class CloseTracker implements DecoderFactory {
  public volatile Consumer<Problem> atDecode = problem -> {};
  public volatile Runnable atClose = () -> {};

  private final List<Tracked> decoders = new CopyOnWriteArrayList<>();
  private final List<String> misuses = new CopyOnWriteArrayList<>();

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    var decoder = new Tracked();
    decoders.add(decoder);
    return decoder;
  }

  public int prepared() {
    return decoders.size();
  }

  public long open() {
    return decoders.stream().filter(decoder -> decoder.closes.get() == 0).count();
  }

  public void assertEachClosedOnce() {
    assertThat(misuses).isEmpty();
    assertThat(decoders).isNotEmpty().extracting(decoder -> decoder.closes.get()).containsOnly(1);
  }

  /** Decides as the toy decoder "cut" does. */
  private final class Tracked implements Decoder {
    final AtomicInteger closes = new AtomicInteger();
    private volatile boolean decoding;

    @Override
    public Estimate decode(Problem problem) {
      decoding = true;
      try {
        if (closes.get() > 0) {
          misuses.add("used after it was closed");
        }
        atDecode.accept(problem);
        return Estimate.ofScores(problem.measurements(), 1);
      } finally {
        decoding = false;
      }
    }

    @Override
    public void close() {
      if (decoding) {
        misuses.add("closed while it decodes");
      }
      closes.incrementAndGet();
      atClose.run();
    }
  }
}
