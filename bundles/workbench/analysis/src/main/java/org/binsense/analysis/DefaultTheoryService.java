package org.binsense.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.TheoryService;
import org.binsense.theory.BerBound;
import org.binsense.theory.ProblemSize;
import org.binsense.theory.RandomCoding;
import org.binsense.theory.RegularGraph;
import org.osgi.service.component.annotations.Component;

/** Checks a caller's numbers, and passes them to the theory library. */
@Component
public final class DefaultTheoryService implements TheoryService {
  @Override
  public List<BerCurve> berCurves(int rows, int columns, double k) {
    ProblemSize size = checked(() -> new ProblemSize(rows, columns, k));
    return Arrays.stream(BerBound.values()).<BerCurve>map(bound -> new Curve(bound, size)).toList();
  }

  @Override
  public RegularMatrix regularMatrix(int rows, int columns, int degree) {
    // Nothing in it depends on k.
    return new Regular(checked(() -> new RegularGraph(new ProblemSize(rows, columns, 1), degree)));
  }

  @Override
  public OptionalDouble randomCodingEbn0(int channelUses, int bits, int users, double pupe) {
    return RandomCoding.ebn0(
        positive("--rows", channelUses),
        positive("--bits", bits),
        positive("--k", users),
        target(pupe));
  }

  @Override
  public double collisionBound(int bits, int users) {
    return RandomCoding.collisions(positive("--bits", bits), positive("--k", users));
  }

  private static <T> T checked(Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(e.getMessage() + ".", e);
    }
  }

  private static int positive(String option, int value) {
    if (value < 1) {
      throw new BadInputException(option + " must be at least 1, not " + value + ".");
    }
    return value;
  }

  private static double target(double target) {
    if (!(target > 0 && target < 1)) {
      throw new BadInputException("--target must lie between 0 and 1, not " + target + ".");
    }
    return target;
  }

  private static double decibels(double ebn0) {
    if (!(Math.abs(ebn0) <= 100)) {
      throw new BadInputException("--ebn0 must be from -100 to 100 dB, not " + ebn0 + ".");
    }
    return ebn0;
  }

  private record Curve(BerBound bound, ProblemSize size) implements BerCurve {
    @Override
    public String label() {
      return bound.label();
    }

    @Override
    public double ber(double ebn0) {
      return bound.ber(size, decibels(ebn0));
    }

    @Override
    public OptionalDouble ebn0For(double ber) {
      return bound.ebn0For(size, target(ber));
    }
  }

  private record Regular(
      RegularGraph graph,
      double rowDegree,
      double mixingVariance,
      double mixingEbn0,
      OptionalDouble expansion,
      OptionalDouble recoverableWeight)
      implements RegularMatrix {
    Regular(RegularGraph graph) {
      this(
          graph,
          graph.rowDegree(),
          graph.mixingVariance(),
          graph.mixingEbn0(),
          graph.expansion(),
          graph.recoverableWeight());
    }

    @Override
    public double noiseVariance(double ebn0) {
      return graph.size().noiseVariance(decibels(ebn0), graph.degree());
    }

    @Override
    public OptionalDouble mixingSteps(double ebn0, double distance) {
      return checked(() -> graph.mixingSteps(decibels(ebn0), distance));
    }
  }
}
