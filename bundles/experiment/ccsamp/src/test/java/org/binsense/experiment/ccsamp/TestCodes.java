package org.binsense.experiment.ccsamp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small codes for the tests. */
final class TestCodes {
  private TestCodes() {}

  /**
   * Each check joins a section so far, and up to two more, old or new, to a new one. Then all are
   * shuffled.
   */
  static OuterGraph randomGraph(int checks, RandomGenerator random) {
    List<List<Integer>> all = new ArrayList<>();
    int sections = 1;
    for (int check = 0; check < checks; check++) {
      Set<Integer> members = new LinkedHashSet<>(List.of(random.nextInt(sections)));
      for (int more = random.nextInt(3); more > 0; more--) {
        members.add(random.nextBoolean() ? sections++ : random.nextInt(sections));
      }
      members.add(sections++);
      all.add(random.nextInt(all.size() + 1), List.copyOf(members));
    }
    List<Integer> names = new ArrayList<>();
    for (int section = 0; section < sections; section++) {
      names.add(random.nextInt(section + 1), section);
    }
    return OuterGraph.of(
        sections, all.stream().map(members -> members.stream().map(names::get).toList()).toList());
  }

  static OuterGraph ring(int sections) {
    return OuterGraph.of(sections, GraphReader.read(sections, List.of("ring")));
  }

  static OuterCode on(OuterGraph graph, int users, int sectionBits, RandomGenerator random) {
    int bits = (graph.sections() - graph.checks().size()) * sectionBits;
    return new OuterCode(
        new CcsAmpFrameConfig(users, 256 * graph.sections(), bits, sectionBits, graph), random);
  }

  /** Judges a word by the checks alone, with no use of the encoder's order. */
  static boolean holds(OuterCode code, List<Integer> word) {
    return code.frame().graph().checks().stream()
        .allMatch(
            check ->
                IntStream.range(0, check.members().size())
                        .map(
                            member ->
                                code.maps(check)[member][word.get(check.members().get(member))])
                        .reduce(0, (one, other) -> one ^ other)
                    == 0);
  }

  /** Returns every word with one of its section's choices in each section. */
  static Stream<List<Integer>> words(List<List<Integer>> choices) {
    if (choices.isEmpty()) {
      return Stream.of(List.of());
    }
    return words(choices.subList(1, choices.size()))
        .flatMap(
            tail ->
                choices.get(0).stream()
                    .map(head -> Stream.concat(Stream.of(head), tail.stream()).toList()));
  }

  static Stream<List<Integer>> allWords(CcsAmpFrameConfig frame) {
    return words(
        Collections.nCopies(
            frame.sections(), IntStream.range(0, frame.fragments()).boxed().toList()));
  }

  static SectionBeliefs randomBeliefs(CcsAmpFrameConfig frame, RandomGenerator random) {
    var beliefs = new SectionBeliefs(frame);
    for (int section = 0; section < frame.sections(); section++) {
      for (int fragment = 0; fragment < frame.fragments(); fragment++) {
        float odds = (float) Math.exp(3 * random.nextGaussian() - 2);
        beliefs.odds[section][fragment] = odds;
        beliefs.probabilities[section][fragment] = odds / (1 + odds);
        beliefs.factors[section][fragment] = 1;
      }
    }
    return beliefs;
  }
}
