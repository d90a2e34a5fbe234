package org.binsense.runner.trial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.runner.plan.ConfiguredPlugin;

/** Lets pipelines that begin with the same decoders run those once for a trial. For one thread. */
public final class SharedStageCache {
  /** The last decoder's answer to a problem, and the time that this decoder took. */
  record Decoded(Problem problem, Estimate estimate, double seconds) {}

  /** A trial's problem, and the decoders that it has been through. */
  record Key(
      MatrixCache.Key matrix,
      long trial,
      int problem,
      List<ConfiguredPlugin<DecoderFactory>> decoders) {}

  private final Set<List<ConfiguredPlugin<DecoderFactory>>> common = new HashSet<>();
  private final Map<Key, Decoded> decoded = new HashMap<>();

  /** Finds the prefixes that several of these pipelines have. */
  public SharedStageCache(List<BoundPipeline> pipelines) {
    Set<List<ConfiguredPlugin<DecoderFactory>>> seen = new HashSet<>();
    for (BoundPipeline bound : pipelines) {
      for (int length = 1; length <= bound.decoders().size(); length++) {
        var prefix = bound.decoders().subList(0, length);
        if (!seen.add(prefix)) {
          common.add(prefix);
        }
      }
    }
  }

  /** Frees what is kept, once all pipelines are past those trials. */
  public void clear() {
    decoded.clear();
  }

  /** An experiment may pose each pipeline another problem, so the problem is compared too. */
  Optional<Decoded> find(Key key, Problem problem) {
    return decoded.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(decoded.get(key)).filter(earlier -> same(earlier.problem(), problem));
  }

  void offer(Key key, Decoded work) {
    // A trial has dozens of outer iterations with large states, and only the first could be shared.
    if (common.contains(key.decoders()) && !work.problem().isTurn()) {
      decoded.put(key, work);
    }
  }

  private static boolean same(Problem earlier, Problem problem) {
    return problem.observer().isEmpty()
        && !problem.isTurn()
        && Arrays.equals(earlier.measurements(), problem.measurements())
        && earlier.channel().equals(problem.channel())
        && earlier.prior().equals(problem.prior())
        && earlier.start().equals(problem.start());
  }
}
