package org.binsense.experiment.grant;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.numerics.Awgn;
import org.binsense.theory.ProblemSize;

/** One frame's phase 1: each user sends the column of its prefix, and equal columns add up. */
public final class PreamblePhase {
  /** Users who share their prefix. They are lost whether it is listed or not. */
  public static final Quantity COLLISION = new Quantity("collision", "collision");

  /** Users whose prefix is theirs alone, and is not on the list. */
  public static final Quantity MISSED_PREFIX = new Quantity("missed_prefix", "missed prefix");

  private final int[] prefixes;
  private final BitSet shared = new BitSet();
  private final Problem problem;

  /**
   * Sends the prefixes through the trial's stream {@code "noise"}.
   *
   * @param link from {@link GrantFrameConfig#link}
   * @param prefixes a column for each user
   * @param ebn0 phase 1's own, in dB: a column's mean energy over 2σ²J
   */
  public PreamblePhase(Trial trial, Link link, int[] prefixes, double ebn0) {
    this.prefixes = prefixes.clone();
    var setting = new ProblemSize(link.matrix().rows(), link.matrix().columns(), prefixes.length);
    double[] x = new double[setting.columns()];
    for (int prefix : prefixes) {
      if (++x[prefix] > 1) {
        shared.set(prefix);
      }
    }
    double sigma = Math.sqrt(setting.noiseVariance(ebn0, link.meanColumnEnergy()));
    double[] y = link.matrix().multiply(x);
    Awgn.addByBoxMuller(y, sigma, trial.random("noise"));
    trial.expose("signal", x);
    trial.expose("measurements", y);
    problem =
        Problem.of(y, new Channel.Gaussian(sigma), Prior.uniform(x.length, setting.k() / x.length));
  }

  /** Draws each user's prefix, independently and evenly. */
  public static int[] drawPrefixes(GrantFrameConfig frame, RandomGenerator random) {
    int[] prefixes = new int[frame.users()];
    for (int user = 0; user < prefixes.length; user++) {
      prefixes[user] = (int) (random.nextLong() >>> (Long.SIZE - frame.prefixBits()));
    }
    return prefixes;
  }

  /** Returns what the receiver knows. */
  public Problem problem() {
    return problem;
  }

  /** Returns the receiver's list: the k prefixes with the highest scores. */
  public BitSet list(Estimate estimate) {
    return estimate.highest(prefixes.length);
  }

  /** Tells whether another user has this user's prefix. */
  public boolean collides(int user) {
    return shared.get(prefixes[user]);
  }

  /** Tells whether a user's prefix is its own, and yet is not on the list. */
  public boolean isMissed(int user, BitSet list) {
    return !collides(user) && !list.get(prefixes[user]);
  }
}
