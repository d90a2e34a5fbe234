package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A beam search for codewords. A path's score is the sum of its fragments' log-probabilities. A
 * data section tries only its likeliest fragments; a parity fragment may have any value, unless the
 * stitching is hard.
 */
final class Stitcher {
  /**
   * The codewords found, best first.
   *
   * @param dropped the highest score that a path pruned from the beam may have had, or −∞
   */
  record SearchResult(List<List<Integer>> codewords, float dropped) {
    boolean pruned() {
      return dropped > Float.NEGATIVE_INFINITY;
    }
  }

  private final OuterCode code;
  private final SectionBeliefs beliefs;
  private final float[][] scores;
  private final int listSize;
  private final int maxPaths;

  Stitcher(OuterCode code, SectionBeliefs beliefs, int users, int maxPaths, Stitching stitching) {
    this.code = code;
    this.beliefs = beliefs;
    this.maxPaths = maxPaths;
    listSize = stitching.listSize(users);
    scores = new float[beliefs.probabilities.length][];
    Arrays.setAll(scores, section -> scores(section, stitching));
  }

  /** Returns the codewords whose score is above the floor, as far as the search reaches. */
  SearchResult search(float floor) {
    int[][] paths = {new int[scores.length]};
    float[] pathScores = {0};
    float dropped = Float.NEGATIVE_INFINITY;
    for (OuterGraph.Step step : code.frame().graph().steps()) {
      var extension = new Extension(step);
      var beam = new TopKBuffer(maxPaths, floor);
      for (int path = 0; path < paths.length; path++) {
        extension.offerAll(paths[path], pathScores[path], path, beam);
      }
      int[][] longer = new int[beam.sortAndTrim()][];
      pathScores = new float[longer.length];
      for (int index = 0; index < longer.length; index++) {
        long tag = beam.tag(index);
        longer[index] = extension.apply(paths[(int) (tag >> 32)], (int) tag);
        pathScores[index] = beam.score(index);
      }
      paths = longer;
      dropped = beam.overflowed() ? Math.max(dropped, beam.threshold()) : dropped;
    }
    return new SearchResult(
        Arrays.stream(paths).map(path -> Arrays.stream(path).boxed().toList()).toList(), dropped);
  }

  private float[] scores(int section, Stitching stitching) {
    float[] probabilities = beliefs.probabilities[section];
    float[] logarithms = new float[probabilities.length];
    Arrays.fill(logarithms, Float.NEGATIVE_INFINITY);
    IntStream allowed =
        stitching == Stitching.HARD ? likeliest(section) : IntStream.range(0, probabilities.length);
    allowed.forEach(fragment -> logarithms[fragment] = TableExpLog.log(probabilities[fragment]));
    return logarithms;
  }

  /** Ranks by the posterior odds, which include the checks' messages. */
  private IntStream likeliest(int section) {
    var best = new TopKBuffer(listSize, 0);
    for (int fragment = 0; fragment < beliefs.odds[section].length; fragment++) {
      best.offer(beliefs.odds[section][fragment] * beliefs.factors[section][fragment], fragment);
    }
    return IntStream.range(0, best.sortAndTrim()).map(index -> (int) best.tag(index));
  }

  /** One step of the search. By linearity, a parity is the path's part XOR the new fragment's. */
  private final class Extension {
    private final OuterGraph.Step step;
    private final int[] listed;
    private final float[] listedScores;
    private final float[] totals;
    private final int[] parities;

    /** For each closed check, what each listed fragment adds to its parity. */
    private final int[][] parityParts;

    Extension(OuterGraph.Step step) {
      this.step = step;
      listed = byScore(step.section());
      listedScores = new float[listed.length];
      totals = new float[listed.length];
      parities = step.closed().stream().mapToInt(OuterGraph.Check::parity).toArray();
      parityParts = new int[parities.length][listed.length];
      for (int index = 0; index < listed.length; index++) {
        listedScores[index] = scores[step.section()][listed[index]];
        int[] alone = apply(new int[scores.length], listed[index]);
        for (int check = 0; check < parities.length; check++) {
          parityParts[check][index] = alone[parities[check]];
        }
      }
    }

    /** Sorts the section's list by score, so that a scan can end early. */
    private int[] byScore(int section) {
      return likeliest(section)
          .boxed()
          .sorted(Comparator.comparingDouble(fragment -> -scores[section][fragment]))
          .mapToInt(Integer::intValue)
          .toArray();
    }

    void offerAll(int[] path, float pathScore, int pathNumber, TopKBuffer beam) {
      int[] base = apply(path, 0);
      int count = 0;
      while (count < listed.length && pathScore + listedScores[count] > beam.threshold()) {
        totals[count] = pathScore + listedScores[count];
        count++;
      }
      for (int check = 0; check < parities.length; check++) {
        addParity(scores[parities[check]], base[parities[check]], parityParts[check], count);
      }
      for (int index = 0; index < count; index++) {
        beam.offer(totals[index], (long) pathNumber << 32 | listed[index]);
      }
    }

    /** A loop without branches, so that its scattered reads overlap. */
    private void addParity(float[] parityScores, int base, int[] parts, int count) {
      for (int index = 0; index < count; index++) {
        totals[index] += parityScores[base ^ parts[index]];
      }
    }

    int[] apply(int[] path, int fragment) {
      int[] longer = path.clone();
      code.fill(step, fragment, longer);
      return longer;
    }
  }
}
