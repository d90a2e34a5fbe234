package org.binsense.numerics.lsq;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.FloatProductsAdapter;
import org.binsense.numerics.Kernels;

/**
 * Solves with products alone, for matrices that are not sparse. The tasks of a batch step together,
 * so that they share each pass over a dense matrix.
 */
final class ProximalGradient implements LeastSquares {
  private static final ProximalStep STEP =
      Kernels.choose(ProximalStep.class, new ScalarProximalStep());

  private final SensingMatrix matrix;
  private final Settings settings;
  private final BatchProducts products;
  private final double[] energies;
  private final float[] floatEnergies;

  ProximalGradient(SensingMatrix matrix, Settings settings) {
    this.matrix = matrix;
    this.settings = settings;
    products = matrix.batched().orElseGet(() -> new FloatProductsAdapter(matrix));
    energies = matrix.columnEnergies();
    floatEnergies = new float[energies.length];
    for (int j = 0; j < energies.length; j++) {
      floatEnergies[j] = (float) energies[j];
    }
  }

  @Override
  public int batchSize() {
    return products.preferredSize();
  }

  @Override
  public List<Solution> solve(List<LeastSquaresProblem> tasks) {
    var solutions = new ArrayList<Solution>();
    for (int first = 0; first < tasks.size(); first += batchSize()) {
      List<FistaIteration> runs =
          tasks.stream().skip(first).limit(batchSize()).map(this::start).toList();
      stepTogether(new ArrayList<>(runs));
      runs.forEach(run -> solutions.add(run.solution()));
    }
    return solutions;
  }

  private FistaIteration start(LeastSquaresProblem task) {
    return new FistaIteration(
        matrix,
        settings,
        new Iterate(task, energies, settings.nonNegative()),
        new IterativeRefinement(floatEnergies, settings.nonNegative()));
  }

  private void stepTogether(List<FistaIteration> runs) {
    runs.removeIf(run -> !run.isRunning());
    while (!runs.isEmpty()) {
      products.correlate(
          each(runs, FistaIteration::extrapolatedProduct),
          each(runs, run -> run.correction.slopeChange));
      products.multiply(each(runs, run -> run.propose(STEP)), each(runs, run -> run.nextProduct));
      runs.forEach(FistaIteration::acceptOrReject);
      runs.removeIf(run -> !run.isRunning());
    }
  }

  private static float[][] each(
      List<FistaIteration> runs, Function<FistaIteration, float[]> vector) {
    return runs.stream().map(vector).toArray(float[][]::new);
  }
}
