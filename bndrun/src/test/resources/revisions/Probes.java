import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.code.*;
import org.binsense.api.decoder.*;
import org.binsense.api.experiment.*;
import org.binsense.api.matrix.SensingMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Plug-ins that bring the smallest change in a built-in's arithmetic into the stored trials. */
public final class Probes {
  private static final Layout LAYOUT =
      Layout.of(new Quantity("ber", "BER"), new Quantity("noise", "Noise"));

  /** Measures a hash of every bit of a matrix's products and of a decoder's scores. */
  @Component(property = "name=scores")
  @Designate(ocd = Scores.Config.class)
  public static final class Scores implements ExperimentFactory {
    private static final int K = 6;

    @ObjectClassDefinition
    @interface Config {
      double noise();

      String channel();
    }

    @Override
    public Layout layout() {
      return LAYOUT;
    }

    @Override
    public Experiment at(Parameters point) {
      Config config = point.as(Config.class);
      return new Experiment() {
        @Override
        public double errorScale() {
          return K;
        }

        @Override
        public Measures run(Trial trial, Pipeline pipeline) {
          Link link = pipeline.link(64, 256);
          SensingMatrix matrix = link.matrix();
          Problem problem = pose(trial.random("signal"), matrix, config);
          Estimate estimate = link.decodeAll(List.of(trial), List.of(problem)).get(0);
          double[] scores =
              IntStream.range(0, estimate.length()).mapToDouble(estimate::score).toArray();
          double[] products = matrix.multiply(matrix.correlate(problem.measurements()));
          return Measures.ofErrors(estimate.ones().cardinality())
              .with("ones", estimate.ones().hashCode())
              .with("products", Arrays.hashCode(products))
              .with("scores", Arrays.hashCode(scores));
        }
      };
    }

    private static Problem pose(RandomGenerator random, SensingMatrix matrix, Config config) {
      Gains gains = new UniformGains();
      boolean fading = config.channel().equals("fading");
      int length = matrix.columns();
      double[] x = new double[length];
      for (int i = 0; i < K; i++) {
        x[random.nextInt(length)] = fading ? gains.draw(random) : 1;
      }
      Prior prior = Prior.uniform(length, Math.min(0.4, (double) K / length));
      var sums = Arrays.stream(matrix.multiply(x));
      if (config.channel().equals("binary")) {
        double flip = config.noise() / 10;
        double[] tests =
            sums.map(sum -> (sum > 0) == (random.nextDouble() > flip) ? 1 : 0).toArray();
        return Problem.of(tests, new Channel.Binary(1 - flip, 1 - flip), prior);
      }
      double sigma = config.noise() * Math.sqrt(matrix.columnEnergies()[0]);
      return Problem.of(
          sums.map(sum -> sum + sigma * random.nextGaussian()).toArray(),
          fading ? new Channel.Fading(sigma, gains) : new Channel.Gaussian(sigma),
          prior);
    }
  }

  private static final class UniformGains implements Gains {
    @Override
    public double density(double gain) {
      return gain >= 0.5 && gain <= 1.5 ? 1 : 0;
    }

    @Override
    public double quantile(double probability) {
      return 0.5 + probability;
    }

    @Override
    public double draw(RandomGenerator random) {
      return quantile(random.nextDouble());
    }
  }

  /** Measures a hash of a code's words, and of what it decodes from them in noise. */
  @Component(property = "name=codewords")
  @Designate(ocd = Codewords.Config.class)
  public static final class Codewords implements ExperimentFactory, CodeUser {
    @ObjectClassDefinition
    @interface Config {
      double noise();

      int uses();

      String code() default "polar";
    }

    private CodeFactory codes;
    private Parameters ofCode;

    @Override
    public ExperimentFactory using(CodeFactory code, Parameters parameters) {
      var coded = new Codewords();
      coded.codes = code;
      coded.ofCode = parameters;
      return coded;
    }

    @Override
    public Layout layout() {
      return LAYOUT;
    }

    @Override
    public Experiment at(Parameters point) {
      double noise = point.as(Config.class).noise();
      Code code = codes.design(40, point.as(Config.class).uses(), 1 / (noise * noise), ofCode);
      return new Experiment() {
        @Override
        public double errorScale() {
          return 1;
        }

        @Override
        public Measures run(Trial trial, Pipeline pipeline) {
          RandomGenerator random = trial.random("message");
          BitSet message = BitSet.valueOf(new long[] {random.nextLong() >>> 24});
          double[] word = code.encode(message);
          var decoded =
              code.decode(
                  Arrays.stream(word).map(v -> v + noise * random.nextGaussian()).toArray());
          return Measures.ofErrors(decoded.filter(message::equals).isPresent() ? 0 : 1)
              .with("word", Arrays.hashCode(word))
              .with("decoded", decoded.hashCode());
        }
      };
    }
  }

  /**
   * Spoils the previous decoder's answer in a way that depends on the whole problem, so that an
   * experiment's counts show a change in its signal, noise or prior. It rounds to floats, since the
   * last bit of Math.pow may depend on the processor.
   */
  @Component(property = "name=spoil")
  public static final class Spoil implements DecoderFactory {
    @Override
    public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
      return new Decoder() {
        @Override
        public boolean handles(Channel channel) {
          return true;
        }

        @Override
        public Estimate decode(Problem problem) {
          return spoil(problem);
        }
      };
    }

    private static Estimate spoil(Problem problem) {
      Estimate start = problem.start().orElseThrow();
      long hash = 0;
      for (double value : problem.measurements()) {
        hash = 31 * hash + Float.hashCode((float) value);
      }
      for (int bit = 0; bit < start.length(); bit++) {
        hash = 31 * hash + Float.hashCode((float) start.score(bit));
      }
      var random = new SplittableRandom(hash);
      double[] logOdds = new double[start.length()];
      BitSet ones = start.ones();
      for (int bit = 0; bit < logOdds.length; bit++) {
        boolean one = ones.get(bit) ? random.nextInt(16) > 0 : random.nextInt(256) == 0;
        logOdds[bit] = one ? 5 : -8;
      }
      Estimate spoilt = Estimate.ofLogOdds(logOdds);
      return random.nextBoolean() ? spoilt : spoilt.atIterationLimit();
    }
  }
}
