package org.binsense.experiment.grant.bittrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.binsense.experiment.grant.PreamblePhase;
import org.binsense.experiment.grant.hash.BitString;

/** All three phases at one point. A trial is a frame, and an error is a message that is lost. */
record BitTrueSystem(GrantFrameConfig frame, EnergySplit budget, Feedback feedback, Code code)
    implements Experiment {
  private record Begun(Trial trial, List<Message> messages, PreamblePhase phaseOne) {}

  @Override
  public double errorScale() {
    return frame.users();
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    return runAll(List.of(trial), pipeline).get(0);
  }

  @Override
  public List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
    Link link = frame.link(pipeline);
    List<Begun> frames = trials.stream().map(trial -> begin(trial, link)).toList();
    List<Estimate> heard =
        link.decodeAll(trials, frames.stream().map(begun -> begun.phaseOne().problem()).toList());
    return IntStream.range(0, frames.size())
        .mapToObj(i -> finish(frames.get(i), heard.get(i)))
        .toList();
  }

  private Begun begin(Trial trial, Link link) {
    List<Message> messages = Message.draw(frame, trial);
    int[] prefixes = messages.stream().mapToInt(Message::prefix).toArray();
    return new Begun(
        trial, messages, new PreamblePhase(trial, link, prefixes, budget.prefixEbn0()));
  }

  private Measures finish(Begun begun, Estimate estimate) {
    BitSet list = begun.phaseOne().list(estimate);
    if (list.isEmpty()) {
      // A decoder that diverged leaves nothing to announce, and so every user stays silent.
      List<Loss> all =
          IntStream.range(0, frame.users())
              .mapToObj(
                  user -> begun.phaseOne().collides(user) ? Loss.COLLISION : Loss.MISSED_PREFIX)
              .toList();
      return measure(all, 0, 0);
    }
    BitString broadcast = feedback.announce(list);

    var slots = new DataPhase(frame, code, budget.slotSnr(), begun.trial().random("slot noise"));
    RandomGenerator fate = begun.trial().random("feedback");
    List<OptionalInt> taken = new ArrayList<>();
    for (Message message : begun.messages()) {
      OptionalInt slot = feedback.hear(broadcast, message.prefix(), fate);
      slot.ifPresent(own -> slots.send(own, message.payload()));
      taken.add(slot);
    }
    Set<Message> received = slots.receive(list, broadcast);

    List<Loss> losses =
        IntStream.range(0, frame.users())
            .filter(user -> !received.contains(begun.messages().get(user)))
            .mapToObj(user -> blame(user, begun.phaseOne(), list, taken.get(user), slots))
            .toList();
    begun.messages().forEach(received::remove);
    return measure(losses, received.size(), broadcast.length());
  }

  private Measures measure(List<Loss> losses, int falseMessages, int feedbackBits) {
    Measures measures = Measures.ofErrors(losses.size());
    for (Loss loss : Loss.values()) {
      measures = measures.with(loss.quantity().key(), Collections.frequency(losses, loss));
    }
    return measures
        .with("false_messages", falseMessages)
        .with("feedback_bits", feedbackBits)
        .with("k_log2e_bits", frame.users() / StrictMath.log(2))
        .with("k_j_bits", (double) frame.users() * frame.prefixBits())
        .with("prefix_share_used", budget.prefixShare());
  }

  private static Loss blame(
      int user, PreamblePhase phaseOne, BitSet list, OptionalInt slot, DataPhase slots) {
    if (phaseOne.collides(user)) {
      return Loss.COLLISION;
    }
    if (phaseOne.isMissed(user, list)) {
      return Loss.MISSED_PREFIX;
    }
    if (slot.isEmpty()) {
      return Loss.FEEDBACK;
    }
    return slots.isCrowded(slot.getAsInt()) ? Loss.SLOT_TAKEN_TWICE : Loss.DECODING;
  }

  /** At best one message comes back for each prefix whose senders hear the feedback. */
  @Override
  public void checkTarget(double target) {
    GrantFrameConfig.checkShare(target);
    double unused = StrictMath.pow(1 - (1 - feedback.loss()) / frame.prefixes(), frame.users());
    double floor = 1 - frame.prefixes() * (1 - unused) / frame.users();
    if (floor >= target) {
      throw new UnsuitableException(
          feedback.loss() > 0 ? "feedback-loss" : "k",
          String.format(
              Locale.ROOT,
              "with %d users, lost feedback and collisions alone lose a share of %.4g, and the target is %.4g. Lower k or feedback-loss, or raise prefix-bits or the target",
              frame.users(),
              floor,
              target));
    }
  }
}
