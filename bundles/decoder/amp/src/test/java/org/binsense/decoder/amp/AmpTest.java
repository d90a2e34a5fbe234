package org.binsense.decoder.amp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches, observers, cancellation and refusals, in more detail than the contract. */
class AmpTest {
  private final RandomGenerator random = new SplittableRandom(1);

  private static Decoder amp(SensingMatrix matrix) {
    return new Amp().prepare(matrix, Parameters.defaults());
  }

  @Test
  void anEstimateDoesNotDependOnItsBatch() {
    SensingMatrix matrix = TestProblem.matrix("gaussian", 61, 203, random);
    List<Problem> problems =
        IntStream.range(0, 70)
            .mapToObj(t -> TestProblem.draw(matrix, 2 + t % 9, t % 7, random).problem())
            .toList();
    Decoder decoder = amp(matrix);
    assertThat(decoder.batchSize()).isBetween(2, problems.size() - 1);
    assertThat(decoder.decodeAll(problems))
        .isEqualTo(problems.stream().map(problem -> amp(matrix).decode(problem)).toList());
    assertThat(decoder.decodeAll(List.of())).isEmpty();
  }

  @Test
  void anObserverSeesTheStepsAndChangesNothing() {
    SensingMatrix matrix = TestProblem.matrix("hadamard", 256, 1024, random);
    Problem problem = TestProblem.draw(matrix, 20, 2, random).problem();
    List<Long> steps = new ArrayList<>();
    var last = new BitSet();
    var observer =
        new StepObserver() {
          @Override
          public long stride() {
            return 2000;
          }

          @Override
          public void observe(long step, BitSet ones) {
            steps.add(step);
            last.clear();
            last.or(ones);
          }
        };
    Estimate estimate = amp(matrix).decode(problem.withObserver(observer));
    assertThat(estimate).isEqualTo(amp(matrix).decode(problem));
    assertThat(steps).startsWith(0L, 2048L, 4096L).isSorted().doesNotHaveDuplicates();
    assertThat(last).isEqualTo(estimate.ones());
  }

  @Test
  void aCancelledProblemLeavesNoTrace() {
    SensingMatrix matrix = TestProblem.matrix("hadamard", 256, 1024, random);
    Problem problem = TestProblem.draw(matrix, 20, 2, random).problem();
    var checks = new AtomicInteger();
    Decoder decoder = amp(matrix);
    assertThatThrownBy(
            () -> decoder.decode(problem.withCancellation(() -> checks.incrementAndGet() > 2)))
        .isInstanceOf(CancellationException.class);
    assertThat(decoder.decode(problem)).isEqualTo(amp(matrix).decode(problem));
  }

  @ParameterizedTest
  @CsvSource({"max-iterations,0", "tolerance,NaN", "damping,1", "damping,-0.1"})
  void refusesParametersOutOfRange(String key, String value) {
    SensingMatrix matrix = TestProblem.matrix("hadamard", 4, 8, random);
    assertThatThrownBy(() -> new Amp().prepare(matrix, Parameters.defaults().with(key, value)))
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(key));
  }

  @Test
  void refusesAMatrixOfZerosAndAProblemOfAnotherSize() {
    assertThatThrownBy(() -> amp(SparseMatrix.ofOnes(3, new int[4][0])))
        .isInstanceOf(UnsuitableException.class);
    Problem problem = Problem.of(new double[5], new Channel.Gaussian(1), Prior.uniform(8, 0.1));
    assertThatThrownBy(() -> amp(TestProblem.matrix("hadamard", 4, 8, random)).decode(problem))
        .hasMessageContaining("5 measurements");
  }
}
