package org.binsense.shell.decode;

import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.decoder.Channel;

/**
 * What the user has said of the signals. What is absent is estimated.
 *
 * @param tests the yes/no channel, or nothing for the Gaussian one
 */
public record KnownParameters(
    OptionalDouble k, OptionalDouble sigma, Optional<Channel.Binary> tests) {
  boolean lacksSigma() {
    return tests.isEmpty() && sigma.isEmpty();
  }

  boolean isComplete() {
    return k.isPresent() && !lacksSigma();
  }

  Channel channel(double noise) {
    return tests.isPresent() ? tests.get() : new Channel.Gaussian(noise);
  }
}
