package org.binsense.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An unsupported configuration: a plug-in's refusal of a size, matrix or parameter. The workbench
 * shows the message at the descriptor's line, before any trial runs, so it should give the cause
 * and a remedy.
 *
 * @since 1.0
 */
public final class UnsuitableException extends RuntimeException {
  private final @Nullable String parameter;

  /** Refuses the request as a whole. */
  public UnsuitableException(String reason) {
    super(reason);
    this.parameter = null;
  }

  /** Refuses the value of the parameter with this descriptor key. */
  public UnsuitableException(String parameter, String reason) {
    super(reason);
    this.parameter = parameter;
  }

  /** Returns the key of the refused parameter, if there is one. */
  public Optional<String> parameter() {
    return Optional.ofNullable(parameter);
  }
}
