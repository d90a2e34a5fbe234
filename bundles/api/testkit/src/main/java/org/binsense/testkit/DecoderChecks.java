package org.binsense.testkit;

import static org.binsense.testkit.ContractViolation.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;

/** The contract of {@link Decoder}. */
record DecoderChecks(DecoderFactory factory, Parameters parameters, Watchdog watchdog) {
  private static final int SEED = 1;
  private static final int OTHER_SEED = 2;

  List<Check> all() {
    return List.of(
        ordinary("gives one bit for each column", this::hasRightLength),
        ordinary("leaves its input unchanged", this::leavesInput),
        ordinary("gives the same answer for the same seed", this::isRepeatable),
        ordinary(
            "gives the same answer after other problems", c -> checkDecoder(c, this::keepsNoState)),
        ordinary("gives the same answer in a batch", c -> checkDecoder(c, this::ignoresBatch)),
        ordinary("gives the same answer when observed", this::ignoresObserver),
        at(-30, "gives no NaN at -30 dB", this::hasRightLength),
        at(60, "gives no NaN at 60 dB", this::hasRightLength),
        watchdog.check("stops when cancelled", this::stops));
  }

  private Check ordinary(String name, Consumer<DecoderTestCase> part) {
    return at(DecoderTestCase.ORDINARY_EBN0, name, part);
  }

  private Check at(double ebn0, String name, Consumer<DecoderTestCase> part) {
    return watchdog.check(name, () -> forEachTestCase(ebn0, part));
  }

  private void forEachTestCase(double ebn0, Consumer<DecoderTestCase> part) {
    List<DecoderTestCase> all = DecoderTestCase.small(ebn0);
    for (DecoderTestCase test : RefusalFilter.accepted(all, all.size(), this::answer)) {
      ContractViolation.on(test, () -> part.accept(test));
    }
  }

  /** Prepares a new decoder, uses it and closes it. */
  private <T> T withDecoder(DecoderTestCase test, Function<Decoder, T> use) {
    try (Decoder decoder = factory.prepare(test.matrix(), parameters)) {
      if (!decoder.handles(test.channel())) {
        throw new UnsuitableException("it does not handle the channel");
      }
      return use.apply(decoder);
    }
  }

  private void checkDecoder(DecoderTestCase test, BiConsumer<Decoder, DecoderTestCase> check) {
    withDecoder(
        test,
        decoder -> {
          check.accept(decoder, test);
          return decoder;
        });
  }

  private Problem problem(DecoderTestCase test, long seed) {
    return test.problem(seed).withCancellation(watchdog::hasExpired);
  }

  private Estimate answer(DecoderTestCase test) {
    return answer(test, SEED);
  }

  private Estimate answer(DecoderTestCase test, long seed) {
    Estimate estimate = withDecoder(test, decoder -> decoder.decode(problem(test, seed)));
    require(estimate != null, "it returned null");
    return estimate;
  }

  /** An estimate cannot hold NaN, so a decoder that computes one throws here. */
  private void hasRightLength(DecoderTestCase test) {
    int length = answer(test).length();
    require(length == test.matrix().columns(), "its estimate has " + length + " bits");
  }

  private void leavesInput(DecoderTestCase test) {
    double[] original = test.problem(SEED).measurements();
    Problem alone = problem(test, SEED);
    withDecoder(test, decoder -> decoder.decode(alone));
    require(Arrays.equals(alone.measurements(), original), "decode changed the measurements");
    Problem batched = problem(test, SEED);
    List<Problem> batch = List.of(batched, problem(test, OTHER_SEED));
    withDecoder(test, decoder -> decoder.decodeAll(batch));
    require(Arrays.equals(batched.measurements(), original), "decodeAll changed the measurements");
  }

  private void isRepeatable(DecoderTestCase test) {
    Estimate first = answer(test);
    require(
        first.equals(answer(test)),
        "two fresh decoders disagree; draw all random numbers from Problem.random()");
  }

  private void keepsNoState(Decoder used, DecoderTestCase test) {
    Estimate fresh = answer(test);

    used.decode(problem(test, OTHER_SEED));
    require(
        fresh.equals(used.decode(problem(test, SEED))),
        "an earlier problem changed the estimate; reset all work arrays as decoding starts");
    CancellationCheck.interrupt(used, test.problem(OTHER_SEED));
    require(
        fresh.equals(used.decode(problem(test, SEED))),
        "a cancelled problem changed the next estimate; reset all work arrays as decoding starts");
  }

  private void ignoresBatch(Decoder decoder, DecoderTestCase test) {
    require(decoder.batchSize() >= 1, "batchSize() is " + decoder.batchSize());
    List<Estimate> alone = LongStream.range(0, 3).mapToObj(seed -> answer(test, seed)).toList();
    // One more than a full batch also tests a partial batch.
    int size = Math.max(alone.size(), Math.min(decoder.batchSize(), 64) + 1);
    List<Estimate> together =
        decoder.decodeAll(
            IntStream.range(0, size).mapToObj(i -> problem(test, i % alone.size())).toList());
    require(together.size() == size, "decodeAll gave " + together.size() + " estimates of " + size);
    for (int i = 0; i < size; i++) {
      require(
          alone.get(i % alone.size()).equals(together.get(i)),
          "decodeAll and decode disagree on problem " + i + " of " + size);
    }
  }

  private void ignoresObserver(DecoderTestCase test) {
    var observer = new StepChecker(test.matrix().columns());
    Problem problem = problem(test, SEED).withObserver(observer);
    Estimate observed = withDecoder(test, decoder -> decoder.decode(problem));
    require(answer(test).equals(observed), "an observer changed the estimate");
  }

  private void stops() {
    List<DecoderTestCase> largeFirst = new ArrayList<>(DecoderTestCase.large());
    largeFirst.addAll(DecoderTestCase.small(DecoderTestCase.ORDINARY_EBN0));
    // Each large matrix has at most nine test cases, so this reaches both kinds.
    RefusalFilter.accepted(largeFirst, 10, test -> checkDecoder(test, CancellationCheck::check));
  }

  private static final class StepChecker implements StepObserver {
    private final int columns;
    private long last;

    StepChecker(int columns) {
      this.columns = columns;
    }

    @Override
    public long stride() {
      return 50;
    }

    @Override
    public void observe(long step, BitSet ones) {
      require(step >= last, "it reported step " + step + " after step " + last);
      require(ones.length() <= columns, "it reported a bit beyond the last column");
      last = step;
    }
  }
}
