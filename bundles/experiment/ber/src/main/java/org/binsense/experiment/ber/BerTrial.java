package org.binsense.experiment.ber;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Gains;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.theory.BerBound;
import org.binsense.theory.ProblemSize;

/** Bit errors at one sweep point. A pipeline's matrix may override the rows and columns. */
record BerTrial(int rows, int columns, double k, double ebn0, Optional<Gains> gains)
    implements Experiment {
  static final String ROWS = "Measurements, n.";
  static final String COLUMNS = "Bits in a signal, M.";
  static final String K =
      "Expected number of ones, above 0 and below M. Each bit is 1 with probability k/M.";
  static final String EBN0 = "Eb/N0 in dB: a column's mean energy over 2 sigma^2 log2 M.";

  static final Quantity BER = new Quantity("ber", "BER");
  static final Layout LAYOUT =
      Layout.of(BER, new Quantity("ebn0", "Eb/N0 (dB)"), new Quantity("k", "k")).withMark(0.05);

  BerTrial {
    if (!(k > 0)) {
      throw new UnsuitableException("k", "k is the expected number of ones, so it must be above 0");
    }
  }

  /** Makes a point without fading. */
  BerTrial(int rows, int columns, double k, double ebn0) {
    this(rows, columns, k, ebn0, Optional.empty());
  }

  Channel channel(double sigma) {
    return gains.isEmpty() ? new Channel.Gaussian(sigma) : new Channel.Fading(sigma, gains.get());
  }

  @Override
  public double errorScale() {
    return k;
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    return runAll(List.of(trial), pipeline).get(0);
  }

  @Override
  public List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
    Link link = pipeline.link(rows, columns);
    List<Transmission> sent =
        trials.stream().map(trial -> Transmission.draw(trial, link, this)).toList();
    List<Estimate> found =
        link.decodeAll(trials, sent.stream().map(Transmission::problem).toList());
    return IntStream.range(0, sent.size()).mapToObj(i -> sent.get(i).score(found.get(i))).toList();
  }

  ProblemSize sizeOf(SensingMatrix matrix) {
    if (matrix.columns() < 2) {
      throw new UnsuitableException("columns", "Eb/N0 needs a matrix of at least 2 columns");
    }
    if (k >= matrix.columns()) {
      throw new UnsuitableException(
          "k", "k must be below the matrix's " + matrix.columns() + " columns; lower it");
    }
    return new ProblemSize(matrix.rows(), matrix.columns(), k);
  }

  @Override
  public List<Bound> bounds() {
    if (k >= columns) {
      return List.of();
    }
    var size = new ProblemSize(rows, columns, k);
    return Arrays.stream(BerBound.values())
        .map(bound -> new Bound(bound.label(), ber(bound, size)))
        .toList();
  }

  private double ber(BerBound bound, ProblemSize size) {
    return gains.isEmpty() ? bound.ber(size, ebn0) : bound.fadedBer(size, ebn0, gains.get());
  }
}
