package org.binsense.numerics;

import java.util.function.Supplier;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.jspecify.annotations.Nullable;

/** Gives one kind of channel to a second decoder, which costs nothing until it is first needed. */
public final class ChannelDispatchDecoder implements Decoder {
  private final Decoder plain;
  private final Class<? extends Channel> kind;
  private final Supplier<Decoder> maker;
  private @Nullable Decoder special;

  /** Joins two decoders that take their problems one by one. */
  public ChannelDispatchDecoder(
      Decoder plain, Class<? extends Channel> kind, Supplier<Decoder> special) {
    this.plain = plain;
    this.kind = kind;
    maker = special;
  }

  @Override
  public boolean handles(Channel channel) {
    return kind.isInstance(channel) || plain.handles(channel);
  }

  @Override
  public Estimate decode(Problem problem) {
    if (!kind.isInstance(problem.channel())) {
      return plain.decode(problem);
    }
    if (special == null) {
      special = maker.get();
    }
    return special.decode(problem);
  }
}
