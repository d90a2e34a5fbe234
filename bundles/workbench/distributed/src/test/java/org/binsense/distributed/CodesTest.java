package org.binsense.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.store.PointResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The experiment has one error in each trial in which its code declares a failure. */
class CodesTest extends ShardFixture {
  private static final Optional<BitSet> SUCCESS = Optional.of(new BitSet());

  private final AtomicLong decodes = new AtomicLong();

  private record Coded(CodeFactory codes, Parameters parameters)
      implements ExperimentFactory, CodeUser {
    @Override
    public Layout layout() {
      return Layout.of(new Quantity("bler", "BLER"), new Quantity("ebn0", "dB"));
    }

    @Override
    public ExperimentFactory using(CodeFactory code, Parameters parameters) {
      return new Coded(code, parameters);
    }

    @Override
    public Experiment at(Parameters point) {
      Code code = codes.design(1, 1, 1, parameters);
      return new Experiment() {
        @Override
        public double errorScale() {
          return 1;
        }

        @Override
        public Measures run(Trial trial, Pipeline pipeline) {
          return Measures.ofErrors(code.decode(new double[1]).isEmpty() ? 1 : 0);
        }
      };
    }
  }

  @BeforeEach
  void offerTheExperiment() {
    CodeFactory none =
        (bits, uses, snr, parameters) -> {
          throw new UnsuitableException("it never fits");
        };
    toys.put(PluginKind.CODE, "none", "1", "first", none);
    toys.put(
        PluginKind.EXPERIMENT,
        "ber",
        "1",
        "first",
        new Coded(none, Parameters.defaults()),
        ParameterSpec.of("k", ParameterSpec.Type.INT, ""),
        ParameterSpec.of("ebn0", ParameterSpec.Type.NUMBER, ""),
        ParameterSpec.of("code", ParameterSpec.Type.TEXT, "").withDefault("toy"));
  }

  private void offer(String digest, double amplitude, Supplier<Optional<BitSet>> decoder) {
    var code =
        new Code() {
          @Override
          public double[] encode(BitSet message) {
            return new double[] {amplitude};
          }

          @Override
          public Optional<BitSet> decode(double[] received) {
            decodes.incrementAndGet();
            return decoder.get();
          }
        };
    toys.put(
        PluginKind.CODE,
        "toy",
        "1",
        digest,
        (bits, uses, snr, parameters) -> code,
        ParameterSpec.of("list", ParameterSpec.Type.INT, "").withDefault("1"));
  }

  @Test
  void onlyTheSameBuildWithTheSameParametersReusesTrials() {
    offer("first", 1, Optional::empty);
    run("a", 1);
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(60L, 60L);
    assertThat(run("a", 1, "code={type: toy, list: 1}").computedTrials()).isZero();
    assertThat(run("a", 1, "code={type: toy, list: 2}").computedTrials()).isEqualTo(120);
    offer("second", 1, () -> SUCCESS);
    run("a", 1);
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(0L, 0L);
  }

  @Test
  void foldersOfDifferentPipelinesMergeOnlyWithTheSameCode() {
    offer("first", 1, () -> SUCCESS);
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

  @Test
  void aNewBuildTakesOverDuringARun() {
    offer(
        "first",
        1,
        () -> {
          if (decodes.get() == 30) {
            offer("second", 1, () -> SUCCESS);
          }
          return Optional.empty();
        });
    run("a", 1);
    assertThat(notices).anyMatch(notice -> notice.contains("starts again"));
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(0L, 0L);
  }

  @Test
  void badInputIsRefusedBeforeAnyTrial() {
    offer("first", 1, () -> SUCCESS);
    assertThatThrownBy(() -> run("a", 1, "code=none"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the code 'none' refuses 1 bits in 1 channel uses: it never fits.");
    assertThatThrownBy(() -> run("a", 1, "code=tyo")).hasMessageContaining("no code 'tyo'");
    assertThatThrownBy(() -> run("a", 1, "code={type: toy, lost: 2}"))
        .hasMessageContaining("has no key 'lost'");
    assertThat(decodes).hasValue(0);
  }

  @Test
  void aFaultNamesTheCode() {
    offer("loud", 1.1, () -> SUCCESS);
    assertThat(run("a", 1).failures())
        .singleElement()
        .asString()
        .contains("the code 'toy' has a mean energy of 1.210");
    offer("broken", 1, () -> Optional.of(Optional.<BitSet>empty().orElseThrow()));
    assertThat(run("b", 1).failures()).singleElement().asString().contains("the code 'toy' threw");
  }
}
