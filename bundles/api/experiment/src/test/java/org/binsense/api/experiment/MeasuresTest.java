package org.binsense.api.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
  @Test
  void keepsTheOrderOfMeasuresAndLeavesTheOriginal() {
    Measures one = Measures.ofErrors(3).with("misses", 2);
    assertThat(one.with("false_alarms", 1).others())
        .containsExactly(entry("misses", 2.0), entry("false_alarms", 1.0));
    assertThat(one).isEqualTo(Measures.ofErrors(3).with("misses", 2));
  }

  @Test
  void keepsATraceWhenAMeasureIsAdded() {
    var quantity = new Quantity("energy", "Energy");
    var trace = new Trace(quantity, quantity, List.of(), OptionalDouble.empty());
    assertThat(Measures.ofErrors(0).with(trace).with("misses", 0).traces()).containsExactly(trace);
  }

  @ParameterizedTest
  @CsvSource({"Misses, 1", "false-alarms, 1", "'', 1", "misses, NaN", "misses, Infinity"})
  void refusesAMeasureThatNoColumnCanHold(String name, double value) {
    assertThatIllegalArgumentException().isThrownBy(() -> Measures.ofErrors(0).with(name, value));
  }

  @Test
  void refusesNegativeErrors() {
    assertThatIllegalArgumentException().isThrownBy(() -> Measures.ofErrors(-1));
  }
}
