package org.binsense.experiment.grant;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.numerics.Awgn;
import org.binsense.theory.ProblemSize;

/** One frame's phase 1. A user's preamble is the column that its message's prefix picks. */
public final class PreamblePhase {
  /** Users with the same prefix. They are lost whether it is detected or not. */
  public static final Quantity COLLISION = new Quantity("collision", "collision");

  /** Users whose prefix is unique, and is not detected. */
  public static final Quantity MISSED_PREFIX = new Quantity("missed_prefix", "missed prefix");

  private final int[] prefixes;
  private final BitSet collided = new BitSet();
  private final Problem problem;

  /** Draws the prefixes uniformly, and sends their sum over the AWGN channel. */
  PreamblePhase(Trial trial, Link link, GrantFrameConfig frame, double ebn0) {
    RandomGenerator random = trial.random("signal");
    prefixes = new int[frame.users()];
    Arrays.setAll(prefixes, user -> (int) (random.nextLong() >>> (Long.SIZE - frame.prefixBits())));
    var size = new ProblemSize(link.matrix().rows(), link.matrix().columns(), prefixes.length);
    double[] x = new double[size.columns()];
    for (int prefix : prefixes) {
      if (++x[prefix] > 1) {
        collided.set(prefix);
      }
    }
    double sigma = Math.sqrt(size.noiseVariance(ebn0, link.meanColumnEnergy()));
    double[] y = link.matrix().multiply(x);
    Awgn.addByBoxMuller(y, sigma, trial.random("noise"));
    trial.expose("signal", x);
    trial.expose("measurements", y);
    problem =
        Problem.of(y, new Channel.Gaussian(sigma), Prior.uniform(x.length, size.k() / x.length));
  }

  Problem problem() {
    return problem;
  }

  public int prefix(int user) {
    return prefixes[user];
  }

  /** Returns why phase 1 loses a user, if it does. */
  public Optional<Quantity> loss(int user, BitSet detected) {
    if (collided.get(prefixes[user])) {
      return Optional.of(COLLISION);
    }
    return detected.get(prefixes[user]) ? Optional.empty() : Optional.of(MISSED_PREFIX);
  }

  /** Returns the cause for each user that phase 1 loses. */
  public List<Quantity> losses(BitSet detected) {
    return IntStream.range(0, prefixes.length)
        .boxed()
        .flatMap(user -> loss(user, detected).stream())
        .toList();
  }
}
