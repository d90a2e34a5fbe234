package org.binsense.runner;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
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

/** The experiment has one error in each trial in which its code declares a failure. */
public final class CodedToys {
  public static final Optional<BitSet> SUCCESS = Optional.of(new BitSet());

  public final AtomicLong decodes = new AtomicLong();

  private final ToyPlugins toys;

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

  public CodedToys(ToyPlugins toys) {
    this.toys = toys;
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

  public void offer(String digest, double amplitude, Supplier<Optional<BitSet>> decoder) {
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
}
