package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomAccessExperiment;

/** Coded compressed sensing at one sweep point. Each frame draws a new tree code. */
record CcsTrial(CcsFrameConfig frame, int listSize, int maxPaths, int cancellations)
    implements RandomAccessExperiment {

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    var code = new TreeCode(frame.profile(), trial.random("outer code"));
    RandomGenerator messages = trial.random("signal");
    List<List<Integer>> sent =
        Stream.generate(() -> code.draw(messages)).limit(frame.users()).toList();
    return send(trial, frame.link(pipeline), code, sent);
  }

  /** Takes the users' codewords through the channel and the receiver. */
  Measures send(Trial trial, Link link, TreeCode code, List<List<Integer>> sent) {
    RandomGenerator noise = trial.random("noise");
    double sigma = frame.sigma(link);
    List<double[]> received = new ArrayList<>();
    for (int section = 0; section < frame.profile().sections(); section++) {
      double[] y = frame.signal(link, sent, section);
      Arrays.setAll(y, row -> y[row] + sigma * noise.nextGaussian());
      received.add(y);
    }
    trial.expose("parity", frame.profile().parity().stream().mapToDouble(bits -> bits).toArray());
    trial.expose(
        "pieces", sent.stream().flatMap(List::stream).mapToDouble(fragment -> fragment).toArray());
    trial.expose("measurements", received.stream().flatMapToDouble(Arrays::stream).toArray());

    var receiver =
        new Receiver(frame, link, new TreeDecoder(code, maxPaths), listSize, cancellations);
    var attribution = new LossAttribution(sent);
    return attribution
        .measure(receiver.receive(trial, received, attribution::recordRound))
        .with("section_bits_used", frame.profile().sectionBits());
  }
}
