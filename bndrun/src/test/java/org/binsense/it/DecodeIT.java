package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class DecodeIT {
  private static final Path EXAMPLES = Build.CHECKOUT.resolve("workspace/examples");
  private static final String POOLS = EXAMPLES.resolve("pools.csv").toString();
  private static final String RESULTS = EXAMPLES.resolve("pool-results.csv").toString();
  private static Embedded felix;

  @TempDir Path folder;
  private final Random random = new Random(1);

  @BeforeAll
  static void start(@TempDir Path workspace) throws IOException {
    felix = new Embedded(workspace);
  }

  @AfterAll
  static void stop() {
    felix.close();
  }

  /** If 99% are right, fewer than 54 of 60 are so once in 400,000 seeds. */
  @Tag("slow")
  @Test
  void twoPositivesAmong384AreFoundDespiteAWrongPool() throws IOException {
    double[][] design = Designs.reedSolomon();
    int[][] truths = truths(60, 2, design);
    double[][] results = new double[truths.length][];
    for (int t = 0; t < truths.length; t++) {
      results[t] = Arrays.stream(Designs.sum(design, truths[t])).map(Math::signum).toArray();
      int wrong = random.nextInt(48);
      results[t][wrong] = 1 - results[t][wrong];
    }
    for (String options : List.of("--channel binary", "--channel binary --k 2")) {
      assertThat(countExact(decode(design, results, options), truths)).isGreaterThanOrEqualTo(54);
    }
  }

  /** 14 items are summed over; with 22 the default decoder samples, and has that error. */
  @ParameterizedTest
  @CsvSource({"14, binary, 1e-5", "14, gaussian, 1e-5", "22, binary, 0.03"})
  void probabilitiesAreThoseOfEnumeration(int items, String channel, double tolerance)
      throws IOException {
    double[][] design = Designs.sparse(9, items, 3, random);
    double[] y = Arrays.stream(Designs.sum(design, new int[] {2, 5})).map(Math::signum).toArray();
    y[0] = 1 - y[0];
    boolean binary = channel.equals("binary");
    double[] exact =
        posterior(
            design,
            y,
            (sum, seen) ->
                binary
                    ? Math.abs((sum > 0 ? 0.9 : 0.05) - (1 - seen))
                    : Math.exp(-2 * (sum - seen) * (sum - seen)));
    String options = binary ? "--sensitivity 0.9 --specificity 0.95" : "--sigma 0.5";
    List<String[]> rows = cells(decode(design, new double[][] {y}, "--all --k 2 " + options));
    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray())
        .containsExactly(exact, within(tolerance));
    assertThat(Arrays.stream(exact).filter(p -> p > 0.1 && p < 0.9)).hasSizeGreaterThan(1);
  }

  /** The median of 11 estimates of σ has a standard error of 4%, and may be off by 20%. */
  @ParameterizedTest
  @CsvSource({"sparse, 0", "sparse, 0.2", "dense, 0", "dense, 0.5"})
  void estimatesKAndSigma(String kind, double sigma) throws IOException {
    double[][] design =
        kind.equals("dense") ? Designs.normal(48, 100, random) : Designs.reedSolomon();
    int[][] truths = truths(11, 4, design);
    double[][] y = new double[truths.length][];
    for (int t = 0; t < y.length; t++) {
      double[] clean = Designs.sum(design, truths[t]);
      y[t] = Arrays.stream(clean).map(sum -> sum + sigma * random.nextGaussian()).toArray();
    }
    Outcome outcome = decode(design, y, "--threads 1");
    assertThat(countExact(outcome, truths)).isEqualTo(11);
    assertThat(outcome.err()).contains("k = 4 (").doesNotContain("warning");
    assertThat(Double.parseDouble(outcome.err().replaceFirst("(?s).*sigma = (\\S+).*", "$1")))
        .isCloseTo(sigma, within(sigma / 5));
    assertThat(decode(design, y, "--threads 3")).isEqualTo(outcome);
  }

  @Test
  void warnsOfDataThatFitNoAnswer() throws IOException {
    double[][] design = Designs.reedSolomon();
    double[][] noise = Designs.normal(48, 1, random);
    assertThat(decode(design, noise, "--sigma 0.2").err()).contains("fits the data badly");
    assertThat(decode(design, noise, "--seed 2").err()).contains("warning: signal 0");
  }

  @Test
  void theExampleKeepsItsNames() {
    Outcome outcome = decode(POOLS, RESULTS, "--seed 1").succeeded();
    assertThat(cells(outcome).stream().map(row -> row[0] + " " + row[1]))
        .containsExactly("monday S07", "tuesday S02", "tuesday S12");
    assertThat(outcome.err()).contains("sensitivity 0.95", "1 measurement missing");
    assertThat(decode(POOLS, RESULTS, "--decoder comp").out()).contains("\nmonday,S07,\n");
  }

  @Test
  void aMissingCountIsDroppedAndANameIsNoFormula() throws IOException {
    Path design =
        Files.writeString(folder.resolve("a.csv"), "=x,\"y,z\",w\n1,0,0\n0,0,1\n0,1,1\n0,0,1\n");
    Path counts = Files.writeString(folder.resolve("y.csv"), "1,,1,0\n");
    assertThat(decode(design.toString(), counts.toString(), "--sigma 0").succeeded().out())
        .isEqualTo("signal,item,probability\n1,'=x,1\n1,\"y,z\",1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --k 16                          | below the matrix's 16 columns
          --k NaN                         | --k must be above 0
          --sensitivity 95                | as in 0.95
          --channel binary --sigma 1      | no --sigma
          --sigma 1 --specificity 0.9     | no --sigma
          --index-base 2                  | is 1 or 0
          --decoder amp                   | cannot decode yes/no results
          --decoder glaubr                | Did you mean 'glauber'?
          --decoder bp:damping=2          | 'damping' must be
          --transpose                     | it is transposed
          """)
  void badInputGetsAMessageAndNoTable(String options, String cause) {
    Outcome outcome = decode(POOLS, RESULTS, options);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(cause);
  }

  private Outcome decode(double[][] design, double[][] y, String options) throws IOException {
    String matrix = Designs.write(folder.resolve("a.mtx"), design);
    return decode(matrix, Designs.write(folder.resolve("y.mtx"), y), "--index-base 0 " + options)
        .succeeded();
  }

  private static Outcome decode(String matrix, String measurements, String options) {
    return felix.run(
        Stream.concat(
                Stream.of("decode", "--matrix", matrix, "--measurements", measurements),
                Stream.of(options.split(" ", -1)))
            .toArray(String[]::new));
  }

  private int[][] truths(int count, int k, double[][] design) {
    return Stream.generate(() -> Designs.choose(k, design.length, random))
        .limit(count)
        .toArray(int[][]::new);
  }

  private static List<String[]> cells(Outcome outcome) {
    assertThat(outcome.out()).startsWith("signal,item,probability");
    return outcome.out().lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static long countExact(Outcome outcome, int[][] truths) {
    List<String[]> rows = cells(outcome);
    return IntStream.range(0, truths.length)
        .filter(
            t ->
                Arrays.equals(
                    truths[t],
                    rows.stream()
                        .filter(row -> Integer.parseInt(row[0]) == t)
                        .mapToInt(row -> Integer.parseInt(row[1]))
                        .toArray()))
        .count();
  }

  /** Each item of a 0/1 design is present with the chance 2/M. */
  private static double[] posterior(double[][] design, double[] y, DoubleBinaryOperator chance) {
    int items = design.length;
    int[] members = new int[y.length];
    double[][] chances = new double[y.length][items + 1];
    for (int row = 0; row < y.length; row++) {
      for (int j = 0; j <= items; j++) {
        members[row] |= j < items && design[j][row] > 0 ? 1 << j : 0;
        chances[row][j] = chance.applyAsDouble(j, y[row]);
      }
    }
    double[] shares = new double[items + 1];
    for (int x = 0; x < 1 << items; x++) {
      double weight = Math.pow(2.0 / (items - 2), Integer.bitCount(x));
      for (int row = 0; row < y.length; row++) {
        weight *= chances[row][Integer.bitCount(x & members[row])];
      }
      for (int j = 0; j <= items; j++) {
        shares[j] += j == items ? weight : weight * ((x >> j) & 1);
      }
    }
    return Arrays.stream(shares, 0, items).map(share -> share / shares[items]).toArray();
  }
}
