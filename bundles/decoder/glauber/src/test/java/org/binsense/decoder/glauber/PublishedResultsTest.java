package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.matrix.gallager.Gallager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs at realistic sizes. Each comparison allows 4 standard errors: 1 false alarm in 15,000. */
class PublishedResultsTest {
  private static final int LENGTH = 16384;
  private static final SensingMatrix MATRIX =
      new Gallager().draw(2048, LENGTH, Parameters.defaults(), new SplittableRandom(1));

  /** The figures are means of Romanov and Ordentlich's per-trial data for their Figure 1. */
  @ParameterizedTest
  @CsvSource({
    "50, 1.0, 0.0464, 0.0024",
    "100, 0.5, 0.0753, 0.0034",
    "100, 2.0, 0.0109, 0.0010",
    "200, 1.5, 0.0183, 0.0014",
    "300, 2.0, 0.9191, 0.0240"
  })
  void agreesWithFigureOne(int k, double decibels, double published, double standardError) {
    SummaryStatistics rates = errorRates("conditional", k, decibels);
    double variance = standardError * standardError + rates.getVariance() / rates.getN();
    assertThat(rates.getMean()).isCloseTo(published, within(4 * Math.sqrt(variance)));
  }

  @Test
  void eachDecisionImprovesOnTheOneBefore() {
    assertThat(errorRates("conditional", 100, 0.5).getMean())
        .isStrictlyBetween(
            errorRates("average", 100, 0.5).getMean(), errorRates("sample", 100, 0.5).getMean());
  }

  @Test
  void visitsFewOfThePapersSteps() {
    long[] visits = {0};
    SkipPolicy.Factory counting =
        (columns, prior) -> new CountingPolicy(new CostBasedSkipPolicy(columns, prior), visits);
    Glauber.prepare(MATRIX, Parameters.defaults(), counting)
        .decode(draw(100, 1, new SplittableRandom(2)).problem());
    assertThat(visits[0]).isBetween(1L, 10L * LENGTH * 14 / 20);
  }

  /** Slow mixing keeps this far from the posterior, so every step of the run matters. */
  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "SIGNED", "HADAMARD"})
  void makesAsManyErrorsAsTheLiteralAlgorithm(MatrixKind kind) {
    SensingMatrix matrix = kind.draw(48, 256, 3);
    Prior prior = Prior.uniform(256, 0.03);
    double sigma = Problems.sigma(matrix, 3);
    Decoder decoder =
        new Glauber()
            .prepare(matrix, Parameters.defaults().with("decision", "sample").with("length", 1));
    var random = new SplittableRandom(4);
    var gaps = new SummaryStatistics();
    for (int trial = 0; trial < 500; trial++) {
      Problems.Drawn drawn = Problems.draw(matrix, prior, sigma, random);
      Problem problem = drawn.problem();
      gaps.addValue(
          drawn.errors(decoder.decode(problem).ones())
              - drawn.errors(
                  LiteralGlauber.run(matrix, problem.measurements(), sigma, prior, 2048, random)));
    }
    assertThat(gaps.getMean()).isCloseTo(0, within(4 * Math.sqrt(gaps.getVariance() / 500)));
  }

  private static SummaryStatistics errorRates(String decision, int k, double decibels) {
    Decoder decoder =
        new Glauber().prepare(MATRIX, Parameters.defaults().with("decision", decision));
    var random = new SplittableRandom(5);
    var rates = new SummaryStatistics();
    for (int trial = 0; trial < 50; trial++) {
      Problems.Drawn drawn = draw(k, decibels, random);
      rates.addValue(drawn.errors(decoder.decode(drawn.problem()).ones()) / (double) k);
    }
    return rates;
  }

  private static Problems.Drawn draw(int k, double decibels, SplittableRandom random) {
    Prior prior = Prior.uniform(LENGTH, (double) k / LENGTH);
    return Problems.draw(MATRIX, prior, Problems.sigma(MATRIX, decibels), random);
  }

  private static final class CountingPolicy implements SkipPolicy {
    private final SkipPolicy inner;
    private final long[] visits;

    CountingPolicy(SkipPolicy inner, long[] visits) {
      this.inner = inner;
      this.visits = visits;
    }

    @Override
    public double epsilon() {
      return inner.epsilon();
    }

    @Override
    public long span() {
      return inner.span();
    }

    @Override
    public boolean skipsNextSpan(Work work) {
      visits[0] += work.visits();
      return inner.skipsNextSpan(work);
    }

    @Override
    public boolean shouldFlush(long recentVisits, long exactTests, int pending, int candidates) {
      return inner.shouldFlush(recentVisits, exactTests, pending, candidates);
    }
  }
}
