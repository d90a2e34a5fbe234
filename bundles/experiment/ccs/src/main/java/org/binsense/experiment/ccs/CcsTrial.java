package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomCoding;

/** The scheme at one point. A trial is a frame with a new tree code; an error is a lost message. */
record CcsTrial(CcsFrameConfig frame, int listSize, int maxPaths, int cancellations)
    implements Experiment {
  @Override
  public double errorScale() {
    return frame.users();
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    var code = new TreeCode(frame.profile(), trial.random("outer code"));
    RandomGenerator messages = trial.random("signal");
    List<List<Integer>> sent =
        Stream.generate(() -> code.draw(messages)).limit(frame.users()).toList();
    return send(trial, frame.link(pipeline), code, sent);
  }

  /** Takes the users' words through the channel and the receiver. */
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
        "pieces", sent.stream().flatMap(List::stream).mapToDouble(piece -> piece).toArray());
    trial.expose("measurements", received.stream().flatMapToDouble(Arrays::stream).toArray());

    var receiver =
        new Receiver(frame, link, new TreeDecoder(code, maxPaths), listSize, cancellations);
    var audit = new LossAttribution(sent);
    return audit
        .measure(receiver.receive(trial, received, audit::note))
        .with("section_bits_used", frame.profile().sectionBits());
  }

  @Override
  public void checkTarget(double target) {
    if (target >= 1) {
      throw new UnsuitableException(
          "PUPE is a share of the users, so the target must be below 1, not " + target);
    }
  }

  @Override
  public List<Bound> thresholdBounds(double target) {
    return RandomCoding.ebn0(
            frame.channelUses(), frame.profile().messageBits(), frame.users(), target)
        .stream()
        .mapToObj(ebn0 -> new Bound(RandomCoding.LABEL, ebn0))
        .toList();
  }
}
