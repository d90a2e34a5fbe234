package org.binsense.experiment.grant.bittrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.experiment.grant.GrantSystem;
import org.binsense.experiment.grant.PreamblePhase;
import org.binsense.experiment.grant.bittrue.DataPhase.Message;
import org.binsense.experiment.grant.hash.BitString;
import org.binsense.experiment.grant.hash.PerfectHash;
import org.binsense.theory.RandomAccessExperiment;

/**
 * Simulates all three phases. Phase 2 broadcasts a perfect hash from the detected prefixes to the
 * slots, which a user receives whole or, with probability {@code feedbackLoss}, not at all.
 */
record BitTrueSystem(
    GrantFrameConfig frame, EnergySplit split, int fingerprintBits, double feedbackLoss, Code code)
    implements GrantSystem {
  private static final Quantity FEEDBACK = new Quantity("feedback", "feedback");
  private static final Quantity SLOT_TAKEN = new Quantity("slot_taken_twice", "slot taken twice");
  private static final Quantity DECODING = new Quantity("decoding", "decoding");

  /** Why a message is lost. It counts under the first cause that applies. */
  static final List<Quantity> LOSS_CAUSES =
      List.of(PreamblePhase.COLLISION, PreamblePhase.MISSED_PREFIX, FEEDBACK, SLOT_TAKEN, DECODING);

  @Override
  public double preambleEbn0() {
    return split.preambleEbn0();
  }

  @Override
  public Measures finish(Trial trial, PreamblePhase preambles, BitSet detected) {
    if (detected.isEmpty()) {
      // A decoder that diverged leaves nothing to announce, and so every user stays silent.
      return measure(preambles.losses(detected), 0, 0);
    }
    BitString broadcast = PerfectHash.of(detected, fingerprintBits);
    var slots = new DataPhase(frame, code, split.slotSnr(), trial.random("slot noise"));
    RandomGenerator payloads = trial.random("payload");
    RandomGenerator erasures = trial.random("feedback");
    List<Message> sent = new ArrayList<>();
    List<OptionalInt> taken = new ArrayList<>();
    for (int user = 0; user < frame.users(); user++) {
      var message = new Message(preambles.prefix(user), drawPayload(payloads));
      boolean erased = erasures.nextDouble() < feedbackLoss;
      OptionalInt slot =
          erased ? OptionalInt.empty() : PerfectHash.slot(broadcast, message.prefix());
      slot.ifPresent(own -> slots.send(own, message.payload()));
      sent.add(message);
      taken.add(slot);
    }
    Set<Message> received = slots.receive(detected, broadcast);
    List<Quantity> losses =
        IntStream.range(0, frame.users())
            .filter(user -> !received.contains(sent.get(user)))
            .mapToObj(
                user -> preambles.loss(user, detected).orElse(lateLoss(taken.get(user), slots)))
            .toList();
    sent.forEach(received::remove);
    return measure(losses, received.size(), broadcast.length());
  }

  private BitSet drawPayload(RandomGenerator random) {
    long[] words = new long[(frame.payloadBits() - 1) / Long.SIZE + 1];
    Arrays.setAll(words, unused -> random.nextLong());
    return BitSet.valueOf(words).get(0, frame.payloadBits());
  }

  /** Returns why a message that got through phase 1 was lost. */
  private static Quantity lateLoss(OptionalInt slot, DataPhase slots) {
    if (slot.isEmpty()) {
      return FEEDBACK;
    }
    return slots.hasCollision(slot.getAsInt()) ? SLOT_TAKEN : DECODING;
  }

  private Measures measure(List<Quantity> losses, int falseMessages, int feedbackBits) {
    return RandomAccessExperiment.countLosses(LOSS_CAUSES, losses)
        .with("false_messages", falseMessages)
        .with("feedback_bits", feedbackBits)
        .with("k_log2e_bits", frame.users() / StrictMath.log(2))
        .with("k_j_bits", (double) frame.users() * frame.prefixBits())
        .with("prefix_share_used", split.preambleFraction());
  }

  /** The random-coding bound is for schemes without feedback. */
  @Override
  public List<Bound> thresholdBounds(double target) {
    return List.of();
  }

  /** At best one message comes back for each prefix whose senders receive the feedback. */
  @Override
  public void checkTarget(double target) {
    GrantSystem.super.checkTarget(target);
    double unused = StrictMath.pow(1 - (1 - feedbackLoss) / frame.prefixes(), frame.users());
    double floor = 1 - frame.prefixes() * (1 - unused) / frame.users();
    if (floor >= target) {
      throw new UnsuitableException(
          feedbackLoss > 0 ? "feedback-loss" : "k",
          String.format(
              Locale.ROOT,
              "with %d users, lost feedback and collisions alone lose a fraction of %.4g, and the target is %.4g. Lower k or feedback-loss, or raise prefix-bits or the target",
              frame.users(),
              floor,
              target));
    }
  }
}
