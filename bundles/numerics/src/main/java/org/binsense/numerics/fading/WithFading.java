package org.binsense.numerics.fading;

import java.util.function.Supplier;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.jspecify.annotations.Nullable;

/** Gives fading problems to a second decoder, which costs nothing until the first one comes. */
public final class WithFading implements Decoder {
  private final Decoder plain;
  private final Supplier<Decoder> maker;
  private @Nullable Decoder fading;

  /** Joins two decoders that take their problems one by one. */
  public WithFading(Decoder plain, Supplier<Decoder> fading) {
    this.plain = plain;
    maker = fading;
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Fading || plain.handles(channel);
  }

  @Override
  public Estimate decode(Problem problem) {
    if (!(problem.channel() instanceof Channel.Fading)) {
      return plain.decode(problem);
    }
    if (fading == null) {
      fading = maker.get();
    }
    return fading.decode(problem);
  }
}
