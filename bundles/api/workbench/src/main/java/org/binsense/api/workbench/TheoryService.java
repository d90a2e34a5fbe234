package org.binsense.api.workbench;

import java.util.List;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Bounds and estimates that need no simulation, as {@code binsense theory} prints them. Eb/N0 is in
 * dB. As an argument it runs from −100 to 100, and as a result from −30 to 60 or it is absent.
 *
 * @since 1.2
 */
@ProviderType
public interface TheoryService {
  /** Returns the genie bound and state evolution, for k expected ones among so many columns. */
  List<BerCurve> berCurves(int rows, int columns, double k);

  /** Returns the theory of a 0/1 matrix that has {@code degree} ones in each column. */
  RegularMatrix regularMatrix(int rows, int columns, int degree);

  /** Returns the Eb/N0 at which the random-coding bound for random access meets a PUPE. */
  OptionalDouble randomCodingEbn0(int channelUses, int bits, int users, double pupe);

  /** Returns k(k − 1)/2 / 2^B, which that bound counts for users who pick the same message. */
  double collisionBound(int bits, int users);

  /**
   * The bit error rate, (misses + false alarms) / k, as a function of Eb/N0.
   *
   * @since 1.2
   */
  @ProviderType
  interface BerCurve {
    /** Returns the curve's name, as in {@code genie bound}. */
    String label();

    /** Returns the BER at an Eb/N0. */
    double ber(double ebn0);

    /** Returns the Eb/N0 at which the curve falls to a BER between 0 and 1. */
    OptionalDouble ebn0For(double ber);
  }

  /**
   * What Romanov and Ordentlich (Entropy, 2021) say of a column-regular 0/1 matrix.
   *
   * @since 1.2
   */
  @ProviderType
  interface RegularMatrix {
    /** Returns the mean number of ones in a row. */
    double rowDegree();

    /** Returns the noise variance σ² at an Eb/N0. */
    double noiseVariance(double ebn0);

    /** Returns the σ² above which their Lemma 2 has Glauber dynamics mix fast. */
    double mixingVariance();

    /** Returns the Eb/N0 of that σ², which has no range: it is infinite if σ² is 0. */
    double mixingEbn0();

    /** Returns the lemma's mixing time to a total variation distance, if the lemma applies. */
    OptionalDouble mixingSteps(double ebn0, double distance);

    /** Returns the expansion α*. It needs a degree of 3 or more, and fewer rows than columns. */
    OptionalDouble expansion();

    /** Returns the k up to which that expansion suggests recovery without noise. */
    OptionalDouble recoverableWeight();
  }
}
