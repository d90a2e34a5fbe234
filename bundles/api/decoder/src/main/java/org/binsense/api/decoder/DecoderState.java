package org.binsense.api.decoder;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a decoder needs to go on where it stopped, such as its messages. It travels with an {@link
 * Estimate#withState estimate} from one {@link Problem#isTurn outer iteration} to the next, and
 * only its own decoder reads it. It must be immutable.
 *
 * @since 1.1
 */
@ConsumerType
public interface DecoderState {}
