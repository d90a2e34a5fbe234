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
  private final TrialContext cell;
  private final MatrixCache.Key key;
  private final MatrixCache.Drawn drawn;
  private final List<Decoder> decoders;
  private final SharedStageCache prefixes;
  private final TrialListener supervisor;

  DecoderChain(
      TrialContext cell,
      MatrixCache.Key key,
      MatrixCache.Drawn drawn,
      List<Decoder> decoders,
      SharedStageCache prefixes,
      TrialListener supervisor) {
    this.cell = cell;
    this.key = key;
    this.drawn = drawn;
    this.decoders = decoders;
    this.prefixes = prefixes;
    this.supervisor = supervisor;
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
    List<ChainProgress> passages = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      check(problems.get(i));
      passages.add(new ChainProgress((TrialState) trials.get(i), problems.get(i)));
    }
    for (int stage = 0; stage < decoders.size(); stage++) {
      if (!supervisor.allowsDecoding() || supervisor.isCancelled()) {
        throw new CancellationException();
      }
      advance(stage, passages);
    }
    return passages.stream().map(ChainProgress::estimate).toList();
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

  private void advance(int stage, List<ChainProgress> passages) {
    List<ChainProgress> open = new ArrayList<>();
    boolean last = stage == decoders.size() - 1;
    for (ChainProgress passage : passages) {
      if (!last && passage.goesOn()) {
        continue;
      }
      Optional<SharedStageCache.Decoded> earlier =
          prefixes.find(prefixKey(stage, passage), passage.posed());
      earlier.ifPresentOrElse(work -> passage.pass(work, last, true), () -> open.add(passage));
    }
    if (open.isEmpty()) {
      return;
    }
    List<Problem> problems =
        open.stream()
            .map(passage -> passage.problemFor(stage, last, cell.streams(), supervisor))
            .toList();
    long started = System.nanoTime();
    List<Estimate> estimates = decode(stage, problems);
    double seconds = (System.nanoTime() - started) / 1e9 / problems.size();
    for (int i = 0; i < open.size(); i++) {
      var work = new SharedStageCache.Decoded(open.get(i).posed(), estimates.get(i), seconds);
      prefixes.offer(prefixKey(stage, open.get(i)), work);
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

  private SharedStageCache.Key prefixKey(int stage, ChainProgress passage) {
    return new SharedStageCache.Key(
        key,
        passage.trialNumber(),
        passage.problemNumber(),
        cell.lineup().decoders().subList(0, stage + 1));
  }

  private Plugin<?> plugin(int stage) {
    return cell.lineup().decoders().get(stage).plugin();
  }
}
