package org.binsense.experiment.grant;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Cost;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.numerics.Decibels;
import org.binsense.theory.RandomAccessExperiment;

/**
 * Simulates phase 1 and estimates the rest. The feedback is free and error-free, and phase 3 may
 * lose what phase 1 leaves of the target. Energies are in units of N0 = 2σ².
 */
record SemiAnalyticGrantSystem(GrantFrameConfig frame, double preambleEbn0) implements GrantSystem {
  @Override
  public Measures finish(Trial trial, PreamblePhase preambles, BitSet detected) {
    List<Quantity> causes = List.of(PreamblePhase.COLLISION, PreamblePhase.MISSED_PREFIX);
    return RandomAccessExperiment.countLosses(causes, preambles.losses(detected));
  }

  @Override
  public List<Bound> bounds() {
    return List.of(new Bound("collisions alone", frame.collisionProbability()));
  }

  @Override
  public void checkTarget(double target) {
    GrantSystem.super.checkTarget(target);
    frame.checkCollisions(target);
  }

  @Override
  public Optional<Cost> cost(double metric, double target) {
    double dataError = target - metric;
    if (dataError < NormalApproximation.MIN_ERROR) {
      return Optional.empty();
    }
    double preambleEnergy = frame.prefixBits() * Decibels.toRatio(preambleEbn0);
    double energy = preambleEnergy + slotEnergy(dataError);
    return Optional.of(
        new Cost(
            decibelsPerBit(energy),
            List.of(preambleEbn0, metric, dataError, preambleEnergy / energy)));
  }

  @Override
  public List<Bound> thresholdBounds(double target) {
    double dataError = target - frame.collisionProbability();
    return dataError < NormalApproximation.MIN_ERROR
        ? List.of()
        : List.of(new Bound("if phase 1 were free", decibelsPerBit(slotEnergy(dataError))));
  }

  private double slotEnergy(double error) {
    var code = new NormalApproximation(frame.payloadBits(), frame.slotUses());
    return frame.slotUses() * code.power(error) / 2;
  }

  private double decibelsPerBit(double energy) {
    return Decibels.of(energy / frame.messageBits());
  }
}
