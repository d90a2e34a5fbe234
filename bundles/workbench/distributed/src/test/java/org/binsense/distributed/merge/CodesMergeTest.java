package org.binsense.distributed.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.binsense.distributed.ShardFixture;
import org.binsense.runner.CodedToys;
import org.junit.jupiter.api.Test;

/** Merging runs of an experiment that uses a code. */
class CodesMergeTest extends ShardFixture {
  private final CodedToys codes = new CodedToys(toys);

  @Test
  void foldersOfDifferentPipelinesMergeOnlyWithTheSameCode() {
    codes.offer("first", 1, () -> CodedToys.SUCCESS);
    String two = pipeline("b", "dither");
    only = List.of("a");
    run("a", 1, two);
    only = List.of("b");
    run("b", 1, two);
    assertThat(merge("m", "a", "b").isComplete()).isTrue();
    run("c", 1, two, "code={type: toy, list: 2}");
    assertThatThrownBy(() -> merge("n", "a", "c"))
        .hasMessageContaining("'list' of the code 'toy' is 1 in the first and 2");
  }
}
