package org.binsense.numerics;

import java.util.function.Supplier;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Sends problems on one kind of channel to a second decoder, which is made when it is first needed.
 * That decoder gets no other problems, and is not asked which channels it handles.
 */
public final class ChannelDispatchDecoder implements Decoder {
  private final Decoder other;
  private final Class<? extends Channel> kind;
  private final Supplier<Decoder> factory;
  private @Nullable Decoder dedicated;

  /** Joins two decoders that take their problems one by one. */
  public ChannelDispatchDecoder(
      Decoder other, Class<? extends Channel> kind, Supplier<Decoder> dedicated) {
    this.other = other;
    this.kind = kind;
    factory = dedicated;
  }

  @Override
  public boolean handles(Channel channel) {
    return kind.isInstance(channel) || other.handles(channel);
  }

  @Override
  public Estimate decode(Problem problem) {
    if (!kind.isInstance(problem.channel())) {
      return other.decode(problem);
    }
    if (dedicated == null) {
      dedicated = factory.get();
    }
    return dedicated.decode(problem);
  }
}
