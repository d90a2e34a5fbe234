package org.binsense.experiment.ber;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.theory.ProblemSize;

/** Turns the states of one run into traces of bounded length that keep the first and the last. */
final class TraceRecorder implements StepObserver {
  static final int MAX_SAMPLES = 2000;

  private static final Quantity ENERGY = new Quantity("energy", "Energy");
  private static final Quantity STEPS = new Quantity("steps", "Steps / (M·J)");

  private record State(long step, double energy, double ber) {}

  private final BitSet signal;
  private final double k;
  private final double stepsPerUnit;
  private final long stride;
  private final LogPosterior energy;
  private final double trueEnergy;

  private List<State> states = new ArrayList<>();
  private long reports;
  private long keepEvery = 1;

  /** Whether the newest state is there only because it may be the last. */
  private boolean provisional;

  TraceRecorder(SensingMatrix matrix, ProblemSize size, Transmission sent, int samplesPerUnit) {
    signal = sent.signal();
    k = size.k();
    stepsPerUnit = size.columns() * size.bitsPerColumn();
    stride = Math.max(1, Math.round(stepsPerUnit / samplesPerUnit));
    energy = new LogPosterior(matrix, sent.problem(), size.logOdds());
    trueEnergy = energy.of(signal);
  }

  @Override
  public long stride() {
    return stride;
  }

  @Override
  public void observe(long step, BitSet ones) {
    if (provisional) {
      states.remove(states.size() - 1);
    }
    if (states.size() == MAX_SAMPLES) {
      thin();
    }
    var wrong = (BitSet) ones.clone();
    wrong.xor(signal);
    states.add(new State(step, energy.of(ones), wrong.cardinality() / k));
    provisional = reports++ % keepEvery != 0;
  }

  private void thin() {
    states =
        new ArrayList<>(
            IntStream.range(0, MAX_SAMPLES / 2).mapToObj(i -> states.get(2 * i)).toList());
    keepEvery *= 2;
  }

  boolean isEmpty() {
    return states.isEmpty();
  }

  Trace energy() {
    return trace(ENERGY, State::energy, trueEnergy);
  }

  Trace ber() {
    return trace(BerTrial.BER, State::ber, 0);
  }

  private Trace trace(Quantity quantity, ToDoubleFunction<State> value, double truth) {
    List<Trace.Sample> samples =
        states.stream()
            .map(state -> new Trace.Sample(state.step() / stepsPerUnit, value.applyAsDouble(state)))
            .toList();
    return new Trace(quantity, STEPS, samples, OptionalDouble.of(truth));
  }
}
