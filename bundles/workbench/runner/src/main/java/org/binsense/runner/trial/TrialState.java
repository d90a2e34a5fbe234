package org.binsense.runner.trial;

import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.store.TrialRecord;

/** A trial of one pipeline while it runs. */
final class TrialState implements Trial {
  private final long number;
  private final RandomStreams streams;
  private final TrialListener listener;
  private int problems;
  private double decoding;
  private double borrowed;
  private boolean unconverged;
  private boolean diverged;

  TrialState(long number, RandomStreams streams, TrialListener listener) {
    this.number = number;
    this.streams = streams;
    this.listener = listener;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public RandomGenerator random(String purpose) {
    return streams.ofExperiment(number, purpose);
  }

  @Override
  public void expose(String name, double[] vector) {
    listener.exposed(name, vector);
  }

  /** Numbers the problems that this trial decodes. */
  int nextProblem() {
    return problems++;
  }

  /** Books one decoder's work, which may have been done for another pipeline. */
  void record(SharedStageCache.Decoded work, boolean shared, boolean tookTurn) {
    decoding += work.seconds();
    borrowed += shared ? work.seconds() : 0;
    // A turn is meant to stop short.
    unconverged |= work.estimate().status() == Estimate.Status.ITERATION_LIMIT && !tookTurn;
    diverged |= work.estimate().status() == Estimate.Status.DIVERGED;
  }

  TrialRecord finish(Measures measures, double elapsed) {
    return new TrialRecord(number, measures, decoding, elapsed + borrowed, unconverged, diverged);
  }
}
