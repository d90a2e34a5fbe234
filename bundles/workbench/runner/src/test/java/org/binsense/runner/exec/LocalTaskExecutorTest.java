package org.binsense.runner.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.binsense.api.decoder.Estimate;
import org.binsense.runner.RunFixture;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.runner.trial.MatrixCache;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Computing given trials outside a run's loop. */
class LocalTaskExecutorTest extends RunFixture {
  private final Semaphore never = new Semaphore(0);
  private final TaskExecutor executor =
      new LocalTaskExecutor(1, 2, new MatrixCache(), notices::add);

  @AfterEach
  void end() {
    never.release(1000);
    executor.close();
  }

  private TrialTask task(String decoder, long from, long to) {
    toys.decoder(
        "stuck",
        "stuck",
        problem -> {
          never.acquireUninterruptibly();
          return Estimate.diverged(20);
        });
    String text = "{k: 20, ebn0: 0, pipelines: {a: {matrix: identity, decoders: " + decoder + "}}}";
    Plan plan = Plan.of(ParsedDescriptor.parse(text, Path.of("d.yaml")), List.of(), toys);
    BoundPipeline pipeline = BoundPipeline.of(plan, plan.pipelines().get(0), toys);
    return TrialTask.of(pipeline.at(plan, plan.grid().points().get(0)), from, to);
  }

  @Test
  void aStuckTaskTimesOutAndTheOthersGiveTheErrorsOfARun() throws InterruptedException {
    run("r", 1, "ebn0=0");
    TrialTask good = task("cut", 0, 60);
    TrialTask stuck = task("stuck", 7, 8);
    TaskResult result = executor.compute(List.of(stuck, good), () -> false);
    assertThat(result.failures())
        .singleElement()
        .matches(
            failure ->
                failure.source().equals(stuck.sources().get(0))
                    && failure.trial() == 7
                    && failure.cause().contains("time limit of 2 s"));
    assertThat(
            result.trialsOf(good.sources().get(0)).stream()
                .mapToLong(trial -> trial.measures().errors())
                .sum())
        .isPositive()
        .isEqualTo(rows("r", "a").get(0).errors());
  }

  @Test
  void aCancellationEndsTheWait() {
    assertThatThrownBy(
            () -> executor.compute(List.of(task("stuck", 0, 1)), never::hasQueuedThreads))
        .isInstanceOf(CancellationException.class);
  }
}
