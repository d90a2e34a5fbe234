package org.binsense.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.matrix.gaussian.Gaussian;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The kernels of the gaussian matrix, at the paper's size. */
@State(Scope.Thread)
public class DenseBenchmark {
  private static final long ENTRIES = (long) Trials.ROWS * Trials.COLUMNS;
  private static final long BYTES = Float.BYTES * ENTRIES;
  private static final int FULL = 32;
  private static final int FEW = 4;

  private final SensingMatrix matrix = Trials.matrix(new Gaussian(), 0);
  private final BatchProducts products = matrix.batched().orElseThrow();
  private final float[][] residuals = new float[FULL][Trials.ROWS];
  private final float[][] scores = new float[FULL][Trials.COLUMNS];
  private final double[] residual = new SplittableRandom(0).doubles(Trials.ROWS).toArray();
  private final double[] score = new double[Trials.COLUMNS];

  @Benchmark
  @Work(
      name = "gaussian Aᵀr, 32 vectors",
      limit = HardwareLimit.MULTIPLY_ADD,
      amount = FULL * ENTRIES)
  public void correlateBatch() {
    products.correlate(residuals, scores);
  }

  @Benchmark
  @Work(name = "gaussian Aᵀr, 4 vectors", limit = HardwareLimit.MEMORY_READ, amount = BYTES)
  public void correlateFew() {
    products.correlate(Arrays.copyOf(residuals, FEW), Arrays.copyOf(scores, FEW));
  }

  @Benchmark
  @Work(name = "gaussian Aᵀr, double precision", limit = HardwareLimit.MEMORY_READ, amount = BYTES)
  public void correlateDoubles() {
    matrix.correlate(residual, score);
  }

  @Benchmark
  @Work(name = "gaussian, drawing the matrix", limit = HardwareLimit.MEMORY_WRITE, amount = BYTES)
  public SensingMatrix draw() {
    return Trials.matrix(new Gaussian(), 1);
  }
}
