package org.binsense.api.experiment;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One trial at one point. It is valid during the call that received it, on that thread.
 *
 * @since 1.0
 */
@ProviderType
public interface Trial {
  /** Returns the trial's number at its point, from 0. */
  long number();

  /**
   * Starts a random stream that is a pure function of the seed, the point, the trial's number and
   * the purpose, such as {@code "signal"} or {@code "noise"}. So every pipeline meets the same
   * signals. A second call with one purpose starts the same stream again.
   *
   * <p>In a run, its single draws are the same on every Java: those of whole numbers, {@code
   * nextBoolean()}, {@code nextFloat()}, {@code nextDouble}, {@code nextGaussian} and {@code
   * nextExponential}.
   */
  RandomGenerator random(String purpose);

  /**
   * Offers a vector for {@code binsense replay --export} to write. It costs nothing in a run.
   *
   * @param name the file's name without extension: letters, digits, {@code -} and {@code _}
   */
  void expose(String name, double[] vector);
}
