package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;

/**
 * Sum-product messages that take the other bits' contribution to a measurement as Gaussian: relaxed
 * belief propagation (Rangan, 2010). The entries may be any real numbers.
 */
final class GaussianRule implements FactorRule {
  /** Less noise, in units of a row's largest entry, is taken as this much. */
  private static final double MIN_SIGMA = 0.01;

  /** Keeps the squares of measurements and noise levels within single precision. */
  private static final double MAX_MAGNITUDE = 1e15;

  /**
   * A sum of a few unlikely bits has far heavier tails than a Gaussian. Where a measurement lies
   * further out than this, the noise is inflated, or the row would make all its bits certainly 1.
   */
  static final double MAX_DEVIATIONS = 3.5;

  /**
   * With little noise, wrong beliefs can be strong enough to confirm each other. So the noise is
   * also inflated while the last rows' squared residuals exceed their variance by more than this
   * factor.
   */
  static final double VARIANCE_MARGIN = 2;

  /** About how many rows that average covers. */
  static final double AVERAGED_ROWS = 64;

  /**
   * The largest LLR that the weakest column may get from a perfect fit. More would change no
   * decision, but would let the rows that fit a wrong pair of bits outweigh those that do not.
   */
  private static final double MAX_FIT_LLR = 60;

  private final FactorGraph graph;
  private final RowKernel kernel;

  /** Each row's largest magnitude. Working in that unit makes the matrix's own scale irrelevant. */
  private final double[] units;

  /** Each edge's entry in its row's unit; empty for a 0/1 matrix. */
  private final float[] entries;

  private final double minVariance;
  private final float[] rowEntries;
  private final float[] probabilities;
  private final float[] sums = new float[2 * RowKernel.LANES];
  private double[] measurements = {};
  private double sigma;
  private double excessVariance;

  GaussianRule(SparseMatrix matrix, FactorGraph graph, RowKernel kernel) {
    this.graph = graph;
    this.kernel = kernel;
    minVariance =
        Arrays.stream(matrix.columnEnergies()).filter(energy -> energy > 0).min().orElse(0)
            / (2 * MAX_FIT_LLR);
    units = new double[graph.rows];
    entries = new float[matrix.isBinary() ? 0 : graph.edges()];
    rowEntries = new float[RowKernel.padded(graph.longestRow)];
    probabilities = new float[rowEntries.length];
    Arrays.fill(units, 1);
    Arrays.fill(rowEntries, 1);
    for (int row = 0; row < graph.rows && entries.length > 0; row++) {
      double[] values = matrix.valuesOfRow(row);
      units[row] = Double.MIN_NORMAL;
      for (double value : values) {
        units[row] = Math.max(units[row], Math.abs(value));
      }
      for (int place = 0; place < values.length; place++) {
        entries[graph.firstEdge[row] + place] = (float) (values[place] / units[row]);
      }
    }
  }

  @Override
  public void begin(Problem problem) {
    measurements = problem.measurements();
    sigma = problem.sigma();
    excessVariance = 0;
  }

  @Override
  public void update(FactorWorkspace row) {
    if (entries.length > 0) {
      System.arraycopy(entries, graph.firstEdge[row.index], rowEntries, 0, row.degree);
      Arrays.fill(rowEntries, row.degree, RowKernel.padded(row.degree), 0);
    }
    double unit = units[row.index];
    double noise = Math.max(MIN_SIGMA, Math.min(MAX_MAGNITUDE, sigma / unit));
    double measured =
        Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, measurements[row.index] / unit));
    kernel.moments(row, rowEntries, probabilities, sums);
    float residual = (float) (measured - RowKernel.total(sums, 0));
    float variance = (float) RowKernel.total(sums, 1);
    double floor = Math.min(MAX_MAGNITUDE, minVariance / unit / unit);
    float noiseVariance =
        (float) Math.max(noise * noise, minNoiseVariance(residual, variance, floor));
    kernel.gaussianMessages(row, rowEntries, probabilities, residual, variance, noiseVariance);
  }

  /** Returns the least noise variance that the three safeguards above allow for this row. */
  private double minNoiseVariance(double residual, double variance, double floor) {
    double square = residual * residual;
    excessVariance += (square / VARIANCE_MARGIN - variance - excessVariance) / AVERAGED_ROWS;
    double total = Math.max(floor, square / (MAX_DEVIATIONS * MAX_DEVIATIONS));
    return Math.max(excessVariance, total - variance);
  }
}
