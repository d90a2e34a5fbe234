package org.binsense.experiment.ber;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** A pipeline of one decoder. {@link #of} reads each bit on its own, at three times its size. */
record SingleDecoderPipeline(SensingMatrix matrix, Decoder decoder) implements Pipeline, Link {
  static final double GAIN = 3;

  static SingleDecoderPipeline of(int size, Decoder decoder) {
    int[][] rows = new int[size][];
    double[][] values = new double[size][];
    for (int column = 0; column < size; column++) {
      rows[column] = new int[] {column};
      values[column] = new double[] {GAIN};
    }
    return new SingleDecoderPipeline(SparseMatrix.ofValues(size, rows, values), decoder);
  }

  @Override
  public Link link(int rows, int columns, int index) {
    return this;
  }

  @Override
  public double meanColumnEnergy() {
    return Arrays.stream(matrix.columnEnergies()).average().orElseThrow();
  }

  @Override
  public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
    return decoder.decodeAll(problems);
  }

  record SeededTrial(long number, Map<String, double[]> exposed) implements Trial {
    SeededTrial(long number) {
      this(number, new HashMap<>());
    }

    @Override
    public RandomGenerator random(String purpose) {
      return new SplittableRandom((number << 32) + purpose.hashCode());
    }

    @Override
    public void expose(String name, double[] vector) {
      exposed.put(name, vector.clone());
    }
  }
}
