package org.binsense.benchmarks;

import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.decoder.bp.Bp;
import org.binsense.matrix.gallager.Gallager;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole iterations of bp at k = 100: each edge reads its bit's belief, and writes it back. */
@State(Scope.Thread)
public class BpBenchmark {
  private static final int ITERATIONS = 6;

  private final SensingMatrix matrix = Trials.matrix(new Gallager(), 0);
  private final Problem problem = Trials.draw(matrix, 100, 1, 1, 0).problems().get(0);
  private final Decoder decoder =
      new Bp()
          .prepare(
              matrix,
              Parameters.defaults().with("tolerance", 0).with("max-iterations", ITERATIONS));

  @Benchmark
  @Work(
      name = "bp, 6 iterations",
      limit = HardwareLimit.SCATTERED_UPDATE,
      amount = ITERATIONS * 16 * Trials.COLUMNS)
  public Estimate iterate() {
    return decoder.decode(problem);
  }
}
