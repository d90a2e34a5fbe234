package org.binsense.decoder.amp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.binsense.benchmarks.HardwareLimit;
import org.binsense.benchmarks.Trials;
import org.binsense.benchmarks.Work;
import org.binsense.numerics.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The pass over all bits in an iteration of amp. It reads two arrays and writes two. */
@State(Scope.Thread)
public class DenoiserBenchmark {
  private static final int BITS = Trials.COLUMNS;

  private final Denoiser denoiser = Kernels.choose(Denoiser.class, new ScalarDenoiser());

  /** With these, and x = ½, each call leaves the scores as they were. */
  private final Denoiser.Bits bits =
      new Denoiser.Bits(BroadcastArray.constant(BITS, 0), BroadcastArray.constant(BITS, 1), -9);

  private final float[] scores = new float[BITS];
  private final float[] iterate = new float[BITS];
  private final float[] means = new float[BITS];

  @Setup
  public void drawScores() {
    var random = new SplittableRandom(0);
    for (int bit = 0; bit < BITS; bit++) {
      scores[bit] = (float) random.nextGaussian(-20, 5);
    }
    Arrays.fill(iterate, 0.5f);
  }

  @Benchmark
  @Work(name = "amp's denoiser", limit = HardwareLimit.CACHE_COPY, amount = 4 * Float.BYTES * BITS)
  public double denoise() {
    return denoiser.denoise(bits, 30, scores, iterate, means);
  }
}
