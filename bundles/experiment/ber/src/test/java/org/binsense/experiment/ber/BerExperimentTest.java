package org.binsense.experiment.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.experiment.ber.SingleDecoderPipeline.SeededTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BerExperimentTest {
  private static Parameters point(double k, double ebn0) {
    return Parameters.defaults().with("k", k).with("ebn0", ebn0);
  }

  private static Estimate posterior(Problem problem) {
    double variance = problem.sigma() * problem.sigma();
    return Estimate.ofLogOdds(
        Arrays.stream(problem.measurements())
            .map(
                y ->
                    problem.prior().logOdds(0)
                        + SingleDecoderPipeline.GAIN
                            * (y - SingleDecoderPipeline.GAIN / 2)
                            / variance)
            .toArray());
  }

  /** The errors are binomial, so four standard errors are passed for one seed in 15,000. */
  @Test
  void theBestDecoderOfOrthogonalColumnsMeetsTheGenieBound() {
    Experiment experiment = new BerExperiment().at(point(12.5, 0).with("columns", 255));
    List<Trial> trials = LongStream.range(0, 4000).<Trial>mapToObj(SeededTrial::new).toList();
    List<Measures> all =
        experiment.runAll(trials, SingleDecoderPipeline.of(255, BerExperimentTest::posterior));

    double expected = experiment.bounds().get(0).value() * experiment.errorScale() * trials.size();
    assertThat(expected).isGreaterThan(5000);
    assertThat((double) all.stream().mapToLong(Measures::errors).sum())
        .isCloseTo(expected, within(4 * Math.sqrt(expected)));
  }

  @Test
  void tellsMissesFromFalseAlarms() {
    Experiment experiment = new BerExperiment().at(point(10, 60));
    var trial = new SeededTrial(0);
    Measures none = experiment.run(trial, SingleDecoderPipeline.of(64, p -> Estimate.diverged(64)));
    Measures all =
        experiment.run(
            trial, SingleDecoderPipeline.of(64, p -> Estimate.topScores(new double[64], 64)));
    double[] signal = trial.exposed().get("signal");
    long weight = Math.round(Arrays.stream(signal).sum());

    assertThat(weight).isPositive();
    assertThat(none)
        .isEqualTo(
            Measures.ofErrors(weight).with("misses", (double) weight).with("false_alarms", 0));
    assertThat(all)
        .isEqualTo(
            Measures.ofErrors(64 - weight).with("misses", 0).with("false_alarms", 64.0 - weight));
    assertThat(trial.exposed().get("measurements"))
        .containsExactly(
            Arrays.stream(signal).map(x -> SingleDecoderPipeline.GAIN * x).toArray(), within(0.01));
  }

  @Test
  void drawsTheBoundsAtThePapersSizeByDefault() {
    List<Bound> bounds = new BerExperiment().at(point(100, 1)).bounds();
    assertThat(bounds).extracting(Bound::name).containsExactly("genie bound", "state evolution");
    assertThat(bounds.get(0).value()).isCloseTo(0.0280, within(0.0001));
    assertThat(bounds.get(1).value()).isCloseTo(0.0342, within(0.0001));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, 64, Double.POSITIVE_INFINITY})
  void refusesAKThatTheMatrixCannotHold(double k) {
    SingleDecoderPipeline pipeline = SingleDecoderPipeline.of(64, BerExperimentTest::posterior);
    assertThatThrownBy(() -> new BerExperiment().at(point(k, 1)).run(new SeededTrial(0), pipeline))
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains("k"));
  }

  @Test
  void acceptsAKThatOnlyThePipelinesOwnMatrixCanHold() {
    Experiment experiment = new BerExperiment().at(point(20, 60).with("columns", 8));
    assertThat(
            experiment
                .run(new SeededTrial(0), SingleDecoderPipeline.of(64, BerExperimentTest::posterior))
                .errors())
        .isZero();
    assertThat(experiment.bounds()).isEmpty();
  }
}
