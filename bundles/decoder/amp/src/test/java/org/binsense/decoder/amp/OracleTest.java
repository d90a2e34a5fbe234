package org.binsense.decoder.amp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Estimate.Status;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decoder against {@link LiteralAmp}. */
class OracleTest {
  private static final Parameters PLAIN =
      Parameters.defaults().with("adaptive", "false").with("tolerance", 0);

  @ParameterizedTest
  @CsvSource({"gaussian,false", "hadamard,false", "bch,false", "gallager,true"})
  void followsTheLiteralIterates(String type, boolean centre) {
    var random = new SplittableRandom(1);
    // With equal row degrees, to project out the row sums is to subtract the mean.
    SensingMatrix matrix = TestProblem.matrix(type, 1024, 2560, random);
    Prior perBit = Prior.ofProbabilities(random.doubles(2560, 0, 0.04).toArray());
    for (Prior prior : List.of(Prior.uniform(2560, 0.02), perBit)) {
      double[] y = TestProblem.draw(matrix, prior, 0, random).problem().measurements();
      // With σ given as 0, the median alone sets the noise, as in the paper.
      Problem problem =
          Problem.of(y, new Channel.Gaussian(0), prior)
              .withStart(Estimate.ofScores(new double[2560], 1));
      for (int iterations : new int[] {1, 2, 5}) {
        Estimate estimate =
            new Amp().prepare(matrix, PLAIN.with("max-iterations", iterations)).decode(problem);
        double[] expected = LiteralAmp.logOdds(matrix, problem, centre, 1e-4, iterations);
        assertThat(estimate.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(logOdds(estimate)).containsExactly(expected, within(2e-3));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"hadamard,0", "gallager,0.4"})
  void outerIterationsUnderOnePriorAreTheIterationsOfOneRun(String type, double damping) {
    var random = new SplittableRandom(4);
    SensingMatrix matrix = TestProblem.matrix(type, 512, 2048, random);
    Problem problem = TestProblem.draw(matrix, 40, 2, random).problem();
    Parameters parameters = Parameters.defaults().with("tolerance", 0).with("damping", damping);
    Problem turn = problem.asTurn();
    for (int turns = 1; turns <= 5; turns++) {
      Estimate whole =
          new Amp().prepare(matrix, parameters.with("max-iterations", turns)).decode(problem);
      Estimate paused = new Amp().prepare(matrix, parameters).decode(turn);
      assertThat(logOdds(paused)).containsExactly(logOdds(whole));
      turn = turn.withStart(paused);
    }
  }

  @Test
  void aNewPriorActsOnTheOuterIterationBefore() {
    var random = new SplittableRandom(5);
    SensingMatrix matrix = TestProblem.matrix("hadamard", 512, 2048, random);
    Problem problem = TestProblem.draw(matrix, 40, 2, random).problem();
    Decoder amp = new Amp().prepare(matrix, PLAIN);
    // Under a prior that rules every bit out, the iterate falls to 0 and the residual is y again.
    Prior none = Prior.ofLogOdds(random.doubles(2048, -201, -200).toArray());
    Problem ruledOut = Problem.of(problem.measurements(), problem.channel(), none).asTurn();
    Estimate second = amp.decode(ruledOut.withStart(amp.decode(problem.asTurn())));
    assertThat(logOdds(second)).containsExactly(logOdds(amp.decode(ruledOut)), within(1e-3));
  }

  @Test
  void dampingAndDroppedMeansKeepThePapersFixedPoint() {
    var random = new SplittableRandom(2);
    SensingMatrix matrix = TestProblem.matrix("hadamard", 512, 2048, random);
    Problem drawn = TestProblem.draw(matrix, 30, 2, random).problem();
    Problem problem = Problem.of(drawn.measurements(), new Channel.Gaussian(0), drawn.prior());
    Estimate damped =
        new Amp()
            .prepare(matrix, PLAIN.with("damping", 0.6).with("tolerance", 1e-4))
            .decode(problem);
    assertThat(damped.status()).isEqualTo(Status.CONVERGED);
    assertThat(logOdds(damped))
        .containsExactly(LiteralAmp.logOdds(matrix, problem, false, 0, 30), within(0.05));
  }

  @Test
  void aFixedPointGivenAsTheStartStaysOne() {
    var random = new SplittableRandom(3);
    SensingMatrix matrix = TestProblem.matrix("hadamard", 2048, 16384, random);
    Problem problem = TestProblem.draw(matrix, 200, 1, random).problem();
    Estimate fixed =
        new Amp().prepare(matrix, Parameters.defaults().with("tolerance", 1e-4)).decode(problem);
    Estimate next =
        new Amp().prepare(matrix, Parameters.defaults()).decode(problem.withStart(fixed));
    Estimate one =
        new Amp().prepare(matrix, PLAIN.with("max-iterations", 1)).decode(problem.withStart(fixed));
    assertThat(next.ones()).isEqualTo(fixed.ones());
    assertThat(logOdds(one)).containsExactly(logOdds(fixed), within(0.3));
  }

  private static double[] logOdds(Estimate estimate) {
    return IntStream.range(0, estimate.length()).mapToDouble(estimate::logOdds).toArray();
  }
}
