package org.binsense.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The trials from {@code from} up to {@code to} of pipelines that share a point and a matrix. */
public record Batch(Map<String, Double> point, long from, long to, List<Part> parts)
    implements Serializable {

  /**
   * One pipeline.
   *
   * @param seriesKey the builds and values that the driver stores these trials under
   * @param batchSize how many trials its decoders want at once
   */
  public record Part(String pipeline, String seriesKey, int batchSize) implements Serializable {}
}
