package org.binsense.runner.service;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.CodeFactory;
import org.binsense.api.code.CodeUser;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.ToyPlugins;
import org.binsense.runner.plan.ParsedDescriptor;
import org.junit.jupiter.api.Test;

class DescriptorValidatorTest {
  /** Refuses every point, with the list size that its code was given. */
  private record Coded(Parameters ofCode) implements ExperimentFactory, CodeUser {
    @Override
    public Layout layout() {
      return Layout.of(new Quantity("bler", "BLER"), new Quantity("ebn0", "dB"));
    }

    @Override
    public ExperimentFactory using(CodeFactory code, Parameters parameters) {
      return new Coded(parameters);
    }

    @Override
    public Experiment at(Parameters point) {
      throw new UnsuitableException("the list size is " + ofCode.as(Settings.class).list());
    }
  }

  /** The code's parameters. */
  public @interface Settings {
    int list();
  }

  @Test
  void theExperimentIsSetUpWithTheParametersWrittenForItsCode() {
    var toys = new ToyPlugins();
    CodeFactory unused =
        (bits, uses, snr, parameters) -> {
          throw new AssertionError();
        };
    toys.put(
        PluginKind.CODE,
        "toy",
        "1",
        "first",
        unused,
        ParameterSpec.of("list", ParameterSpec.Type.INT, "").withDefault("1"));
    toys.put(
        PluginKind.EXPERIMENT,
        "coded",
        "1",
        "first",
        new Coded(Parameters.defaults()),
        ParameterSpec.of("ebn0", ParameterSpec.Type.NUMBER, ""),
        ParameterSpec.of("code", ParameterSpec.Type.TEXT, ""));
    var descriptor =
        ParsedDescriptor.parse(
            "{experiment: coded, ebn0: 0, code: {type: toy, list: 8}}", Path.of("d.yaml"));

    assertThatThrownBy(() -> new DescriptorValidator(descriptor, toys).validate(List.of()))
        .hasMessageContaining("the list size is 8");
  }
}
