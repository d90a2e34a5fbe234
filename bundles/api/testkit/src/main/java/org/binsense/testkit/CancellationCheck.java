package org.binsense.testkit;

import static org.binsense.testkit.ContractViolation.require;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Problem;

/** Cancels a decoding at a chosen moment, and checks that the decoder stops. */
final class CancellationCheck implements BooleanSupplier {
  /** A decoder that ends within this time need not check for cancellation. */
  private static final Duration MAX_DELAY = Duration.ofSeconds(1);

  private static final Duration MID_DECODING = Duration.ofMillis(20);

  private final long due;
  private volatile boolean signalled;

  private CancellationCheck(Duration delay) {
    due = System.nanoTime() + delay.toNanos();
  }

  static void check(Decoder decoder, DecoderTestCase test) {
    for (Duration delay : List.of(Duration.ZERO, MID_DECODING)) {
      checkAfter(decoder::decode, test.problem(1), delay);
      checkAfter(problem -> decoder.decodeAll(List.of(problem)), test.problem(1), delay);
    }
  }

  /** Cancels a decoding early, which may leave stale state in the decoder. */
  static void interrupt(Decoder decoder, Problem problem) {
    var polls = new AtomicInteger();
    endsCancelled(
        () -> decoder.decode(problem.withCancellation(() -> polls.incrementAndGet() > 2)));
  }

  private static void checkAfter(Consumer<Problem> decoding, Problem problem, Duration delay) {
    var cancellation = new CancellationCheck(delay);
    boolean cancelled =
        endsCancelled(() -> decoding.accept(problem.withCancellation(cancellation)));
    Duration late = Duration.ofNanos(System.nanoTime() - cancellation.due);
    require(
        cancelled || !cancellation.signalled, "it caught the CancellationException; let it pass");
    String advice = "call Problem.checkCancelled() in its loops";
    require(
        late.compareTo(MAX_DELAY) < 0,
        "it ran on for " + late.toMillis() + " ms after it was cancelled; " + advice);
  }

  static boolean endsCancelled(Runnable call) {
    try {
      call.run();
      return false;
    } catch (CancellationException expected) {
      return true;
    }
  }

  @Override
  public boolean getAsBoolean() {
    if (System.nanoTime() - due >= 0) {
      signalled = true;
    }
    return signalled;
  }
}
