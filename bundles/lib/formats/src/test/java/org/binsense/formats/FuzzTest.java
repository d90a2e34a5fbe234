package org.binsense.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.BINARY;
import static org.binsense.formats.Examples.REAL;
import static org.binsense.formats.Examples.file;
import static org.binsense.formats.Examples.fixtures;
import static org.binsense.formats.Examples.sparse;
import static org.binsense.formats.Examples.unzip;
import static org.binsense.formats.Examples.written;
import static org.binsense.formats.Examples.zip;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages good files at random. Each must then be read or refused, within memory and time. */
class FuzzTest {
  private static final long MAX_BYTES = 64L << 20;

  /** Processor time, and a thousand times the usual, so that only a runaway parser passes it. */
  private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final List<String> WORDS =
      List.of(
          "0",
          "1",
          "-1",
          "2147483647",
          "16777216",
          "999999",
          "99999999999999999999",
          "1e999",
          "nan",
          "\n",
          "\n\n",
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "#",
          "%",
          "pos",
          "x",
          "Total",
          "pool",
          "1,5",
          "\0\0\0\0",
          "ÿÿÿÿ",
          "ÿÿÿ\177",
          "\0\0\0\1",
          "\0\0\0\100");
  private static final List<String> TABLES =
      List.of(
          "Plan\n\npool,a,b,c,Total\nP1,1,0,1,2\nP2,0,1,1,2\nP3,1,1,0,2\nTotal,2,2,2,6\n",
          "y\n0,25\n\n1,5\n2\n",
          ";pool;result;note\n0;P1;pos;\n1;P2;;again\n2;P3;neg;\n3;P4;0,5;\n",
          "\"a\" \"b\"\n\"1\" 1 0\n\"2\" 0 1\n",
          ",1\n,\n1,\n");

  @ParameterizedTest
  @ValueSource(strings = {"alist", "mtx", "gz", "npy", "npz", "mat", "csv", "xlsx"})
  void damagedFilesAreReadOrRefused(String extension) throws IOException {
    fuzz(extension, 1, extension.equals("xlsx") ? 100 : 700);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"alist", "mtx", "gz", "npy", "npz", "mat", "csv", "xlsx"})
  void manyMoreDamagedFilesAreReadOrRefused(String extension) throws IOException {
    fuzz(extension, 2, extension.equals("xlsx") ? 1_000 : 10_000);
  }

  private static void fuzz(String extension, int seed, int rounds) throws IOException {
    List<byte[]> seeds = seeds(extension);
    Random random = new Random(seed);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] good = seeds.get(random.nextInt(seeds.size()));
      FileReference ref = FileNames.ofPath(file("fuzz." + extension, damage(good, random)));
      long bytes = THREAD.getCurrentThreadAllocatedBytes();
      long nanos = THREAD.getCurrentThreadCpuTime();
      try {
        if (round % 2 == 0) {
          double[] energies = MatrixFiles.readMatrix(ref).matrix().columnEnergies();
          assertThat(Arrays.stream(energies).noneMatch(Double::isNaN)).isTrue();
        } else {
          MatrixFiles.readMeasurements(ref, 4);
        }
      } catch (BadInputException refusal) {
        refused++;
        assertThat(refusal.getMessage())
            .startsWith(ref.toString())
            .doesNotContain("Exception", "\n", "null", "memory that is left");
      }
      assertThat(THREAD.getCurrentThreadAllocatedBytes() - bytes).as("bytes").isLessThan(MAX_BYTES);
      assertThat(THREAD.getCurrentThreadCpuTime() - nanos).as("time").isLessThan(MAX_NANOS);
    }
    assertThat(refused).as("refusals").isBetween(rounds / 10, rounds - 1);
  }

  private static List<byte[]> seeds(String extension) throws IOException {
    List<Path> paths = new ArrayList<>(fixtures("binary"));
    paths.addAll(fixtures("real"));
    List<byte[]> seeds = new ArrayList<>();
    for (Path path : paths) {
      if (path.toString().endsWith(extension)) {
        seeds.add(Files.readAllBytes(path));
      }
    }
    switch (extension) {
      case "alist" -> seeds.add(Files.readAllBytes(written(sparse(BINARY), "alist")));
      case "gz" -> seeds.add(Files.readAllBytes(written(sparse(REAL), "mtx.gz")));
      case "mtx" ->
          seeds.add("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3".getBytes(UTF_8));
      case "csv" -> TABLES.forEach(table -> seeds.add(table.getBytes(UTF_8)));
      default -> {}
    }
    return seeds;
  }

  /** An archive is mostly damaged inside, as its checksums would stop any other damage early. */
  private static byte[] damage(byte[] good, Random random) throws IOException {
    if (good[0] != 'P' || good[1] != 'K' || random.nextInt(4) == 0) {
      return mutate(good, random);
    }
    Map<String, byte[]> members = unzip(good);
    List<String> names = List.copyOf(members.keySet());
    members.compute(
        names.get(random.nextInt(names.size())),
        (name, bytes) -> random.nextInt(20) == 0 ? null : mutate(bytes, random));
    return zip(members);
  }

  private static byte[] mutate(byte[] good, Random random) {
    StringBuilder text = new StringBuilder(new String(good, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String word = WORDS.get(random.nextInt(WORDS.size()));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, word);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 4 -> text.replace(at & ~3, (at & ~3) + word.length(), word);
        case 5 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
        default -> {
          while (at < text.length() - 1 && !Character.isDigit(text.charAt(at))) {
            at++;
          }
          text.replace(at, at + 1, word);
        }
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
