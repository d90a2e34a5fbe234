package org.binsense.experiment.grant;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Cost;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;

/**
 * Phase 1 simulated at one Eb/N0 of its own, in dB. The feedback is free and faultless, and phase 3
 * may lose what phase 1 leaves of the target. Energies are in units of N0 = 2σ².
 */
record SemiAnalyticGrantSystem(GrantFrameConfig frame, double ebn0) implements Experiment {
  @Override
  public double errorScale() {
    return frame.users();
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    return runAll(List.of(trial), pipeline).get(0);
  }

  @Override
  public List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
    Link link = frame.link(pipeline);
    List<PreamblePhase> sent = trials.stream().map(trial -> send(trial, link)).toList();
    List<Estimate> heard =
        link.decodeAll(trials, sent.stream().map(PreamblePhase::problem).toList());
    return IntStream.range(0, sent.size()).mapToObj(i -> score(sent.get(i), heard.get(i))).toList();
  }

  private PreamblePhase send(Trial trial, Link link) {
    return new PreamblePhase(
        trial, link, PreamblePhase.drawPrefixes(frame, trial.random("signal")), ebn0);
  }

  private Measures score(PreamblePhase sent, Estimate estimate) {
    BitSet list = sent.list(estimate);
    long collided = IntStream.range(0, frame.users()).filter(sent::collides).count();
    long missed = IntStream.range(0, frame.users()).filter(u -> sent.isMissed(u, list)).count();
    return Measures.ofErrors(collided + missed)
        .with(PreamblePhase.COLLISION.key(), (double) collided)
        .with(PreamblePhase.MISSED_PREFIX.key(), (double) missed);
  }

  @Override
  public List<Bound> bounds() {
    return List.of(new Bound("collisions alone", frame.collisionChance()));
  }

  @Override
  public void checkTarget(double target) {
    frame.checkTarget(target);
  }

  @Override
  public Optional<Cost> cost(double metric, double target) {
    double left = target - metric;
    if (left < NormalApproximation.MIN_ERROR) {
      return Optional.empty();
    }
    double prefixEnergy = frame.prefixBits() * StrictMath.pow(10, ebn0 / 10);
    double energy = prefixEnergy + slotEnergy(left);
    return Optional.of(
        new Cost(decibelsPerBit(energy), List.of(ebn0, metric, left, prefixEnergy / energy)));
  }

  @Override
  public List<Bound> thresholdBounds(double target) {
    double left = target - frame.collisionChance();
    return left < NormalApproximation.MIN_ERROR
        ? List.of()
        : List.of(new Bound("if phase 1 were free", decibelsPerBit(slotEnergy(left))));
  }

  private double slotEnergy(double error) {
    var code = new NormalApproximation(frame.payloadBits(), frame.slotUses());
    return frame.slotUses() * code.power(error) / 2;
  }

  private double decibelsPerBit(double energy) {
    return 10 * StrictMath.log10(energy / frame.messageBits());
  }
}
