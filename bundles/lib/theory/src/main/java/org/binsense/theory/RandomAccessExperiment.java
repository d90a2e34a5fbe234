package org.binsense.theory;

import java.util.Collections;
import java.util.List;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;

/**
 * Unsourced random access, as {@link RandomCoding} bounds it. A trial is one frame, an error is a
 * lost message, and the metric is the per-user probability of error (PUPE).
 */
public interface RandomAccessExperiment extends Experiment {
  /** The size of a frame, in which each user sends one message. */
  interface Frame {
    int users();

    int channelUses();

    int messageBits();
  }

  Frame frame();

  @Override
  default double errorScale() {
    return frame().users();
  }

  @Override
  default void checkTarget(double target) {
    if (target >= 1) {
      throw new UnsuitableException(
          "PUPE is a fraction of the users, so the target must be below 1, not " + target);
    }
  }

  @Override
  default List<Bound> thresholdBounds(double target) {
    Frame frame = frame();
    var ebn0 = RandomCoding.ebn0(frame.channelUses(), frame.messageBits(), frame.users(), target);
    return ebn0.stream().mapToObj(value -> new Bound(RandomCoding.LABEL, value)).toList();
  }

  /** Returns the layout of PUPE against Eb/N0, with a curve for each k, under these labels. */
  static Layout layout(String pupeLabel, String ebn0Label) {
    var pupe = new Quantity("pupe", pupeLabel);
    return Layout.of(pupe, new Quantity("ebn0", ebn0Label), new Quantity("k", "k"))
        .withMetricLimit(1);
  }

  /** Returns the probability that some user picks a given one of 2^bits columns. */
  static double activity(int users, int bits) {
    return -StrictMath.expm1(users * StrictMath.log1p(-Math.scalb(1.0, -bits)));
  }

  /** Returns an error for each lost message, and a measure for each of the possible causes. */
  static Measures countLosses(List<Quantity> causes, List<Quantity> losses) {
    Measures measures = Measures.ofErrors(losses.size());
    for (Quantity cause : causes) {
      measures = measures.with(cause.key(), Collections.frequency(losses, cause));
    }
    return measures;
  }
}
