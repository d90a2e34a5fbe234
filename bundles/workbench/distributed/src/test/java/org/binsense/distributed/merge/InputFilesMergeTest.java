package org.binsense.distributed.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.runner.InputFilesFixture;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Merging runs whose plug-ins read files. */
class InputFilesMergeTest extends InputFilesFixture {

  /** Each case gives the pipelines, and the two that are run apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: {matrix: {type: sized, path: size}, decoders: cut},"
            + " b: {matrix: {type: sized, path: ./size}, decoders: dither} | a | b",
        "a: {matrix: {type: sized, path: \"size:A\"}, decoders: cut},"
            + " b: {matrix: identity, decoders: [cut, {type: level, path: \"size:B\"}]} | a | b",
        "a: {matrix: {type: sized, path: size}, decoders: cut},"
            + " b: {matrix: identity, decoders: {type: level, path: [level, size]}} | a | b",
        "a: {matrix: {type: sized, path: size}, decoders: {type: cut, level: [1, 2]}}"
            + " | a[level=1] | a[level=2]"
      })
  void aMergeRefusesPipelinesThatMetDifferentContentsOfAFile(
      String pipelines, String first, String second) {
    ParsedDescriptor descriptor =
        ParsedDescriptor.parse(
            "{k: 20, ebn0: 0, trials: 2, pipelines: {" + pipelines + "}}", root.resolve("d.yaml"));
    run(Plan.of(descriptor, List.of(first), toys), "first");
    run(Plan.of(descriptor, List.of(second), toys), "same");
    write("size", "20 ");
    run(Plan.of(descriptor, List.of(second), toys), "edited");

    assertThat(merge("first", "same").write("", notices::add, () -> {}).isComplete()).isTrue();
    assertThatThrownBy(() -> merge("first", "edited"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "edited", "different contents of size:", DIGEST_OF_20.substring(0, 12));
  }

  @Test
  void aMergeDoesNotMindFilesThatHaveTradedNames() {
    run(plan("{type: sized, path: size}", "{type: level, path: level}"), "first");
    write("size", "1");
    write("level", "20");
    run(plan("{type: sized, path: level}", "{type: level, path: size}"), "second");
    assertThat(merge("first", "second").write("", notices::add, () -> {}).repeatedTrials())
        .isEqualTo(60);
  }

  private RunMerger merge(String first, String second) {
    return new RunMerger(
        List.of(root.resolve(first), root.resolve(second)),
        root.resolve("m-" + second),
        () -> toys);
  }
}
