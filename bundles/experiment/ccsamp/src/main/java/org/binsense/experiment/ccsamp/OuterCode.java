package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A code on a graph: a check's parity fragment is the XOR of its others, each under a random
 * invertible linear map. Without the maps, two users who share two fragments would share many.
 */
final class OuterCode {
  private final CcsAmpFrameConfig frame;

  /** For each check and member, the image of every fragment. The parity's map is the identity. */
  private final Map<OuterGraph.Check, int[][]> maps = new HashMap<>();

  OuterCode(CcsAmpFrameConfig frame, RandomGenerator random) {
    this.frame = frame;
    int[] identity = IntStream.range(0, frame.fragments()).toArray();
    for (OuterGraph.Check check : frame.graph().checks()) {
      int[][] images = new int[check.members().size()][];
      Arrays.setAll(
          images, member -> member < check.inputs().size() ? invertibleMap(random) : identity);
      maps.put(check, images);
    }
  }

  CcsAmpFrameConfig frame() {
    return frame;
  }

  /** Returns a check's maps, not as copies. The images of a codeword's fragments XOR to 0. */
  int[][] maps(OuterGraph.Check check) {
    return Objects.requireNonNull(maps.get(check));
  }

  /** Draws a message, and returns its codeword: a fragment for each section. */
  List<Integer> draw(RandomGenerator random) {
    int[] fragments = new int[frame.sections()];
    for (OuterGraph.Step step : frame.graph().steps()) {
      fill(step, random.nextInt(frame.fragments()), fragments);
    }
    return Arrays.stream(fragments).boxed().toList();
  }

  /** Sets a step's fragment in a partial codeword, and the parity fragments that follow from it. */
  void fill(OuterGraph.Step step, int fragment, int[] fragments) {
    fragments[step.section()] = fragment;
    for (OuterGraph.Check check : step.closed()) {
      int[][] images = maps(check);
      int parity = 0;
      for (int member = 0; member < images.length - 1; member++) {
        parity ^= images[member][fragments[check.members().get(member)]];
      }
      fragments[check.parity()] = parity;
    }
  }

  /** Each bit's image is drawn from outside the span of those before it. */
  private int[] invertibleMap(RandomGenerator random) {
    int[] image = new int[frame.fragments()];
    boolean[] spanned = new boolean[image.length];
    spanned[0] = true;
    for (int bit = 1; bit < image.length; bit *= 2) {
      int column;
      do {
        column = random.nextInt(image.length);
      } while (spanned[column]);
      for (int low = 0; low < bit; low++) {
        image[bit + low] = image[low] ^ column;
        spanned[image[bit + low]] = true;
      }
    }
    return image;
  }
}
