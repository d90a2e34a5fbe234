package org.binsense.analysis.decode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.analysis.matrix.DuplicateColumnFinder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.workbench.LabeledMatrix;
import org.binsense.common.MessageFormats;

/** Warns of the items that no decoder can settle: those with empty or equal columns. */
record ColumnWarnings(
    List<String> names, int indexBase, List<Integer> empty, List<List<Integer>> equal) {
  /** Equal columns split one item's probability, so each may be well below one half. */
  private static final double CANDIDATE_PROBABILITY = 0.1;

  static ColumnWarnings of(LabeledMatrix design, int indexBase) {
    double[] energies = design.matrix().columnEnergies();
    var empty = IntStream.range(0, energies.length).filter(j -> energies[j] == 0).boxed().toList();
    var equal = DuplicateColumnFinder.of(design.matrix());
    return new ColumnWarnings(design.columnNames(), indexBase, empty, equal);
  }

  /** Returns the items that may be present. */
  static BitSet candidates(Estimate estimate) {
    return Estimate.ofScores(Vectors.probabilities(estimate), CANDIDATE_PROBABILITY).ones();
  }

  /** Equal columns are mentioned only if one of them is a candidate. */
  List<String> about(BitSet candidates) {
    List<String> warnings = new ArrayList<>();
    if (!empty.isEmpty()) {
      warnings.add("no measurement holds these items, so nothing is known of them: " + list(empty));
    }
    List<String> sets =
        equal.stream()
            .filter(set -> set.stream().anyMatch(candidates::get))
            .map(set -> "(" + list(set) + ")")
            .toList();
    if (!sets.isEmpty()) {
      warnings.add(
          "these items have equal columns, so the data cannot tell them apart: "
              + MessageFormats.firstFew(sets));
    }
    return warnings;
  }

  private String list(List<Integer> items) {
    return MessageFormats.firstFew(
        items.stream().map(j -> MessageFormats.nameOrNumber(names, j, indexBase)).toList());
  }
}
