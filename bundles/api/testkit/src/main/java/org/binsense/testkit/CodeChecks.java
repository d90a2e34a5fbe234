package org.binsense.testkit;

import static org.binsense.testkit.ContractViolation.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.binsense.api.Parameters;
import org.binsense.api.code.Code;
import org.binsense.api.code.CodeFactory;

/** The contract of {@link CodeFactory} and {@link Code}. */
record CodeChecks(CodeFactory factory, Parameters parameters, Watchdog watchdog) {
  private record Size(int bits, int uses) {}

  private static final List<Size> SIZES =
      List.of(new Size(1, 8), new Size(4, 31), new Size(86, 559), new Size(86, 93));
  private static final double HIGH_SNR = 1e6;
  private static final double MEDIUM_SNR = 1;
  private static final double LOW_SNR = 1e-3;

  List<Check> all() {
    return List.of(
        check("has codewords of mean energy 1", MEDIUM_SNR, CodeChecks::hasUnitEnergy),
        check("decodes its own codewords", HIGH_SNR, CodeChecks::decodesCodewords),
        check("leaves its arguments as they are", MEDIUM_SNR, CodeChecks::keepsArguments),
        check("ends on silence and on noise", LOW_SNR, CodeChecks::endsOnNoise),
        check("gives the same results on any thread", MEDIUM_SNR, this::isThreadSafe));
  }

  private Check check(String name, double snr, BiConsumer<Code, Size> body) {
    Consumer<Size> attempt = size -> body.accept(design(size, snr), size);
    return watchdog.check(name, () -> RefusalFilter.accepted(SIZES, SIZES.size(), attempt));
  }

  private Code design(Size size, double snr) {
    return factory.design(size.bits(), size.uses(), snr, parameters);
  }

  private static List<BitSet> messages(Size size, int count) {
    var random = new Random(1);
    List<BitSet> messages = new ArrayList<>();
    byte[] bytes = new byte[size.bits()];
    while (messages.size() < count) {
      random.nextBytes(bytes);
      messages.add(BitSet.valueOf(bytes).get(0, size.bits()));
    }
    return messages;
  }

  private static double[] noisy(double[] codeword, double sigma, Random random) {
    return Arrays.stream(codeword).map(x -> x + sigma * random.nextGaussian()).toArray();
  }

  /** At six standard errors, a correct code fails about once in 10⁸. */
  private static void hasUnitEnergy(Code code, Size size) {
    int count = 500;
    double[] energies = new double[count];
    List<BitSet> messages = messages(size, count);
    for (int i = 0; i < count; i++) {
      double[] codeword = code.encode(messages.get(i));
      require(codeword.length == size.uses(), "a codeword has " + codeword.length + " symbols");
      energies[i] = Arrays.stream(codeword).map(x -> x * x).sum() / size.uses();
    }
    double mean = Arrays.stream(energies).sum() / count;
    double spread = Arrays.stream(energies).map(e -> (e - mean) * (e - mean)).sum();
    require(
        Math.abs(mean - 1) <= 1e-3 + 6 * Math.sqrt(spread) / count, "the mean energy is " + mean);
  }

  private static void decodesCodewords(Code code, Size size) {
    for (BitSet message : messages(size, 20)) {
      Optional<BitSet> decoded = code.decode(code.encode(message));
      require(decoded.equals(Optional.of(message)), message + " came back as " + decoded);
    }
  }

  private static void keepsArguments(Code code, Size size) {
    BitSet message = messages(size, 1).get(0);
    double[] received = noisy(code.encode(message), 1, new Random(2));
    require(message.equals(messages(size, 1).get(0)), "encode changed the message");
    double[] before = received.clone();
    code.decode(received);
    require(Arrays.equals(received, before), "decode changed what was received");
  }

  private static void endsOnNoise(Code code, Size size) {
    double[] silence = new double[size.uses()];
    for (double[] received : List.of(silence, noisy(silence, 30, new Random(3)))) {
      require(
          code.decode(received).orElse(new BitSet()).length() <= size.bits(),
          "a decoded message is too long");
    }
  }

  private void isThreadSafe(Code code, Size size) {
    var random = new Random(4);
    List<double[]> received =
        messages(size, 60).stream().map(message -> noisy(code.encode(message), 1, random)).toList();
    Code fresh = design(size, MEDIUM_SNR);
    var together = received.parallelStream().map(code::decode).toList();
    var alone = received.stream().map(fresh::decode).toList();
    require(together.equals(alone), "the results differ; keep no state between calls");
  }
}
