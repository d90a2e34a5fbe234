package org.binsense.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.binsense.api.UnsuitableException;

/** Drops the inputs that a plug-in refuses. If it refuses them all, the check fails. */
final class RefusalFilter {
  private RefusalFilter() {}

  /** Returns the first candidates, up to a number, whose attempt is not refused: at least one. */
  static <T> List<T> accepted(List<T> candidates, int limit, Consumer<T> attempt) {
    List<T> accepted = new ArrayList<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    for (int i = 0; i < candidates.size() && accepted.size() < limit; i++) {
      T candidate = candidates.get(i);
      try {
        attempt.accept(candidate);
        accepted.add(candidate);
      } catch (UnsuitableException e) {
        refusals.putIfAbsent(
            String.valueOf(e.getMessage()), e.getMessage() + " (" + candidate + ")");
      } catch (RuntimeException e) {
        throw new ContractViolation(e, candidate);
      }
    }
    ContractViolation.require(
        !accepted.isEmpty(), "it refused every input: " + String.join("; ", refusals.values()));
    return accepted;
  }
}
