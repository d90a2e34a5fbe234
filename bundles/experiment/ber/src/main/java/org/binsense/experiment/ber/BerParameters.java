package org.binsense.experiment.ber;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Gains;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.theory.BerBound;
import org.binsense.theory.ProblemSize;

/** One point of a sweep. The size is the one asked for; a pipeline's matrix may have its own. */
record BerParameters(int rows, int columns, double k, double ebn0, Optional<Gains> gains) {
  static final String ROWS = "Measurements, n.";
  static final String COLUMNS = "Bits in a signal, M.";
  static final String K =
      "Expected number of ones, above 0 and below M. Each bit is 1 with chance k/M.";
  static final String EBN0 = "Eb/N0 in dB: a column's mean energy over 2 sigma^2 log2 M.";

  static final Quantity BER = new Quantity("ber", "BER");
  static final Layout LAYOUT =
      Layout.of(BER, new Quantity("ebn0", "Eb/N0 (dB)"), new Quantity("k", "k")).withMark(0.05);

  BerParameters {
    if (!(k > 0)) {
      throw new UnsuitableException("k", "k is the expected number of ones, so it must be above 0");
    }
  }

  /** Makes a point without fading. */
  BerParameters(int rows, int columns, double k, double ebn0) {
    this(rows, columns, k, ebn0, Optional.empty());
  }

  Channel channel(double sigma) {
    return gains.isEmpty() ? new Channel.Gaussian(sigma) : new Channel.Fading(sigma, gains.get());
  }

  Link link(Pipeline pipeline) {
    return pipeline.link(rows, columns);
  }

  ProblemSize settingOn(SensingMatrix matrix) {
    if (matrix.columns() < 2) {
      throw new UnsuitableException("columns", "Eb/N0 needs a matrix of at least 2 columns");
    }
    if (k >= matrix.columns()) {
      throw new UnsuitableException(
          "k", "k must be below the matrix's " + matrix.columns() + " columns; lower it");
    }
    return new ProblemSize(matrix.rows(), matrix.columns(), k);
  }

  List<Bound> bounds() {
    if (k >= columns) {
      return List.of();
    }
    var setting = new ProblemSize(rows, columns, k);
    return Arrays.stream(BerBound.values())
        .map(limit -> new Bound(limit.label(), ber(limit, setting)))
        .toList();
  }

  private double ber(BerBound limit, ProblemSize setting) {
    return gains.isEmpty() ? limit.ber(setting, ebn0) : limit.fadedBer(setting, ebn0, gains.get());
  }
}
