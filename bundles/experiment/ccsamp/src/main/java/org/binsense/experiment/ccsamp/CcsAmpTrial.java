package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomAccessExperiment;

/** CCS-AMP at one sweep point. Each frame draws a new outer code. */
record CcsAmpTrial(CcsAmpFrameConfig frame, int matrices, double ebn0, Receiver receiver)
    implements RandomAccessExperiment {

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    List<SectionGroup> groups = SectionGroup.of(pipeline, frame, matrices, ebn0);
    var code = new OuterCode(frame, trial.random("outer code"));
    RandomGenerator messages = trial.random("signal");
    List<List<Integer>> sent =
        Stream.generate(() -> code.draw(messages)).limit(frame.users()).toList();
    RandomGenerator noise = trial.random("noise");
    groups.forEach(group -> group.transmit(sent, noise));
    trial.expose(
        "pieces", sent.stream().flatMap(List::stream).mapToDouble(fragment -> fragment).toArray());
    trial.expose(
        "y", groups.stream().map(SectionGroup::received).flatMapToDouble(Arrays::stream).toArray());

    Receiver.DecodedFrame decoded = receiver.receive(trial, groups, code);
    Set<List<Integer>> listed = decoded.list();
    Set<List<Integer>> genuine = Set.copyOf(sent);
    long lost = sent.stream().filter(codeword -> !listed.contains(codeword)).count();
    long falseMessages = listed.stream().filter(codeword -> !genuine.contains(codeword)).count();
    return Measures.ofErrors(lost)
        .with("false_messages", (double) falseMessages)
        .with("turns_taken", decoded.iterations())
        .with("cancellations_made", decoded.cancellations())
        .with("cut_searches", decoded.pruned() ? 1 : 0);
  }
}
