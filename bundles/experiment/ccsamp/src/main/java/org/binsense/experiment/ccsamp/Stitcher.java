package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A beam search for codewords. A path's score is the sum of its pieces' log-chances. Message
 * sections draw on a list of their likeliest pieces; a parity piece is looked up wherever it falls,
 * unless the stitching is hard.
 */
final class Stitcher {
  /**
   * The codewords found, best first.
   *
   * @param dropped the highest score that a path dropped for want of room may have had, or −∞
   */
  record Found(List<List<Integer>> codewords, float dropped) {
    boolean cut() {
      return dropped > Float.NEGATIVE_INFINITY;
    }
  }

  private final OuterCode code;
  private final SectionBeliefs evidence;
  private final float[][] scores;
  private final int listSize;
  private final int maxPaths;

  Stitcher(OuterCode code, SectionBeliefs evidence, int users, int maxPaths, Stitching stitching) {
    this.code = code;
    this.evidence = evidence;
    this.maxPaths = maxPaths;
    listSize = stitching.listSize(users);
    scores = new float[evidence.chances.length][];
    Arrays.setAll(scores, section -> scores(section, stitching));
  }

  /** Returns the codewords whose score is above the floor, as far as the search reaches. */
  Found search(float floor) {
    int[][] paths = {new int[scores.length]};
    float[] pathScores = {0};
    float dropped = Float.NEGATIVE_INFINITY;
    for (OuterGraph.Step step : code.frame().graph().steps()) {
      var extension = new Extension(step);
      var beam = new TopKHeap(maxPaths, floor);
      for (int path = 0; path < paths.length; path++) {
        extension.offerAll(paths[path], pathScores[path], path, beam);
      }
      int[][] longer = new int[beam.settle()][];
      pathScores = new float[longer.length];
      for (int place = 0; place < longer.length; place++) {
        long tag = beam.tag(place);
        longer[place] = extension.apply(paths[(int) (tag >> 32)], (int) tag);
        pathScores[place] = beam.score(place);
      }
      paths = longer;
      dropped = beam.overflowed() ? Math.max(dropped, beam.bar()) : dropped;
    }
    return new Found(
        Arrays.stream(paths).map(path -> Arrays.stream(path).boxed().toList()).toList(), dropped);
  }

  private float[] scores(int section, Stitching stitching) {
    float[] chances = evidence.chances[section];
    float[] logarithms = new float[chances.length];
    Arrays.fill(logarithms, Float.NEGATIVE_INFINITY);
    IntStream allowed =
        stitching == Stitching.HARD ? likeliest(section) : IntStream.range(0, chances.length);
    allowed.forEach(piece -> logarithms[piece] = TableExpLog.log(chances[piece]));
    return logarithms;
  }

  /** Picks by the odds with the checks' say. */
  private IntStream likeliest(int section) {
    var best = new TopKHeap(listSize, 0);
    for (int piece = 0; piece < evidence.odds[section].length; piece++) {
      best.offer(evidence.odds[section][piece] * evidence.factors[section][piece], piece);
    }
    return IntStream.range(0, best.settle()).map(place -> (int) best.tag(place));
  }

  /**
   * One step of the search. The code is linear, so a parity piece is the path's part XOR the new
   * piece's.
   */
  private final class Extension {
    private final OuterGraph.Step step;
    private final int[] listed;
    private final float[] listedScores;
    private final float[] totals;
    private final int[] parities;

    /** For each closed check, what each listed piece adds to its parity. */
    private final int[][] shares;

    Extension(OuterGraph.Step step) {
      this.step = step;
      listed = byScore(step.section());
      listedScores = new float[listed.length];
      totals = new float[listed.length];
      parities = step.closed().stream().mapToInt(OuterGraph.Check::parity).toArray();
      shares = new int[parities.length][listed.length];
      for (int place = 0; place < listed.length; place++) {
        listedScores[place] = scores[step.section()][listed[place]];
        int[] alone = apply(new int[scores.length], listed[place]);
        for (int check = 0; check < parities.length; check++) {
          shares[check][place] = alone[parities[check]];
        }
      }
    }

    /** Sorts the section's list by score, so that a scan can end early. */
    private int[] byScore(int section) {
      return likeliest(section)
          .boxed()
          .sorted(Comparator.comparingDouble(piece -> -scores[section][piece]))
          .mapToInt(Integer::intValue)
          .toArray();
    }

    void offerAll(int[] path, float pathScore, int pathNumber, TopKHeap beam) {
      int[] base = apply(path, 0);
      int count = 0;
      while (count < listed.length && pathScore + listedScores[count] > beam.bar()) {
        totals[count] = pathScore + listedScores[count];
        count++;
      }
      for (int check = 0; check < parities.length; check++) {
        addParity(scores[parities[check]], base[parities[check]], shares[check], count);
      }
      for (int place = 0; place < count; place++) {
        beam.offer(totals[place], (long) pathNumber << 32 | listed[place]);
      }
    }

    /** A loop without branches, so that its scattered reads overlap. */
    private void addParity(float[] parityScores, int base, int[] parityShares, int count) {
      for (int place = 0; place < count; place++) {
        totals[place] += parityScores[base ^ parityShares[place]];
      }
    }

    int[] apply(int[] path, int piece) {
      int[] longer = path.clone();
      code.fill(step, piece, longer);
      return longer;
    }
  }
}
