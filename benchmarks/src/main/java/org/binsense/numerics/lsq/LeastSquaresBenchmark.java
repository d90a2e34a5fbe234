package org.binsense.numerics.lsq;

import static org.binsense.benchmarks.HardwareLimit.CACHE_COPY;
import static org.binsense.benchmarks.HardwareLimit.SCATTERED_LOAD;

import java.util.SplittableRandom;
import org.binsense.benchmarks.Trials;
import org.binsense.benchmarks.Work;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.numerics.CompressedSparseLines;
import org.binsense.numerics.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The inner loops of nnls and lasso, on a sparse matrix and on any other. */
@State(Scope.Thread)
public class LeastSquaresBenchmark {
  private final CompressedSparseLines columns =
      CompressedSparseLines.columnsOf(Trials.matrix(new Gallager(), 0).sparse().orElseThrow());
  private final double[] residual = new SplittableRandom(0).doubles(Trials.ROWS).toArray();
  private final double[] slopes = new double[Trials.COLUMNS];

  private final ProximalStep step = Kernels.choose(ProximalStep.class, new ScalarProximalStep());
  private final IterativeRefinement correction =
      new IterativeRefinement(new float[Trials.COLUMNS], true);

  @Benchmark
  @Work(name = "nnls, sparse Aᵀr", limit = SCATTERED_LOAD, amount = 16 * Trials.COLUMNS)
  public void correlate() {
    columns.dotAll(residual, slopes);
  }

  /** It reads seven arrays and writes one. */
  @Benchmark
  @Work(name = "nnls, proximal step", limit = CACHE_COPY, amount = 8 * Float.BYTES * Trials.COLUMNS)
  public float proximalStep() {
    return step.take(correction, 0.5f, 0.1f, 0).squaredMove();
  }
}
