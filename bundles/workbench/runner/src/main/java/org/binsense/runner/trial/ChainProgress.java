package org.binsense.runner.trial;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.jspecify.annotations.Nullable;

/** One problem on its way through a chain of decoders. */
final class ChainProgress {
  private final TrialState trial;
  private final Problem posed;
  private final int problemNumber;
  private @Nullable Estimate estimate;
  private long lastStep;

  ChainProgress(TrialState trial, Problem posed) {
    this.trial = trial;
    this.posed = posed;
    this.problemNumber = trial.nextProblem();
    this.estimate = posed.start().orElse(null);
  }

  Problem posed() {
    return posed;
  }

  long trialNumber() {
    return trial.number();
  }

  int problemNumber() {
    return problemNumber;
  }

  /** Tells whether this is a later turn, in which the last decoder alone goes on from its state. */
  boolean goesOn() {
    return posed.isTurn()
        && posed.start().filter(start -> start.status() != Estimate.Status.DIVERGED).isPresent();
  }

  /** Each decoder gets its own copy of the measurements, so a careless one harms no other. */
  Problem problemFor(int stage, boolean last, RandomStreams streams, TrialListener listener) {
    Problem problem =
        Problem.of(posed.measurements(), posed.channel(), posed.prior())
            .withRandom(streams.ofDecoder(trial.number(), problemNumber, stage))
            .withCancellation(listener::isCancelled);
    if (isTurnOf(last)) {
      problem = problem.asTurn();
    }
    if (estimate != null && estimate.status() != Estimate.Status.DIVERGED) {
      problem = problem.withStart(estimate);
    }
    StepObserver observer = posed.observer().orElse(null);
    return observer == null ? problem : problem.withObserver(continuing(observer));
  }

  /** Only the last decoder takes turns. */
  private boolean isTurnOf(boolean last) {
    return posed.isTurn() && last;
  }

  void pass(SharedStageCache.Decoded work, boolean last, boolean shared) {
    trial.record(work, shared, isTurnOf(last));
    estimate = work.estimate();
  }

  Estimate estimate() {
    return requireNonNull(estimate);
  }

  /** Counts this decoder's steps on from where the one before it ended. */
  private StepObserver continuing(StepObserver observer) {
    long offset = lastStep;
    return new StepObserver() {
      @Override
      public long stride() {
        return observer.stride();
      }

      @Override
      public void observe(long step, BitSet ones) {
        lastStep = offset + step;
        observer.observe(lastStep, ones);
      }
    };
  }
}
