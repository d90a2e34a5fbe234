package org.binsense.shell.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;
import org.binsense.runner.yaml.YamlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShorthandParserTest {
  private static final SourceLocation WHERE = new SourceLocation("line");
  private final ShorthandParser notation = new ShorthandParser(WHERE);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k 100                      | k: 100
          k 100 300                  | k: [100, 300]
          k 100,300                  | k: [100, 300]
          k = 100, 300               | k: [100, 300]
          k: [100 300]               | k: [100, 300]
          k=100 300 ebn0=0.50        | k: [100, 300], ebn0: 0.50
          ebn0 -1:2:0.5              | ebn0: {from: -1, to: 2, step: 0.5}
          ebn0 0:3                   | ebn0: {from: 0, to: 3}
          ebn0 {from: 0, to: 3}      | ebn0: {from: 0, to: 3}
          trials min=5 max=9,width=1 | trials: {min: 5, max: 9, width: 1}
          trials.max 9               | trials: {max: 9}
          target null                | target: null
          """)
  void setMeansThisYaml(String line, String yaml) {
    Node.Mapping root = Node.Mapping.empty(WHERE);
    for (DescriptorOverride assignment : notation.assignments(words(line))) {
      root = assignment.applyTo(root);
    }
    assertThat(root).isEqualTo(YamlReader.value("{" + yaml + "}", WHERE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m a b@1.1        | m                           | [a, b@1.1]
          m:x=1,2,y=3 a    | {type: m, x: [1, 2], y: 3}  | [a]
          m x=1 -> a y=z   | {type: m, x: 1}             | [{type: a, y: z}]
          m a:x=1:3:y=[4]  | m | [{type: a, x: {from: 1, to: 3}, y: [4]}]
          """)
  void pipelineMeansThisYaml(String line, String matrix, String decoders) {
    assertThat(notation.pipeline(words(line)))
        .isEqualTo(YamlReader.value("{matrix: " + matrix + ", decoders: " + decoders + "}", WHERE));
  }

  @Test
  void aStepInTheMiddleIsRefused() {
    assertThatThrownBy(() -> notation.assignments(words("ebn0 0:0.5:2")))
        .hasMessageContaining("Did you mean 0:2:0.5?");
  }

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }
}
