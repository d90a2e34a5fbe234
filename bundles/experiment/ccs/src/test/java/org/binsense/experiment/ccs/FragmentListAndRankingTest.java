package org.binsense.experiment.ccs;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.binsense.api.decoder.Estimate;
import org.junit.jupiter.api.Test;

class FragmentListAndRankingTest {
  private static final List<FragmentList> EVEN =
      Collections.nCopies(4, new FragmentList(Map.of(1, 1.0, 2, 1.0, 3, 0.5, 4, 0.2)));

  @Test
  void tiedZerosAreNoEvidence() {
    assertThat(list(4, 0, 0.5, 0, 0, 2, 0, 1).weights())
        .containsExactly(entry(4, 1.0), entry(6, 1.0), entry(1, 0.5));
    assertThat(list(2, 0, 0, 0).weights()).isEmpty();
    assertThat(FragmentList.of(Estimate.diverged(4), 8, 3).weights()).isEmpty();
  }

  @Test
  void infiniteScoresGetFiniteWeights() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(list(3, -infinity, infinity, -infinity, infinity, 0).weights())
        .containsExactly(entry(1, 1.0), entry(3, 1.0), entry(4, 0.5));
  }

  @Test
  void aWeakCodewordOfItsOwnFragmentsBeatsOneMadeOfOthers() {
    List<Integer> mixed = List.of(1, 2, 1, 2);
    var ranking =
        new CodewordRanking(
            EVEN, List.of(mixed, codeword(3), codeword(1), codeword(2), List.of(1, 2, 2, 2)));
    assertThat(ranking.best(3).codewords())
        .containsExactlyInAnyOrder(codeword(1), codeword(2), codeword(3));
  }

  @Test
  void onlyTheBetterOfTwoVariantsIsCancelled() {
    var ranking = new CodewordRanking(EVEN, List.of(List.of(1, 1, 1, 3), codeword(1), codeword(2)));
    assertThat(ranking.best(3).codewords()).hasSize(3);
    assertThat(ranking.cancellable()).containsExactlyInAnyOrder(codeword(1), codeword(2));
  }

  @Test
  void aWeakCodewordIsListedButNotCancelled() {
    var ranking = new CodewordRanking(EVEN, List.of(codeword(4), codeword(3)));
    assertThat(ranking.codewords()).containsExactly(codeword(3), codeword(4));
    assertThat(ranking.cancellable()).containsExactly(codeword(3));
  }

  private static FragmentList list(int size, double... scores) {
    return FragmentList.of(Estimate.ofScores(scores, 0.5), size, 3);
  }

  private static List<Integer> codeword(int fragment) {
    return Collections.nCopies(4, fragment);
  }
}
