package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words whose pieces are all listed, one section after another. Where more than {@code
 * maxPaths} paths pass a section's parity, it keeps the heaviest and never builds the others.
 */
record TreeDecoder(TreeCode code, int maxPaths) {
  /**
   * What a search gave.
   *
   * @param cut whether paths were dropped, so that words may be missing
   */
  record Found(List<List<Integer>> words, boolean cut) {}

  /** A listed piece, with what it adds to the parity of later sections. */
  private static final class Entry {
    final Integer piece;
    final double weight;
    final int[] flips;

    Entry(Integer piece, double weight, int[] flips) {
      this.piece = piece;
      this.weight = weight;
      this.flips = flips;
    }
  }

  /** A path that ends in the entry of this rank among those that fit its parent, best first. */
  private record Path(@Nullable Path parent, List<Entry> fitting, int rank, double weight) {
    static Path of(@Nullable Path parent, List<Entry> fitting, int rank) {
      double before = parent == null ? 0 : parent.weight;
      return new Path(parent, fitting, rank, before + fitting.get(rank).weight);
    }

    boolean hasSibling() {
      return rank + 1 < fitting.size();
    }

    Path sibling() {
      return of(parent, fitting, rank + 1);
    }
  }

  Found search(List<FragmentList> lists) {
    List<@Nullable Path> paths = Collections.singletonList(null);
    boolean cut = false;
    for (int section = 0; section < lists.size(); section++) {
      List<Path> eldest = bestChildren(paths, section, lists.get(section));
      boolean tooMany = eldest.stream().mapToLong(path -> path.fitting.size()).sum() > maxPaths;
      paths = new ArrayList<>(tooMany ? heaviest(eldest) : all(eldest));
      cut |= tooMany;
    }
    return new Found(paths.stream().map(TreeDecoder::word).toList(), cut);
  }

  private List<Path> bestChildren(List<@Nullable Path> parents, int section, FragmentList list) {
    Map<Integer, List<Entry>> byParity = new HashMap<>();
    list.weights()
        .forEach(
            (piece, weight) ->
                byParity
                    .computeIfAbsent(code.parityOf(section, piece), unused -> new ArrayList<>())
                    .add(new Entry(piece, weight, code.flipsOf(section, piece))));
    List<Path> children = new ArrayList<>();
    for (Path parent : parents) {
      int parity = 0;
      for (Path step = parent; step != null; step = step.parent) {
        parity ^= step.fitting.get(step.rank).flips[section];
      }
      List<Entry> fitting = byParity.get(parity);
      if (fitting != null) {
        children.add(Path.of(parent, fitting, 0));
      }
    }
    return children;
  }

  private static List<Path> all(List<Path> eldest) {
    List<Path> paths = new ArrayList<>(eldest);
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).hasSibling()) {
        paths.add(paths.get(i).sibling());
      }
    }
    return paths;
  }

  /** Merges the families, each of which is in order of weight. */
  private List<Path> heaviest(List<Path> eldest) {
    var next = new PriorityQueue<Path>(Comparator.comparingDouble(path -> -path.weight));
    next.addAll(eldest);
    List<Path> paths = new ArrayList<>();
    while (paths.size() < maxPaths) {
      Path path = next.remove();
      paths.add(path);
      if (path.hasSibling()) {
        next.add(path.sibling());
      }
    }
    return paths;
  }

  private static List<Integer> word(@Nullable Path path) {
    List<Integer> pieces = new ArrayList<>();
    for (Path step = path; step != null; step = step.parent) {
      pieces.add(step.fitting.get(step.rank).piece);
    }
    Collections.reverse(pieces);
    return List.copyOf(pieces);
  }
}
