package org.binsense.experiment.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

class StorageTest {
  private static final Parameters POINT = Parameters.defaults().with("k", 6).with("updates", 20);

  /** Plays the workbench, and notes the powers. It answers with the truth, but for bit 0. */
  private static final class RecordingLink implements Link, Trial {
    final SensingMatrix matrix;
    final SplittableRandom random = new SplittableRandom(1);
    double[] signal = {};
    double levels;
    double noise;
    double statedNoise;

    /** Each of 32 bits has so many neighbouring cells of 16. */
    RecordingLink(int degree) {
      int[][] cells = new int[32][degree];
      for (int bit = 0; bit < cells.length; bit++) {
        int first = bit;
        Arrays.setAll(cells[bit], place -> (first + place) % 16);
      }
      matrix = SparseMatrix.ofOnes(16, cells);
    }

    Measures run(Parameters point) {
      return new Storage().at(point).run(this, (rows, columns, index) -> this);
    }

    @Override
    public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
      Problem problem = problems.get(0);
      double[] clean = matrix.multiply(signal);
      for (int cell = 0; cell < clean.length; cell++) {
        levels += clean[cell] * clean[cell];
        noise += Math.pow(problem.measurements()[cell] - clean[cell], 2);
        statedNoise += problem.sigma() * problem.sigma();
      }
      double[] answer = signal.clone();
      answer[0] = 1 - answer[0];
      return List.of(Estimate.ofProbabilities(answer));
    }

    @Override
    public void expose(String name, double[] vector) {
      signal = name.equals("signal") ? vector.clone() : signal;
    }

    @Override
    public SensingMatrix matrix() {
      return matrix;
    }

    @Override
    public double meanColumnEnergy() {
      return matrix.columnEnergies()[0];
    }

    @Override
    public long number() {
      return 0;
    }

    @Override
    public RandomGenerator random(String purpose) {
      return random;
    }
  }

  @Test
  void theUpdatedCellsHoldWhatAFreshWriteWould() {
    for (int updates : new int[] {0, 7, 20}) {
      var probe = new RecordingLink(3);
      Measures measures = probe.run(POINT.with("updates", updates).with("snr", 100));
      assertThat(probe.noise).isLessThan(1e-6);
      assertThat(Arrays.stream(probe.signal).sum()).isEqualTo(6 - updates % 2);
      assertThat(measures.errors()).isEqualTo(1);
      assertThat(measures.others())
          .containsEntry("updates", (double) updates)
          .containsEntry("cells_rewritten", 3.0 * updates);
    }
  }

  /** Over 32,000 cells a power errs by 0.8%, so 4% fails at random below once in 10⁵. */
  @Test
  void sparseAndDenseGetTheSameRatioAndPayForTheirOwnWrites() {
    for (int degree : new int[] {2, 16}) {
      var probe = new RecordingLink(degree);
      for (int trial = 0; trial < 2000; trial++) {
        probe.run(POINT.with("snr", 10).with("write-noise", 0.5));
      }
      double writesOfCell = 1 + 20.0 * degree / 16;
      double expected = probe.levels / 10 * (1 + 0.25 * writesOfCell);
      assertThat(probe.noise).isCloseTo(expected, withinPercentage(4));
      assertThat(probe.statedNoise).isCloseTo(expected, withinPercentage(4));
    }
  }

  @Test
  void refusesAMemoryWithNoZeroToSet() {
    assertThatThrownBy(() -> new RecordingLink(2).run(POINT.with("k", 32)))
        .isInstanceOf(UnsuitableException.class);
  }
}
