package org.binsense.experiment.grant;

import java.util.Locale;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.theory.RandomAccessExperiment;

/**
 * How the channel uses and a message's bits are divided between the phases. The constants describe
 * the parameters that both grant-based experiments have.
 */
public record GrantFrameConfig(
    int users, int channelUses, int messageBits, int prefixBits, int prefixUses)
    implements RandomAccessExperiment.Frame {
  public static final String USERS = "Active users in a frame, exactly.";
  public static final String CHANNEL_USES = "Real channel uses in a frame, n.";
  public static final String MESSAGE_BITS = "Bits in a user's message, B.";
  public static final String PREFIX_BITS =
      "Bits sent in phase 1, J, below B. The matrix has 2^J columns.";
  public static final String PREFIX_USES = "Channel uses of phase 1, n1: the matrix's rows.";
  public static final String MAX_PREFIX_BITS = "24";

  /** This rate needs a signal 96 dB above the noise, even at capacity. */
  private static final int MAX_BITS_PER_USE = 16;

  public GrantFrameConfig {
    if (users < 1) {
      throw refusal("k", "a frame needs at least 1 user, not %d", users);
    }
    if (prefixBits >= messageBits) {
      throw refusal(
          "prefix-bits",
          "a prefix of %d bits leaves nothing of a message of %d for phase 3. Lower prefix-bits or raise message-bits",
          prefixBits,
          messageBits);
    }
    if (prefixUses >= channelUses) {
      throw refusal(
          "prefix-uses",
          "phase 1 takes %d channel uses of %d, which leaves none for phase 3. Lower prefix-uses or raise channel-uses",
          prefixUses,
          channelUses);
    }
    int left = channelUses - prefixUses;
    int shortestSlot = (messageBits - prefixBits - 1) / MAX_BITS_PER_USE + 1;
    if (left / users < shortestSlot) {
      throw refusal(
          "k",
          "%d users share the %d channel uses of phase 3, so a slot has %d, and %d bits need at least %d. There are slots for %d users at most: lower k or raise channel-uses",
          users,
          left,
          left / users,
          messageBits - prefixBits,
          shortestSlot,
          left / shortestSlot);
    }
    if (users >= 1L << prefixBits) {
      throw refusal(
          "k",
          "%d users need more than the %d prefixes of %d bits. Lower k or raise prefix-bits",
          users,
          1L << prefixBits,
          prefixBits);
    }
  }

  /** Returns M = 2^J. */
  public int prefixes() {
    return 1 << prefixBits;
  }

  /** Returns the bits that a user sends in phase 3. */
  public int payloadBits() {
    return messageBits - prefixBits;
  }

  /** Returns the channel uses of one slot in phase 3. What does not divide evenly lies idle. */
  public int slotUses() {
    return (channelUses - prefixUses) / users;
  }

  /** Returns the probability that another user has a given user's prefix. */
  double collisionProbability() {
    return RandomAccessExperiment.activity(users - 1, prefixBits);
  }

  /** Refuses a target PUPE that collisions alone use up, if each user in one counts as lost. */
  void checkCollisions(double target) {
    if (collisionProbability() >= target) {
      int enough = prefixBits;
      while (RandomAccessExperiment.activity(users - 1, enough) >= target) {
        enough++;
      }
      throw refusal(
          "k",
          "with %d users and prefixes of %d bits, collisions alone lose a fraction of %.4g, and the target is %.4g. Lower k or raise the target%s",
          users,
          prefixBits,
          collisionProbability(),
          target,
          enough <= Integer.parseInt(MAX_PREFIX_BITS) && enough < messageBits
              ? ", or raise prefix-bits to " + enough + " or more"
              : "");
    }
  }

  /** Returns phase 1's matrix. One with a size of its own may leave channel uses idle. */
  Link link(Pipeline pipeline) {
    Link link = pipeline.link(prefixUses, prefixes());
    SensingMatrix matrix = link.matrix();
    if (matrix.columns() != prefixes()) {
      throw refusal(
          "prefix-bits",
          "prefixes of %d bits need a matrix of %d columns, and this one has %d. Change one of the two",
          prefixBits,
          prefixes(),
          matrix.columns());
    }
    if (matrix.rows() > prefixUses) {
      throw refusal(
          "prefix-uses",
          "the matrix has %d rows, and phase 1 only %d channel uses. Raise prefix-uses",
          matrix.rows(),
          prefixUses);
    }
    return link;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static UnsuitableException refusal(String key, String reason, Object... values) {
    return new UnsuitableException(key, String.format(Locale.ROOT, reason, values));
  }
}
