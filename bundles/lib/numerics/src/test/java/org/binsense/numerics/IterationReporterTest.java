package org.binsense.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.junit.jupiter.api.Test;

class IterationReporterTest {
  private final List<String> reports = new ArrayList<>();

  /** An iteration is 10 steps, and the stride is 25. */
  private final IterationReporter reporter =
      new IterationReporter(
          Problem.of(new double[1], new Channel.Gaussian(1), Prior.uniform(10, 0.1))
              .withObserver(
                  new StepObserver() {
                    @Override
                    public long stride() {
                      return 25;
                    }

                    @Override
                    public void observe(long step, BitSet ones) {
                      reports.add(step + " " + ones);
                    }
                  }),
          10);

  @Test
  void reportsOnceAStrideHasPassedSinceTheLastReport() {
    IntStream.rangeClosed(0, 8)
        .forEach(done -> reporter.reportAfterStride(done, bit -> bit == done));
    assertThat(reports).containsExactly("0 {0}", "30 {3}", "60 {6}");
  }

  @Test
  void reportsAtTheFirstIterationThatReachesEachMultipleOfTheStride() {
    IntStream.rangeClosed(0, 8)
        .forEach(done -> reporter.reportAtMultiples(done, bit -> bit == done));
    assertThat(reports).containsExactly("0 {0}", "30 {3}", "50 {5}", "80 {8}");
  }

  @Test
  void reportsAnyStepOnDemandButNoneTwice() {
    IntStream.of(0, 1, 1).forEach(done -> reporter.report(done, bit -> bit > 7));
    assertThat(reports).containsExactly("0 {8, 9}", "10 {8, 9}");
  }
}
