package org.binsense.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.formats.io.EncodingDetector;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.io.SizeLimits;

/** Reads CSV, TSV and tables with spaces into cells. */
public final class TextTable {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_CHARS = 1 << 19;
  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_WIDTH = 1 << 12;

  /** The longest cell, which in a table with spaces is a whole line. */
  private static final int LONGEST_CELL = 1 << 24;

  /** With this Excel is told the separator, on the first line. */
  static final String HINT = "sep=";

  private final InputFile source;
  private final Charset charset;

  private TextTable(InputFile source, Charset charset) {
    this.source = source;
    this.charset = charset;
  }

  /**
   * Reads a table.
   *
   * @param expectedLength that of a vector of measurements, or 0 for a matrix
   */
  public static RawTable read(InputFile source, int expectedLength) throws IOException {
    TextTable table = new TextTable(source, isUtf8(source) ? UTF_8 : WESTERN);
    RawTable grid = table.cells(table.separator());
    if (grid.separator() == Separator.COMMA && DecimalCommas.fillOneColumn(grid, expectedLength)) {
      grid = table.cells(Separator.NONE);
    }
    if (table.charset.equals(WESTERN)) {
      grid.note(source, "this is not UTF-8, so its names are read as Windows-1252.");
    }
    return grid;
  }

  /** Also refuses what is not text, before any of it is kept. */
  private static boolean isUtf8(InputFile source) throws IOException {
    boolean valid = true;
    char[] chunk = new char[1 << 13];
    try (Reader in = EncodingDetector.open(source)) {
      for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
        for (int i = 0; i < read; i++) {
          if (chunk[i] == 0) {
            throw source.refuse(
                "this is neither text nor a binary format that can be read. Save it as CSV, .xlsx,"
                    + " .npy, .npz, .mtx, alist, or in MATLAB with -v7.");
          }
          valid &= chunk[i] != 0xFFFD;
        }
      }
    }
    return valid;
  }

  private Separator separator() throws IOException {
    StringBuilder start = new StringBuilder();
    try (Reader in = EncodingDetector.open(source, charset)) {
      char[] chunk = new char[1 << 13];
      for (int read = in.read(chunk);
          read >= 0 && start.length() < SAMPLE_CHARS;
          read = in.read(chunk)) {
        start.append(chunk, 0, read);
      }
    }
    for (Separator hinted : Separator.MARKS) {
      if (start.indexOf(HINT + hinted.mark()) == 0) {
        return hinted;
      }
    }
    List<String> lines =
        start
            .toString()
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("# "))
            .limit(SAMPLE_LINES)
            .map(line -> line.substring(0, Math.min(line.length(), SAMPLE_WIDTH)))
            .toList();
    Separator found = Separator.of(lines);
    // A header of very many names may fill the sample.
    if (found == Separator.NONE && start.length() >= SAMPLE_CHARS && !lines.isEmpty()) {
      return Separator.of(List.of(lines.get(0).replaceAll("[^\\s;,|]+", "0")));
    }
    return found;
  }

  private RawTable cells(Separator separator) throws IOException {
    Records records = new Records(new RawTable(source, separator));
    boolean marked = Separator.MARKS.contains(separator);
    try (Reader in = EncodingDetector.open(source, charset);
        CsvReader<List<String>> csv =
            CsvReader.builder()
                .fieldSeparator(marked ? separator.mark() : '\0')
                .quoteCharacter(separator == Separator.SPACES ? '\uFFFF' : '"')
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(false)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(LONGEST_CELL)
                .build(records, in)) {
      csv.forEach(records::keep);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw source
          .at("line " + records.line)
          .refuse(
              "a quotation mark is not closed, or a cell is over %d characters long. Mend the"
                  + " quotes.",
              LONGEST_CELL);
    }
    return records.grid;
  }

  /** Takes FastCSV's fields, which have no limit of its own on their number this way. */
  private static final class Records extends AbstractBaseCsvCallbackHandler<List<String>> {
    private final RawTable grid;
    private final List<String> fields = new ArrayList<>();
    private long line;
    private long bytes;

    Records(RawTable grid) {
      this.grid = grid;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      fields.clear();
      bytes = 0;
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      bytes += 64 + 4L * length;
      if (bytes > LONGEST_CELL) {
        SizeLimits.checkSize(grid.file(), 1, Math.max(1, index));
        SizeLimits.checkHeap(grid.file(), bytes);
      }
      fields.add(new String(chars, offset, length));
    }

    @Override
    protected List<String> buildRecord() {
      return fields;
    }

    void keep(List<String> record) {
      String first = record.isEmpty() ? "" : RawTable.trim(record.get(0));
      if (line == 1 && first.startsWith(HINT)) {
        return;
      }
      boolean remark = (first.startsWith("#") || first.startsWith("%")) && Cells.isText(first);
      if (grid.separator() == Separator.SPACES) {
        // "#1 0 1" is a named row, but numpy.savetxt starts a comment with "# ".
        if (!remark || first.matches("(?s)#\\d.*")) {
          SizeLimits.checkHeap(grid.file(), 32L * first.length());
          grid.add(line, Separator.SPACES.split(first));
        }
      } else if (!remark || record.size() > 1) {
        if (remark && first.startsWith("# ")) {
          record.set(0, first.substring(2));
        }
        grid.add(line, record);
      }
    }
  }
}
