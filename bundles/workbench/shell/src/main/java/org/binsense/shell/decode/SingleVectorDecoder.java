package org.binsense.shell.decode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.common.MessageFormats;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.runner.trial.RandomStreams;
import org.jspecify.annotations.Nullable;

/** Decodes signals on one thread. An answer depends on its own signal alone. */
final class SingleVectorDecoder {
  /** The answer for one signal, and what the user should know of it. */
  record Answer(
      MeasurementVector signal, SignalParameters model, Estimate estimate, List<String> warnings) {}

  /**
   * The decoders of a command.
   *
   * @param guess gives the estimates of k and σ their start
   * @param standard gives the probabilities that k and σ are estimated from
   * @param chosen gives the answer
   */
  record Recipes(DecoderChainSpec guess, DecoderChainSpec standard, DecoderChainSpec chosen) {}

  /** An answer is in doubt from this share of its items expected wrong, or half an item. */
  private static final double DOUBT = 0.2;

  private final NamedMatrix design;
  private final ParallelDecodeRun.Request request;
  private final Recipes recipes;
  private @Nullable ObservedSubmatrix last;

  SingleVectorDecoder(NamedMatrix design, ParallelDecodeRun.Request request, Recipes recipes) {
    this.design = design;
    this.request = request;
    this.recipes = recipes;
  }

  Answer solve(MeasurementVector signal) {
    int[] rows = signal.measuredRows();
    ObservedSubmatrix part =
        last != null && last.has(rows) ? last : new ObservedSubmatrix(design.matrix(), rows);
    last = part;
    double[] y = part.of(signal.values());
    EmParameterEstimator.Fitted fitted = fit(part, y);
    Estimate estimate = fitted.estimate();
    return new Answer(signal, fitted.model(), estimate, warnings(part, y, fitted));
  }

  private EmParameterEstimator.Fitted fit(ObservedSubmatrix part, double[] y) {
    KnownParameters given = request.assumptions();
    SignalParameters model = new SignalParameters(given.k().orElse(0), given.sigma().orElse(0));
    if (!given.isComplete()) {
      EmParameterEstimator.Fitted learnt =
          new EmParameterEstimator(part, y, given)
              .fit(
                  any -> decode(part, y, recipes.guess(), any),
                  current -> decode(part, y, recipes.standard(), current));
      if (recipes.chosen().equals(recipes.standard())) {
        return learnt;
      }
      model = learnt.model();
    }
    return new EmParameterEstimator.Fitted(model, decode(part, y, recipes.chosen(), model));
  }

  private Estimate decode(
      ObservedSubmatrix part, double[] y, DecoderChainSpec recipe, SignalParameters model) {
    int columns = part.matrix().columns();
    Prior prior = Prior.uniform(columns, model.k() / columns);
    return part.decode(
        recipe,
        Problem.of(y, request.assumptions().channel(model.sigma()), prior)
            .withRandom(RandomStreams.outsideRun(request.seed(), "decoder"))
            .withCancellation(Thread.currentThread()::isInterrupted));
  }

  private List<String> warnings(
      ObservedSubmatrix part, double[] y, EmParameterEstimator.Fitted fitted) {
    Estimate estimate = fitted.estimate();
    if (estimate.status() == Estimate.Status.DIVERGED) {
      return List.of("the decoder diverged, so there is no answer. Try another --decoder");
    }
    List<String> warnings = new ArrayList<>();
    var misfit =
        new GoodnessOfFitTest(
            part, y, row -> name(design.rowNames(), row), j -> name(design.columnNames(), j));
    double[] x = Vectors.decisions(estimate);
    misfit
        .of(x, request.assumptions())
        .ifPresent(cause -> warnings.add("the answer fits the data badly: " + cause));
    if (warnings.isEmpty() && request.assumptions().lacksSigma() && misfit.isLikeChance(x)) {
      warnings.add(
          "the answer fits the data no better than chance. Check the matrix and the measurements' order, or give --sigma");
    }
    double[] beliefs = Vectors.beliefs(estimate);
    BitSet ones = estimate.ones();
    double wrong =
        IntStream.range(0, beliefs.length)
            .mapToDouble(j -> ones.get(j) ? 1 - beliefs[j] : beliefs[j])
            .sum();
    if (wrong >= Math.max(0.5, DOUBT * ones.cardinality())) {
      warnings.add(
          "no answer fits the data clearly best: with %s listed, expect %s missed or wrong. --all shows every probability"
              .formatted(
                  MessageFormats.count(ones.cardinality(), "item"),
                  MessageFormats.number(wrong, 2)));
    } else if (ones.isEmpty() && drownsAnItem(fitted.model(), part)) {
      warnings.add(
          "nothing fits the data, but noise this strong would hide an item. Check the matrix and the measurements' scale");
    }
    if (estimate.status() == Estimate.Status.ITERATION_LIMIT) {
      warnings.add("the decoder stopped at its limit of iterations before it had settled");
    }
    return warnings;
  }

  /** Tells whether a lone item's mean evidence, E/(2σ²), falls short of the odds against it. */
  private static boolean drownsAnItem(SignalParameters model, ObservedSubmatrix part) {
    double odds = Math.log(part.matrix().columns() / model.k() - 1);
    return part.meanEnergy() < 2 * model.sigma() * model.sigma() * odds;
  }

  private String name(List<String> names, int index) {
    return MessageFormats.place(names, index, request.indexBase());
  }
}
