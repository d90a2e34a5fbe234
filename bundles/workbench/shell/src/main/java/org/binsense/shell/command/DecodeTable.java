package org.binsense.shell.command;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.workbench.DecodeResult;
import org.binsense.common.CsvFormulaEscaper;
import org.binsense.common.MessageFormats;

/** The CSV that {@code decode} prints. Users' scripts depend on its columns. */
final class DecodeTable {
  private static final int DIGITS = 6;

  /** Smaller numbers overflow some readers' parsers, and are printed as 0. */
  private static final double MIN_PROBABILITY = 1e-99;

  private final List<String> items;
  private final Map<String, Integer> nameCounts = new HashMap<>();
  private final int indexBase;
  private final boolean all;
  private String header;

  DecodeTable(List<String> items, int indexBase, boolean all) {
    this.items = items;
    items.forEach(name -> nameCounts.merge(name, 1, Integer::sum));
    this.indexBase = indexBase;
    this.all = all;
    header = "signal,item,probability" + (all ? ",present" : "") + "\n";
  }

  /** Returns a result's rows. The first call puts the header before them. */
  String rows(DecodeResult result) {
    String signal = CsvFormulaEscaper.escape(result.name());
    Estimate estimate = result.estimate();
    BitSet ones = estimate.ones();
    var text = new StringWriter().append(header);
    header = "";
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      for (int item : (all ? IntStream.range(0, estimate.length()) : ones.stream()).toArray()) {
        List<String> cells = new ArrayList<>(List.of(signal, CsvFormulaEscaper.escape(name(item))));
        cells.add(estimate.hasProbabilities() ? probability(estimate.probability(item)) : "");
        if (all) {
          cells.add(ones.get(item) ? "1" : "0");
        }
        csv.writeRecord(cells);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private String name(int item) {
    String number = Integer.toString(item + indexBase);
    if (items.isEmpty()) {
      return number;
    }
    String name = items.get(item);
    return !name.isEmpty() && nameCounts.getOrDefault(name, 0) == 1
        ? name
        : (name + " (column " + number + ")").strip();
  }

  private static String probability(double value) {
    return MessageFormats.rounded(value < MIN_PROBABILITY ? 0 : value, DIGITS);
  }
}
