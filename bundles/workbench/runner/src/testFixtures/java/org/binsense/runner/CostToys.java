package org.binsense.runner;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Cost;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;

/** The metric is exp(−x) and the cost x + 10·metric, whose least is 1 + log 10, at x = log 10. */
public final class CostToys {
  public static final String SWEEP = "ebn0={from: 0, to: 5, step: 1}";
  public static final String TARGET = "target={value: 0.5, width: 0.1, trials: 20000}";
  public static final int BROKEN = 13;

  @interface Place {
    int k();

    double ebn0();
  }

  private static final class Priced implements ExperimentFactory {
    @Override
    public Layout layout() {
      return Layout.of(
              new Quantity("ber", "BER"), new Quantity("ebn0", "x"), new Quantity("k", "k"))
          .withCost(new Quantity("total", "total"), new Quantity("left", "left"));
    }

    @Override
    public Experiment at(Parameters point) {
      return new PricedAt(point.as(Place.class).k(), point.as(Place.class).ebn0());
    }
  }

  private record PricedAt(int k, double x) implements Experiment {
    @Override
    public double errorScale() {
      return k;
    }

    @Override
    public Measures run(Trial trial, Pipeline pipeline) {
      var random = trial.random("errors");
      return Measures.ofErrors(
          IntStream.range(0, k).filter(i -> random.nextDouble() < Math.exp(-x)).count());
    }

    @Override
    public void checkTarget(double target) {
      if (target < 0.001) {
        throw new UnsuitableException("k", "out of reach");
      }
    }

    @Override
    public Optional<Cost> cost(double metric, double target) {
      return Optional.of(
              new Cost(x + 10 * metric, k == BROKEN ? List.of() : List.of(target - metric)))
          .filter(cost -> metric < target);
    }

    @Override
    public List<Bound> thresholdBounds(double target) {
      return List.of(new Bound("ideal", k * target));
    }
  }

  private CostToys() {}

  public static void offer(ToyPlugins toys) {
    toys.put(
        PluginKind.EXPERIMENT,
        "ber",
        "1",
        "priced",
        new Priced(),
        ParameterSpec.of("k", ParameterSpec.Type.INT, ""),
        ParameterSpec.of("ebn0", ParameterSpec.Type.NUMBER, ""));
  }
}
