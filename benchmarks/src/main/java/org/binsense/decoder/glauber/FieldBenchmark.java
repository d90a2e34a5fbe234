package org.binsense.decoder.glauber;

import static org.binsense.benchmarks.HardwareLimit.SCATTERED_UPDATE;

import java.util.SplittableRandom;
import org.binsense.benchmarks.Trials;
import org.binsense.benchmarks.Work;
import org.binsense.matrix.gallager.Gallager;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;

/** What a flip costs glauber: an update of each bit that shares a row with the flipped one. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class FieldBenchmark {
  private static final int NEIGHBOURS = 16 * 128;

  private final SparseColumns columns =
      new SparseColumns(Trials.matrix(new Gallager(), 0).sparse().orElseThrow());
  private final double[] fields = new double[Trials.COLUMNS];
  private final IndexedBitSet listed = new IndexedBitSet(Trials.COLUMNS);
  private final SplittableRandom random = new SplittableRandom(0);

  @Benchmark
  @Work(name = "glauber's fields, two flips", limit = SCATTERED_UPDATE, amount = 2 * NEIGHBOURS)
  public void flipAndBack() {
    int bit = random.nextInt(Trials.COLUMNS);
    columns.addGramColumn(bit, -1, fields, 10, listed);
    columns.addGramColumn(bit, 1, fields, 10, listed);
  }
}
