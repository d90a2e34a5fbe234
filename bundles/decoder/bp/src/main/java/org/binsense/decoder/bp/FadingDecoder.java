package org.binsense.decoder.bp;

import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.jspecify.annotations.Nullable;

/** Sweeps the rows until both the bits and their gains settle, or the iterations run out. */
final class FadingDecoder implements Decoder {
  private final FadingMessages messages;
  private final ConvergenceMeasure movement;
  private final int maxIterations;
  private final double tolerance;
  private final double[] logOdds;
  private final float[] rounded;
  private final double[] amplitudes;
  private @Nullable AmplitudePosterior posterior;

  FadingDecoder(SparseMatrix matrix, FactorGraph graph, Bp.Config config, RowKernel kernel) {
    messages = new FadingMessages(matrix, graph, config.schedule(), config.damping());
    movement = new ConvergenceMeasure(graph.bits, kernel);
    maxIterations = config.maxIterations();
    tolerance = config.tolerance() * (1 - config.damping());
    logOdds = new double[graph.bits];
    rounded = new float[graph.bits];
    amplitudes = new double[graph.bits];
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Fading;
  }

  @Override
  public Estimate decode(Problem problem) {
    var law = AmplitudePosterior.of(((Channel.Fading) problem.channel()).gains(), posterior);
    posterior = law;
    messages.begin(problem);
    refresh(law);
    StepReporter.report(problem, rounded, 0, true);
    boolean converged = false;
    for (int done = 0; done < maxIterations && !converged; done++) {
      messages.sweep(problem, law);
      converged = refresh(law) <= tolerance;
      StepReporter.report(problem, rounded, done + 1, converged || done + 1 == maxIterations);
    }
    Estimate estimate = Estimate.ofLogOdds(logOdds);
    return converged ? estimate : estimate.atIterationLimit();
  }

  /** Reads the beliefs. Returns the share by which probabilities or amplitudes moved, if more. */
  private double refresh(AmplitudePosterior law) {
    double[] before = amplitudes.clone();
    messages.beliefs(law, logOdds, amplitudes);
    double moved = 0;
    double size = Double.MIN_NORMAL;
    for (int bit = 0; bit < logOdds.length; bit++) {
      rounded[bit] = (float) logOdds[bit];
      moved += Math.abs(amplitudes[bit] - before[bit]);
      size += Math.abs(amplitudes[bit]);
    }
    return Math.max(movement.relativeChange(rounded), moved / size);
  }
}
