package org.binsense.experiment.ccsamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Measures;
import org.binsense.decoder.amp.Amp;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.hadamard.Hadamard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CcsAmpTest {
  static final Parameters SMALL =
      Parameters.defaults()
          .with("channel-uses", 2400)
          .with("message-bits", 40)
          .with("sections", 8)
          .with("section-bits", 10)
          .with("k", 12)
          .with("ebn0", 3);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "message-bits | 41 | message-bits | (8 sections - 4 checks) x 10 bits = 40 bits, and a message has 41",
        "sections | 7 | sections | 7 sections make none",
        "checks | 1 2 3;1 2 3;3 4 5 6 7 8 | checks | the 2 checks [[1, 2, 3], [1, 2, 3]] need 2 parity sections, and of their 3 sections 0 lie",
        "checks | 1 2 3;3 4 5;6 7 8 | checks | tie only 5 of 8 sections together, so the fragments in [6, 7, 8]",
        "checks | 1 2 9 | checks | outside 1 to 8",
        "checks | 0 1 2 | checks | outside 1 to 8",
        "checks | 1 2 2 | checks | names a section twice",
        "checks | 1;2;3 | checks | no list of two or more sections",
        "checks | circle | checks | no list of two or more sections",
        "matrices | 3 | matrices | cannot be shared by 3 matrices",
        "k | 513 | k | more than half of a section's 2^10 = 1024 fragments"
      })
  void refusesWithTheArithmetic(String key, String value, String blamed, String message) {
    assertThatThrownBy(() -> new CcsAmp().at(SMALL.with(key, List.of(value.split(";", -1)))))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(blamed));
  }

  @ParameterizedTest
  @CsvSource({"300, 1000, does not carry an equal part", "301, 1024, 8 matrices x 301 rows = 2408"})
  void refusesAPipelinesOwnSizeThatDoesNotFit(int rows, int columns, String message) {
    var plain = new PlainPipeline(new Hadamard(), new Amp());
    assertThatThrownBy(
            () ->
                new CcsAmp()
                    .at(SMALL)
                    .run(
                        new SeededTrial(0),
                        (asked, wanted, index) -> plain.link(rows, columns, index)))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aPipelinesOwnColumnsGetTheirPartOfTheChannelUses() {
    var plain = new PlainPipeline(new Hadamard(), new Amp());
    CcsAmpFrameConfig frame =
        TestCodes.on(TestCodes.ring(8), 1, 6, new SplittableRandom(1)).frame();
    List<SectionGroup> groups =
        SectionGroup.of((rows, asked, index) -> plain.link(rows, 4 * 64, index), frame, 8, 0);
    assertThat(groups).map(group -> group.received().length).containsExactly(1024, 1024);
  }

  @Test
  void saysWhenASearchWithoutNoiseExplodes() {
    Parameters wide =
        SMALL.with("ebn0", 100).with("message-bits", 70).with("checks", "1 2 3 4 5 6 7 8");
    var pipeline = new PlainPipeline(new Hadamard(), new Amp());
    assertThat(
            new CcsAmp().at(wide.with("max-paths", 50)).run(new SeededTrial(0), pipeline).others())
        .containsEntry("cut_searches", 1.0);
    assertThat(new CcsAmp().at(SMALL.with("ebn0", 100)).run(new SeededTrial(0), pipeline).others())
        .containsEntry("cut_searches", 0.0);
  }

  /** A decoder whose extrinsic LLRs never change must give the same beliefs under any prior. */
  @Test
  void theBeliefsAreExtrinsic() {
    double[] llrs = new SplittableRandom(1).doubles(8 * 64, -8, 8).toArray();
    List<Prior> priors = new ArrayList<>();
    var steady =
        new PlainPipeline(
            new Hadamard(),
            matrix ->
                problem -> {
                  priors.add(problem.prior());
                  return Estimate.ofLogOdds(
                      IntStream.range(0, llrs.length)
                          .mapToDouble(bit -> llrs[bit] + problem.prior().logOdds(bit))
                          .toArray());
                });
    OuterCode code = TestCodes.on(TestCodes.ring(8), 2, 6, new SplittableRandom(2));
    var loop =
        new TurboLoop(
            new SeededTrial(0),
            SectionGroup.of(steady, code.frame(), 1, 0),
            code,
            PriorUpdateRule.EXTRINSIC);

    SectionBeliefs beliefs = loop.run(2, 10);

    assertThat(priors).hasSize(2);
    double uniform = priors.get(0).logOdds(0);
    for (int bit = 0; bit < llrs.length; bit++) {
      assertThat(Math.log(beliefs.odds[bit / 64][bit % 64]))
          .isCloseTo(uniform + llrs[bit], within(0.01));
      assertThat(priors.get(1).logOdds(bit))
          .isCloseTo(uniform + Math.log(beliefs.factors[bit / 64][bit % 64]), within(0.02));
    }
  }

  /**
   * If two kinds of feedback were equally good, one would lead by 20 of 40 frames with a
   * probability under 0.002.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"none", "posterior"})
  void extrinsicFeedbackLosesFewerMessages(String other) {
    Parameters crowded =
        SMALL.with("channel-uses", 800).with("k", 16).with("ebn0", 5).with("cancellations", 0);
    var pipeline = new PlainPipeline(new Hadamard(), new Amp());
    int wins = 0;
    int losses = 0;
    for (int number = 0; number < 40; number++) {
      long own = new CcsAmp().at(crowded).run(new SeededTrial(number), pipeline).errors();
      long others =
          new CcsAmp()
              .at(crowded.with("feedback", other))
              .run(new SeededTrial(number), pipeline)
              .errors();
      wins += own < others ? 1 : 0;
      losses += own > others ? 1 : 0;
    }
    assertThat(wins - losses).isGreaterThanOrEqualTo(20);
  }

  /** Eb/N0 = 8 E / (2 x 40 σ²), and a column of this matrix has 16 ones. */
  @Test
  void theNoiseIsThatOfAUsersWholeEnergy() {
    List<Problem> seen = new ArrayList<>();
    var spy =
        new PlainPipeline(
            new Gallager(),
            matrix ->
                problem -> {
                  seen.add(problem);
                  return Estimate.diverged(matrix.columns());
                });
    Measures measures = new CcsAmp().at(SMALL.with("ebn0", -40)).run(new SeededTrial(0), spy);
    double variance = 8 * 16 / (2 * 40 * 1e-4);
    assertThat(seen.get(0).sigma()).isCloseTo(Math.sqrt(variance), within(1e-9));
    // The mean of 2400 squares has a deviation of 2.9%, so this fails at random with 2e-7.
    assertThat(
            Arrays.stream(seen.get(0).measurements()).map(y -> y * y).average().orElseThrow()
                / variance)
        .isCloseTo(1, within(0.15));
    assertThat(measures.errors()).isEqualTo(12);
  }

  /**
   * Each is more than five standard errors from its limit, so this fails at random with under 1e-6.
   */
  @Tag("slowest")
  @ParameterizedTest
  @CsvSource({"25, 1.85", "100, 2.38", "200, 3.57"})
  void reachesThePublishedCurve(int k, double ebn0) {
    Experiment experiment = new CcsAmp().at(Parameters.defaults().with("k", k).with("ebn0", ebn0));
    var pipeline = new PlainPipeline(new Hadamard(), new Amp());
    long errors =
        LongStream.range(0, 20)
            .map(number -> experiment.run(new SeededTrial(number), pipeline).errors())
            .sum();
    assertThat(errors / (20.0 * k)).isLessThan(0.05);
  }
}
