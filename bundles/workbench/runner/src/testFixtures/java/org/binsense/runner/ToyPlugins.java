package org.binsense.runner;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.framework.Version;

/**
 * A registry whose results are known in closed form. The experiment sends k zeros through the
 * identity with noise of deviation 10^(−ebn0/20), and the decoder "cut" compares with a level, so
 * the metric is Q(level / σ).
 */
public final class ToyPlugins implements PluginRegistry {
  @interface Sweep {
    int k();

    double ebn0();
  }

  @interface Cut {
    double level();
  }

  private static final ParameterSpec.Type NUMBER = ParameterSpec.Type.NUMBER;

  /** How many problems "cut" has decoded. */
  public final AtomicLong decodes = new AtomicLong();

  private final List<Plugin<?>> plugins = new CopyOnWriteArrayList<>();
  private final AtomicLong revision = new AtomicLong();

  public ToyPlugins() {
    put(
        PluginKind.EXPERIMENT,
        "ber",
        "1",
        "first",
        new Zeros(),
        ParameterSpec.of("k", ParameterSpec.Type.INT, "").between("1", "1000"),
        ParameterSpec.of("ebn0", NUMBER, ""),
        ParameterSpec.of("spare", NUMBER, "").withDefault("0"));
    put(
        PluginKind.MATRIX,
        "identity",
        "1",
        "first",
        (rows, columns, parameters, random) ->
            SparseMatrix.ofOnes(
                rows,
                IntStream.range(0, columns).mapToObj(j -> new int[] {j}).toArray(int[][]::new)));
    put(
        PluginKind.DECODER,
        "cut",
        "1",
        "first",
        (matrix, parameters) -> {
          double level = parameters.as(Cut.class).level();
          return problem -> {
            decodes.incrementAndGet();
            return Estimate.ofScores(problem.measurements(), level);
          };
        },
        ParameterSpec.of("level", NUMBER, "").withDefault("1.0").between("0", "10"));
    decoder(
        "dither",
        "first",
        problem -> {
          BitSet ones = problem.start().map(Estimate::ones).orElse(new BitSet());
          ones.flip(problem.random().nextInt(problem.prior().length()));
          return Estimate.ofScores(problem.measurements(), 0).withOnes(ones);
        });
  }

  public void decoder(String name, String digest, Decoder decoder) {
    DecoderFactory factory = (matrix, parameters) -> decoder;
    put(PluginKind.DECODER, name, "1", digest, factory);
  }

  /** Puts a build in service, in the place of any with its name and version. */
  public <F> void put(
      PluginKind<F> kind,
      String name,
      String version,
      String digest,
      F factory,
      ParameterSpec... specs) {
    remove(name + "@" + Version.parseVersion(version));
    var label =
        new Plugin.Metadata(name, Version.parseVersion(version), "toys", "", List.of(specs));
    plugins.add(new Plugin<>(kind, label, factory, () -> digest));
    revision.incrementAndGet();
  }

  public void remove(String reference) {
    plugins.stream().filter(plugin -> plugin.matches(reference)).forEach(Plugin::markUnloaded);
    plugins.removeIf(Plugin::isUnloaded);
    revision.incrementAndGet();
  }

  @Override
  public List<Plugin<?>> plugins() {
    return List.copyOf(plugins);
  }

  @Override
  public List<String> errors() {
    return List.of();
  }

  @Override
  public long changeCount() {
    return revision.get();
  }

  private static final class Zeros implements ExperimentFactory {
    @Override
    public Layout layout() {
      return Layout.of(
          new Quantity("ber", "BER"), new Quantity("ebn0", "dB"), new Quantity("k", "k"));
    }

    @Override
    public Experiment at(Parameters point) {
      Sweep values = point.as(Sweep.class);
      int k = values.k();
      if (k == 13) {
        throw new UnsuitableException("k", "13 is unlucky");
      }
      double sigma = Math.pow(10, -values.ebn0() / 20);
      return new Experiment() {
        @Override
        public double errorScale() {
          return k;
        }

        @Override
        public Measures run(Trial trial, Pipeline pipeline) {
          return runAll(List.of(trial), pipeline).get(0);
        }

        @Override
        public List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
          List<Problem> problems = trials.stream().map(this::pose).toList();
          List<Estimate> estimates = pipeline.link(k, k).decodeAll(trials, problems);
          return IntStream.range(0, trials.size())
              .mapToObj(
                  i ->
                      Measures.ofErrors(estimates.get(i).ones().cardinality())
                          .with("first", problems.get(i).measurements()[0]))
              .toList();
        }

        private Problem pose(Trial trial) {
          var noise = trial.random("noise");
          double[] y =
              IntStream.range(0, k).mapToDouble(i -> sigma * noise.nextGaussian()).toArray();
          trial.expose("measurements", y);
          return Problem.of(y, new Channel.Gaussian(sigma), Prior.uniform(k, 0.5));
        }
      };
    }
  }
}
