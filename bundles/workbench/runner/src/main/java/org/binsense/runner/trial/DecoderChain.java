package org.binsense.runner.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.registry.Plugin;

/** Takes problems through a pipeline's decoders, one stage after another. */
final class DecoderChain implements Link {
  private final TrialContext context;
  private final MatrixCache.Key key;
  private final MatrixCache.Drawn drawn;
  private final List<Decoder> decoders;
  private final SharedStageCache sharedStages;
  private final TrialListener listener;

  DecoderChain(
      TrialContext context,
      MatrixCache.Key key,
      MatrixCache.Drawn drawn,
      List<Decoder> decoders,
      SharedStageCache sharedStages,
      TrialListener listener) {
    this.context = context;
    this.key = key;
    this.drawn = drawn;
    this.decoders = decoders;
    this.sharedStages = sharedStages;
    this.listener = listener;
  }

  @Override
  public SensingMatrix matrix() {
    return drawn.matrix();
  }

  @Override
  public double meanColumnEnergy() {
    return drawn.meanColumnEnergy();
  }

  @Override
  public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
    if (trials.size() != problems.size()) {
      throw new IllegalArgumentException("each problem needs its trial");
    }
    List<ChainProgress> inProgress = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      check(problems.get(i));
      inProgress.add(new ChainProgress((TrialState) trials.get(i), problems.get(i)));
    }
    for (int stage = 0; stage < decoders.size(); stage++) {
      if (!listener.allowsDecoding() || listener.isCancelled()) {
        throw new CancellationException();
      }
      advance(stage, inProgress);
    }
    return inProgress.stream().map(ChainProgress::estimate).toList();
  }

  private void check(Problem problem) {
    if (problem.measurements().length != matrix().rows()
        || problem.prior().length() != matrix().columns()) {
      throw new IllegalArgumentException(
          "a problem of %d measurements and %d bits does not fit a matrix of %d by %d"
              .formatted(
                  problem.measurements().length,
                  problem.prior().length(),
                  matrix().rows(),
                  matrix().columns()));
    }
    for (int stage = 0; stage < decoders.size(); stage++) {
      if (!decoders.get(stage).handles(problem.channel())) {
        String channel = problem.channel().getClass().getSimpleName();
        throw PluginException.wrap(
            stage,
            plugin(stage),
            new UnsuitableException(
                "it cannot decode the " + channel + " channel. Use another decoder"));
      }
    }
  }

  private void advance(int stage, List<ChainProgress> inProgress) {
    List<ChainProgress> open = new ArrayList<>();
    boolean last = stage == decoders.size() - 1;
    for (ChainProgress progress : inProgress) {
      if (!last && progress.goesOn()) {
        continue;
      }
      Optional<SharedStageCache.Decoded> earlier =
          sharedStages.find(prefixKey(stage, progress), progress.posed());
      earlier.ifPresentOrElse(work -> progress.pass(work, last, true), () -> open.add(progress));
    }
    if (open.isEmpty()) {
      return;
    }
    List<Problem> problems =
        open.stream()
            .map(progress -> progress.problemFor(stage, last, context.streams(), listener))
            .toList();
    long started = System.nanoTime();
    List<Estimate> estimates = decode(stage, problems);
    double seconds = (System.nanoTime() - started) / 1e9 / problems.size();
    for (int i = 0; i < open.size(); i++) {
      var work = new SharedStageCache.Decoded(open.get(i).posed(), estimates.get(i), seconds);
      sharedStages.offer(prefixKey(stage, open.get(i)), work);
      open.get(i).pass(work, last, false);
    }
  }

  private List<Estimate> decode(int stage, List<Problem> problems) {
    try {
      List<Estimate> estimates = decoders.get(stage).decodeAll(problems);
      if (estimates.size() != problems.size()) {
        throw new PluginException(
            stage,
            plugin(stage),
            "returned %d estimates for %d problems.".formatted(estimates.size(), problems.size()));
      }
      for (Estimate estimate : estimates) {
        if (estimate == null || estimate.length() != matrix().columns()) {
          throw new PluginException(
              stage,
              plugin(stage),
              "returned %s, and the matrix has %d columns."
                  .formatted(
                      estimate == null ? "null" : "an estimate of length " + estimate.length(),
                      matrix().columns()));
        }
      }
      return estimates;
    } catch (Throwable thrown) {
      throw PluginException.wrap(stage, plugin(stage), thrown);
    }
  }

  private SharedStageCache.Key prefixKey(int stage, ChainProgress progress) {
    return new SharedStageCache.Key(
        key,
        progress.trialNumber(),
        progress.problemNumber(),
        context.pipeline().decoders().subList(0, stage + 1));
  }

  private Plugin<?> plugin(int stage) {
    return context.pipeline().decoders().get(stage).plugin();
  }
}
