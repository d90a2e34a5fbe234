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
 * Finds the codewords whose fragments are all listed, section by section. Where more than {@code
 * maxPaths} paths pass a parity check, it keeps the heaviest and never builds the others.
 */
record TreeDecoder(TreeCode code, int maxPaths) {
  /** The codewords found, and whether paths were pruned, so that some may be missing. */
  record SearchResult(List<List<Integer>> codewords, boolean pruned) {}

  /** A listed fragment, with what it adds to the parity of later sections. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  private record Entry(Integer fragment, double weight, int[] flips) {}

  /** A path that ends in the entry of this rank among those that fit its parent, best first. */
  private record Path(@Nullable Path parent, List<Entry> matching, int rank, double weight) {
    static Path of(@Nullable Path parent, List<Entry> matching, int rank) {
      double before = parent == null ? 0 : parent.weight;
      return new Path(parent, matching, rank, before + matching.get(rank).weight);
    }

    boolean hasSibling() {
      return rank + 1 < matching.size();
    }

    Path sibling() {
      return of(parent, matching, rank + 1);
    }
  }

  SearchResult search(List<FragmentList> lists) {
    List<@Nullable Path> paths = Collections.singletonList(null);
    boolean pruned = false;
    for (int section = 0; section < lists.size(); section++) {
      List<Path> firstChildren = bestChildren(paths, section, lists.get(section));
      boolean tooMany =
          firstChildren.stream().mapToLong(path -> path.matching.size()).sum() > maxPaths;
      paths = new ArrayList<>(tooMany ? heaviest(firstChildren) : all(firstChildren));
      pruned |= tooMany;
    }
    return new SearchResult(paths.stream().map(TreeDecoder::codeword).toList(), pruned);
  }

  private List<Path> bestChildren(List<@Nullable Path> parents, int section, FragmentList list) {
    Map<Integer, List<Entry>> byParity = new HashMap<>();
    for (Integer fragment : list.weights().keySet()) {
      var entry = new Entry(fragment, list.weight(fragment), code.flipsOf(section, fragment));
      byParity.computeIfAbsent(code.parityOf(section, fragment), p -> new ArrayList<>()).add(entry);
    }
    List<Path> children = new ArrayList<>();
    for (Path parent : parents) {
      int parity = 0;
      for (Path step = parent; step != null; step = step.parent) {
        parity ^= step.matching.get(step.rank).flips[section];
      }
      List<Entry> matching = byParity.get(parity);
      if (matching != null) {
        children.add(Path.of(parent, matching, 0));
      }
    }
    return children;
  }

  private static List<Path> all(List<Path> firstChildren) {
    List<Path> paths = new ArrayList<>(firstChildren);
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).hasSibling()) {
        paths.add(paths.get(i).sibling());
      }
    }
    return paths;
  }

  /** Merges each parent's children, which are in order of weight, and keeps the first maxPaths. */
  private List<Path> heaviest(List<Path> firstChildren) {
    var next = new PriorityQueue<Path>(Comparator.comparingDouble(path -> -path.weight));
    next.addAll(firstChildren);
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

  private static List<Integer> codeword(@Nullable Path path) {
    List<Integer> fragments = new ArrayList<>();
    for (Path step = path; step != null; step = step.parent) {
      fragments.add(step.matching.get(step.rank).fragment);
    }
    Collections.reverse(fragments);
    return List.copyOf(fragments);
  }
}
