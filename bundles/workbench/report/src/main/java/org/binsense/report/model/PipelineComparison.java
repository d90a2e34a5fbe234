package org.binsense.report.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The comparisons of two pipelines at every point that both have. */
public record PipelineComparison(String first, String second, List<Comparison> comparisons) {
  /** What a reader of many verdicts must know. */
  public static final String CAVEAT =
      "The 95% intervals are not adjusted for multiple comparisons: between equal pipelines, up to"
          + " one point in 20 shows a winner by chance.";

  /** Groups comparisons by their two pipelines, with the most successful pipeline's first. */
  public static List<PipelineComparison> ranked(List<Comparison> comparisons) {
    List<PipelineComparison> pairs = new ArrayList<>();
    Groups.of(comparisons, each -> List.of(each.first(), each.second()))
        .forEach(
            (names, group) -> pairs.add(new PipelineComparison(names.get(0), names.get(1), group)));
    Map<String, Integer> scores = new HashMap<>();
    for (PipelineComparison pair : pairs) {

      scores.merge(pair.first, pair.lead(), Integer::sum);
      scores.merge(pair.second, -pair.lead(), Integer::sum);
    }
    Comparator<String> rank =
        Comparator.comparing((String name) -> -scores.getOrDefault(name, 0))
            .thenComparing(Comparator.naturalOrder());
    pairs.sort(
        Comparator.comparing((PipelineComparison each) -> Collections.min(each.names(), rank), rank)
            .thenComparing(each -> Collections.max(each.names(), rank), rank));
    return pairs;
  }

  /** Returns the verdicts of all points as one sentence. */
  public String describe() {
    int firstWins = count(Comparison.Verdict.FIRST);
    int secondWins = count(Comparison.Verdict.SECOND);
    int unclear = count(Comparison.Verdict.UNCLEAR);
    int points = comparisons.size();
    if (unclear == points) {
      String where = points == 1 ? "" : " at any of " + points + " points";
      return first + " and " + second + " show no clear difference" + where + ".";
    }
    int wins = Math.max(firstWins, secondWins);
    int losses = Math.min(firstWins, secondWins);
    var words = new StringBuilder();
    words.append(lead() >= 0 ? first : second).append(" is better than ");
    words.append(lead() >= 0 ? second : first);
    if (points > 1) {
      words.append(wins == points ? " at all " : " at " + wins + " of ").append(points + " points");
    }
    if (losses > 0) {
      words.append(", and worse at ").append(losses);
    }
    if (unclear > 0) {
      words.append("; no clear difference at ").append(unclear);
    }
    return words.append('.').toString();
  }

  private List<String> names() {
    return List.of(first, second);
  }

  private int lead() {
    return count(Comparison.Verdict.FIRST) - count(Comparison.Verdict.SECOND);
  }

  private int count(Comparison.Verdict verdict) {
    return (int) comparisons.stream().filter(each -> each.verdict() == verdict).count();
  }
}
