package org.binsense.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
  enum Rule {
    SUM_PRODUCT,
    MAX_PRODUCT
  }

  @interface Config {
    int maxSteps() default 7;

    double damping() default 0.5;

    boolean layered() default false;

    Rule rule() default Rule.SUM_PRODUCT;

    int[] profile() default {};
  }

  @interface Required {
    String path();
  }

  private static void assertRefused(Runnable reading, String key) {
    assertThatThrownBy(reading::run)
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(key));
  }

  @Test
  void readsEachKindOfValueUnderItsSpelling() {
    Config config =
        Parameters.defaults()
            .with("max-steps", 3)
            .with("layered", "true")
            .with("rule", "max-product")
            .with("profile", List.of("6", "8"))
            .as(Config.class);
    assertThat(config.maxSteps()).isEqualTo(3);
    assertThat(config.damping()).isEqualTo(0.5);
    assertThat(config.layered()).isTrue();
    assertThat(config.rule()).isEqualTo(Rule.MAX_PRODUCT);
    assertThat(config.profile()).containsExactly(6, 8);
  }

  @ParameterizedTest
  @CsvSource({"max-steps, 1.5", "max-steps, 3000000000", "damping, low", "layered, yes", "rule, x"})
  void namesTheKeyOfAWrongValue(String key, String value) {
    assertRefused(() -> Parameters.defaults().with(key, value).as(Config.class), key);
  }

  @Test
  void namesAMissingKey() {
    assertRefused(() -> Parameters.defaults().as(Required.class), "path");
  }

  @ParameterizedTest
  @CsvSource({"maxSteps, max-steps", "MAX_STEPS, max-steps", "ebn0, ebn0", "n1Rows, n1-rows"})
  void spellsInKebabCase(String javaName, String spelling) {
    assertThat(Parameters.spelling(javaName)).isEqualTo(spelling);
  }

  @Test
  void isAValueWhateverTheOrderOfKeys() {
    Parameters first = Parameters.defaults().with("a", 1);
    assertThat(first.with("b", 2))
        .isEqualTo(Parameters.defaults().with("b", 2).with("a", 1))
        .isNotEqualTo(first);
    assertThat(first).hasToString("{a=1}");
  }
}
