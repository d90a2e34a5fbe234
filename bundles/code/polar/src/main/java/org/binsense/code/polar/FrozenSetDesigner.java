package org.binsense.code.polar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the signal levels and the inputs that carry data: those with which decoding without a
 * list is expected to reach a fixed error rate at the least SNR.
 */
record FrozenSetDesigner(int bits, int uses, Pam pam) {
  /** Where a list brings the errors down to about 1%. From 0.02 to 0.2 it hardly matters. */
  private static final double ERROR_RATE = 0.1;

  private record Input(int level, int index, double snr) {}

  private record Candidate(MultilevelCodeDesign design, double decibels) {}

  static MultilevelCodeDesign best(int bits, int uses) {
    int minLevels = (bits + uses - 1) / uses;
    Candidate best = new FrozenSetDesigner(bits, uses, new Pam(minLevels)).search();
    // Up to half a bit a use, two amplitudes lose next to nothing.
    if (minLevels < Pam.MAX_LEVELS && 2L * bits > uses) {
      Candidate wider = new FrozenSetDesigner(bits, uses, new Pam(minLevels + 1)).search();
      if (wider.decibels() < best.decibels()) {
        best = wider;
      }
    }
    return best.design();
  }

  private Candidate search() {
    double low = 10 * StrictMath.log10((double) bits / uses);
    double high = low + 32;
    while (high - low > 0.04) {
      double middle = (low + high) / 2;
      List<Input> chosen = mostReliable(matches(middle), middle);
      double errors =
          chosen.stream().mapToDouble(input -> DensityEvolution.error(input.snr())).sum();
      if (chosen.size() == bits && errors <= ERROR_RATE) {
        high = middle;
      } else {
        low = middle;
      }
    }
    List<RateMatch> matches = matches(high);
    List<Input> chosen = mostReliable(matches, high);
    List<MultilevelCodeDesign.Level> levels = new ArrayList<>();
    for (RateMatch match : matches) {
      int level = levels.size();
      IntStream data = chosen.stream().filter(in -> in.level() == level).mapToInt(Input::index);
      levels.add(new MultilevelCodeDesign.Level(match, data.sorted().toArray()));
    }
    return new Candidate(new MultilevelCodeDesign(uses, pam, List.copyOf(levels)), high);
  }

  /** Each level's rate is taken to be proportional to its capacity. */
  private List<RateMatch> matches(double decibels) {
    double[] capacities = capacities(decibels);
    double scale = (double) bits / uses / Arrays.stream(capacities).sum();
    return Arrays.stream(capacities).mapToObj(each -> RateMatch.of(uses, each * scale)).toList();
  }

  private double[] capacities(double decibels) {
    double snr = StrictMath.pow(10, decibels / 10);
    return IntStream.range(0, pam.levels())
        .mapToDouble(level -> Math.max(0, pam.capacity(level, snr)))
        .toArray();
  }

  private List<Input> mostReliable(List<RateMatch> matches, double decibels) {
    double[] capacities = capacities(decibels);
    List<Input> inputs = new ArrayList<>();
    for (int level = 0; level < matches.size(); level++) {
      RateMatch match = matches.get(level);
      double perUse = DensityEvolution.ofCapacity(capacities[level]);
      double[] snrs = new double[match.length()];
      for (int use = 0; use < uses; use++) {
        snrs[match.bit(use)] += perUse;
      }
      int end = match.length() - match.shortened();
      Arrays.fill(snrs, end, snrs.length, Double.POSITIVE_INFINITY);
      DensityEvolution.polarise(snrs);
      // Puncturing leaves the first inputs with no capacity; shortening freezes the last.
      for (int index = match.punctured(); index < end; index++) {
        inputs.add(new Input(level, index, snrs[index]));
      }
    }
    inputs.sort(Comparator.comparingDouble(Input::snr).reversed());
    return inputs.subList(0, Math.min(bits, inputs.size()));
  }
}
