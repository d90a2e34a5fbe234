package org.binsense.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * Successive-cancellation list decoding (Tal and Vardy, 2015, doi:10.1109/TIT.2015.2410251). One
 * list runs through all levels. With the min-sum rule a finished path's metric is its codeword's
 * squared distance, up to a constant, so no SNR is needed, and a full list is maximum likelihood.
 *
 * <p>No path is ever copied: each subtree says which of the paths before it the survivors continue.
 */
final class ListDecoder {
  /** LLRs are rounded to whole numbers, on a scale that makes the greatest this large. */
  private static final double MAX_LLR = 1 << 14;

  /** The LLR of a known 0. It far outweighs a received one, and its sums fit in an int. */
  private static final int KNOWN_ZERO_LLR = 1 << 19;

  private final MultilevelCodeDesign design;
  private final PathList paths;

  /** By height in the tree and by path. An LLR is positive for a 0; a bit is 0 or −1. */
  private final int[][][] llrs;

  private final int[][][] bits;
  private final int[][][] leftBits;
  private final int[][] origins;
  private final int[][] leftOrigins;

  ListDecoder(MultilevelCodeDesign design, int size) {
    this.design = design;
    paths = new PathList(size, design.levels().stream().mapToInt(level -> level.data.length).sum());
    int heights = design.levels().stream().mapToInt(ListDecoder::height).max().orElseThrow() + 1;
    llrs = tree(heights, size);
    bits = tree(heights, size);
    leftBits = tree(heights - 1, size);
    origins = new int[heights][size];
    leftOrigins = new int[heights][size];
  }

  private static int height(MultilevelCodeDesign.Level level) {
    return Integer.numberOfTrailingZeros(level.match.length());
  }

  private static int[][][] tree(int heights, int size) {
    int[][][] tree = new int[heights][size][];
    for (int height = 0; height < heights; height++) {
      for (int path = 0; path < size; path++) {
        tree[height][path] = new int[1 << height];
      }
    }
    return tree;
  }

  /**
   * Returns the data bits of the paths that survive, the nearest codeword first.
   *
   * @param spacing the distance between neighbouring amplitudes
   */
  Stream<BitSet> decode(double[] received, double spacing) {
    Pam pam = design.pam();
    double centre = pam.centre();
    double[] positions = new double[received.length];
    double farthest = 0;
    for (int use = 0; use < positions.length; use++) {
      positions[use] = received[use] / spacing + centre;
      farthest = Math.max(farthest, Math.abs(positions[use] - centre));
    }
    int repeats = (received.length - 1) / design.levels().get(0).match.length() + 1;
    double scale = MAX_LLR / (pam.points() * (farthest + centre) * repeats);
    int[][] labels = new int[1][received.length];
    for (int level = 0; level < pam.levels(); level++) {
      MultilevelCodeDesign.Level code = design.levels().get(level);
      int top = height(code);
      for (int path = 0; path < paths.count(); path++) {
        demap(positions, scale, level, labels[path], llrs[top][path]);
      }
      decodeSubtree(code, top, 0);
      if (level + 1 < pam.levels()) {
        labels = extend(labels, code, level);
      }
    }
    return paths.words();
  }

  private void demap(double[] positions, double scale, int level, int[] lower, int[] result) {
    RateMatch match = design.levels().get(level).match;
    double[] sums = new double[result.length];
    for (int use = 0; use < positions.length; use++) {
      sums[match.bit(use)] += design.pam().llr(positions[use], level, lower[use]);
    }
    for (int bit = 0; bit < result.length; bit++) {
      result[bit] =
          bit < result.length - match.shortened()
              ? (int) Math.rint(scale * sums[bit])
              : KNOWN_ZERO_LLR;
    }
  }

  private int[][] extend(int[][] labels, MultilevelCodeDesign.Level code, int level) {
    int top = height(code);
    int[][] longer = new int[paths.count()][];
    for (int path = 0; path < longer.length; path++) {
      longer[path] = labels[origins[top][path]].clone();
      for (int use = 0; use < design.uses(); use++) {
        longer[path][use] |= bits[top][path][code.match.bit(use)] & (1 << level);
      }
    }
    return longer;
  }

  /** Decides a subtree's inputs from its LLRs, and stores its partial sums and origins. */
  private void decodeSubtree(MultilevelCodeDesign.Level code, int height, int first) {
    int length = 1 << height;
    if (code.dataAmong(first, length - 1) == 0) {
      decideRepetition(height, code.dataAmong(first, length) == 1);
      return;
    }
    int below = height - 1;
    for (int path = 0; path < paths.count(); path++) {
      checkNode(llrs[height][path], llrs[below][path]);
    }
    decodeSubtree(code, below, first);
    swap(bits, leftBits, below);
    swap(origins, leftOrigins, below);
    int[][] left = leftBits[below];
    int[] leftOrigin = leftOrigins[below];
    for (int path = 0; path < paths.count(); path++) {
      variableNode(llrs[height][leftOrigin[path]], left[path], llrs[below][path]);
    }
    decodeSubtree(code, below, first + length / 2);
    for (int path = 0; path < paths.count(); path++) {
      int middle = origins[below][path];
      combine(left[middle], bits[below][path], bits[height][path]);
      origins[height][path] = leftOrigin[middle];
    }
  }

  /** With no data but in its last input, a subtree's bits are all equal, and need no descent. */
  private void decideRepetition(int height, boolean hasData) {
    for (int path = 0; path < paths.count(); path++) {
      long forZero = 0;
      long sum = 0;
      for (int value : llrs[height][path]) {
        forZero -= value & (value >> 31);
        sum += value;
      }
      if (hasData) {
        paths.branch(path, forZero, forZero + sum);
      } else {
        paths.penalise(path, forZero);
      }
    }
    if (hasData) {
      paths.prune();
    }
    for (int path = 0; path < paths.count(); path++) {
      origins[height][path] = hasData ? paths.parent(path) : path;
      Arrays.fill(bits[height][path], hasData ? -paths.bit(path) : 0);
    }
  }

  private static void checkNode(int[] both, int[] result) {
    for (int i = 0; i < result.length; i++) {
      int a = both[i];
      int b = both[result.length + i];
      result[i] = (Math.abs(a + b) - Math.abs(a - b)) >> 1;
    }
  }

  private static void variableNode(int[] both, int[] sum, int[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = both[result.length + i] + ((both[i] ^ sum[i]) - sum[i]);
    }
  }

  private static void combine(int[] sum, int[] second, int[] result) {
    for (int i = 0; i < sum.length; i++) {
      result[i] = sum[i] ^ second[i];
      result[sum.length + i] = second[i];
    }
  }

  private static <T> void swap(T[] these, T[] those, int index) {
    T kept = these[index];
    these[index] = those[index];
    those[index] = kept;
  }
}
