package org.binsense.decoder.bp;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.numerics.ChannelDispatchDecoder;
import org.binsense.numerics.Kernels;
import org.binsense.numerics.grouptesting.Pools;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Belief propagation (Pearl, 1988; Kschischang, Frey and Loeliger, 2001, doi:10.1109/18.910572) on
 * the graph with a factor for each row of a sparse matrix.
 */
@Component(property = {"name=bp", "revision=1"})
@Designate(ocd = Bp.Config.class)
public final class Bp implements DecoderFactory {
  enum Algorithm {
    SUM_PRODUCT,
    MAX_PRODUCT
  }

  enum Schedule {
    LAYERED,
    FLOODING
  }

  enum Factors {
    AUTO,
    COUNT,
    GAUSSIAN
  }

  @ObjectClassDefinition(description = "Belief propagation on a sparse matrix.")
  @interface Config {
    @AttributeDefinition(
        description = "sum-product estimates each bit's marginal, max-product its max-marginal.")
    Algorithm algorithm() default Algorithm.SUM_PRODUCT;

    @AttributeDefinition(
        description =
            "layered uses each row's messages at once. flooding waits for the iteration's end,"
                + " and needs heavy damping on a large 0/1 matrix.")
    Schedule schedule() default Schedule.LAYERED;

    @AttributeDefinition(
        description =
            "How a row sums its bits: count, by the distribution of the number of ones (0/1"
                + " matrices only); gaussian, by mean and variance; auto, count where it applies.")
    Factors factors() default Factors.AUTO;

    @AttributeDefinition(
        description = "The fraction of the old message that an update keeps, in log-odds.",
        min = "0",
        max = "0.999")
    double damping() default 0;

    @AttributeDefinition(description = "The most passes over the rows.", min = "1")
    int maxIterations() default 100;

    @AttributeDefinition(
        description =
            "Stop once an undamped pass would move the probabilities, in sum, by at most this"
                + " fraction of their total.",
        min = "0",
        max = "1")
    double tolerance() default 0.005;

    @AttributeDefinition(
        description =
            "In sum-product count factors, bits less likely than this enter as one term. 0 pools"
                + " none, and neither does a small matrix or a short row.",
        min = "0",
        max = "0.25")
    double poolBelow() default 0.2;
  }

  private static final RowKernel KERNEL = Kernels.choose(RowKernel.class, new ScalarRowKernel());

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return prepare(matrix, parameters.as(Config.class), KERNEL);
  }

  static Decoder prepare(SensingMatrix matrix, Config config, RowKernel kernel) {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    if (sparse == null) {
      throw new UnsuitableException(
          "bp keeps a message for each entry, so it needs a sparse matrix; use amp,"
              + " which is its limit on a dense one");
    }
    var graph = new FactorGraph(sparse);
    var awgn = new AwgnBpDecoder(graph, awgnRule(sparse, graph, config, kernel), config, kernel);
    if (config.algorithm() == Algorithm.MAX_PRODUCT) {
      return awgn;
    }
    var withTests =
        new ChannelDispatchDecoder(
            awgn,
            Channel.Binary.class,
            () -> new GroupTestingBpDecoder(new Pools(sparse), config, kernel));
    // A sum of unknown gains is no count.
    if (config.factors() == Factors.COUNT) {
      return withTests;
    }
    return new ChannelDispatchDecoder(
        withTests, Channel.Fading.class, () -> new FadingBpDecoder(sparse, graph, config, kernel));
  }

  private static FactorRule awgnRule(
      SparseMatrix matrix, FactorGraph graph, Config config, RowKernel kernel) {
    if (config.factors() == Factors.COUNT && !matrix.isBinary()) {
      throw new UnsuitableException(
          "factors", "count factors need a 0/1 matrix; set factors to auto or gaussian");
    }
    boolean counts = matrix.isBinary() && config.factors() != Factors.GAUSSIAN;
    if (config.algorithm() == Algorithm.MAX_PRODUCT) {
      if (!counts) {
        throw new UnsuitableException(
            "algorithm", "max-product needs count factors on a 0/1 matrix; use sum-product");
      }
      return new MaxCountRule(graph);
    }
    var gaussian = new GaussianRule(matrix, graph, kernel);
    return counts ? new SumCountRule(graph, config.poolBelow(), kernel, gaussian) : gaussian;
  }
}
