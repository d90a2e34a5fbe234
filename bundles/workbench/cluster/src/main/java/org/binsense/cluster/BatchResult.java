package org.binsense.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of a batch.
 *
 * @param parts in the batch's order
 */
public record BatchResult(String machine, String java, String kernels, List<Part> parts)
    implements Serializable {

  /** A pipeline's consecutive trials from the batch's first, and what ended them early. */
  public record Part(List<Trial> trials, int batchSize, @Nullable Failure failure)
      implements Serializable {}

  /** A failure. Trials before it may be missing, as after a time-out. */
  public record Failure(long trial, String cause) implements Serializable {}

  public record Trial(
      long number,
      long errors,
      double seconds,
      double elapsed,
      boolean unconverged,
      boolean diverged,
      Map<String, Double> measures,
      List<Trace> traces)
      implements Serializable {}

  public record Trace(
      Quantity quantity, Quantity along, List<Sample> samples, @Nullable Double truth)
      implements Serializable {}

  public record Quantity(String key, String label) implements Serializable {}

  public record Sample(double position, double value) implements Serializable {}
}
