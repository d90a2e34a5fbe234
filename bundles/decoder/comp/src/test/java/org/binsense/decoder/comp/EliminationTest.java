package org.binsense.decoder.comp;

import static org.assertj.core.api.Assertions.assertThat;

import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

class EliminationTest {
  /** The pools are {0, 1}, {1, 2}, {3, 4} and {2}. Item 5 is in none. */
  private static final SparseMatrix DESIGN =
      SparseMatrix.ofOnes(4, new int[][] {{0}, {0, 1}, {1, 3}, {2}, {2}, {}});

  private static final Prior RARE = Prior.uniform(6, 0.1);

  private static int[] named(DecoderFactory factory, Prior prior, double... results) {
    var problem = Problem.of(results, new Channel.Binary(1, 1), prior);
    return factory.prepare(DESIGN, Parameters.defaults()).decode(problem).ones().stream().toArray();
  }

  @Test
  void compNamesWhatNoNegativePoolClears() {
    assertThat(named(new Comp(), RARE, 1, 0, 1, 0)).containsExactly(0, 3, 4, 5);
  }

  @Test
  void ddNamesWhatIsLeftAloneInAPositivePool() {
    assertThat(named(new DefiniteDefectives(), RARE, 1, 0, 1, 0)).containsExactly(0);
  }

  @Test
  void aMissingTestRulesNoItemInOrOut() {
    assertThat(named(new Comp(), RARE, 1, Double.NaN, 0, Double.NaN)).containsExactly(0, 1, 2, 5);
    assertThat(named(new DefiniteDefectives(), RARE, 1, Double.NaN, 0, Double.NaN)).isEmpty();
  }

  @Test
  void knownItemsKeepTheirValue() {
    Prior prior = Prior.ofProbabilities(new double[] {0.1, 0.1, 1, 0, 0.1, 0.1});
    assertThat(named(new DefiniteDefectives(), prior, 0, 0, 1, 0)).containsExactly(2, 4);
  }
}
