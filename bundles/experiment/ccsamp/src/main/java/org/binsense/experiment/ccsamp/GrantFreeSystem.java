package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomCoding;

/** The scheme at one point. A trial is a frame, and an error is a message missing from the list. */
record GrantFreeSystem(CcsAmpFrameConfig frame, int matrices, double ebn0, Receiver receiver)
    implements Experiment {
  @Override
  public double errorScale() {
    return frame.users();
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    List<SectionGroup> blocks = SectionGroup.of(pipeline, frame, matrices, ebn0);
    var code = new OuterCode(frame, trial.random("outer code"));
    RandomGenerator messages = trial.random("signal");
    List<List<Integer>> sent =
        Stream.generate(() -> code.draw(messages)).limit(frame.users()).toList();
    RandomGenerator noise = trial.random("noise");
    blocks.forEach(block -> block.transmit(sent, noise));
    trial.expose(
        "pieces", sent.stream().flatMap(List::stream).mapToDouble(piece -> piece).toArray());
    trial.expose(
        "y", blocks.stream().map(SectionGroup::received).flatMapToDouble(Arrays::stream).toArray());

    Receiver.Heard heard = receiver.receive(trial, blocks, code);
    Set<List<Integer>> genuine = Set.copyOf(sent);
    return Measures.ofErrors(
            sent.stream().filter(codeword -> !heard.list().contains(codeword)).count())
        .with(
            "false_messages",
            (double) heard.list().stream().filter(codeword -> !genuine.contains(codeword)).count())
        .with("turns_taken", heard.turns())
        .with("cancellations_made", heard.cancellations())
        .with("cut_searches", heard.cut() ? 1 : 0);
  }

  @Override
  public void checkTarget(double target) {
    if (target >= 1) {
      throw new UnsuitableException(
          "PUPE is a share of the messages, so the target must be below 1");
    }
  }

  @Override
  public List<Bound> thresholdBounds(double target) {
    return RandomCoding.ebn0(frame.channelUses(), frame.messageBits(), frame.users(), target)
        .stream()
        .mapToObj(value -> new Bound(RandomCoding.LABEL, value))
        .toList();
  }
}
