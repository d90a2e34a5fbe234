package org.binsense.runner.plan;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.Names;
import org.binsense.runner.catalog.ParameterSpec;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.TextFiles;
import org.binsense.runner.yaml.Where;
import org.binsense.store.Landmark;
import org.binsense.store.Point;
import org.binsense.store.Setup;

/** Reads the table of points or of thresholds that a descriptor's {@code reference} names. */
public final class References {
  private static final List<String> NAMES = List.of("scheme", "pipeline", "name");
  private static final String TARGET = "target";

  private final Path file;
  private final Setup setup;
  private final char separator;
  private final List<String> header;
  private final Landmark.Kind kind;

  private References(
      Path file, Setup setup, char separator, List<String> header, Landmark.Kind kind) {
    this.file = file;
    this.setup = setup;
    this.separator = separator;
    this.header = header;
    this.kind = kind;
  }

  /** Returns the file that a descriptor names, if any. */
  public static Optional<Path> file(Descriptor descriptor) {
    return descriptor
        .root()
        .get(Keys.REFERENCE.key())
        .filter(node -> !Rules.isNull(node))
        .map(node -> path(descriptor, node));
  }

  private static Path path(Descriptor descriptor, Node node) {
    try {
      return descriptor.source().resolveSibling(Values.text(Keys.REFERENCE, node));
    } catch (InvalidPathException e) {
      throw node.where().refuse("'reference' is no path: " + e.getReason() + ".");
    }
  }

  public static List<Landmark> read(Plan plan) {
    return file(plan.descriptor()).map(file -> read(file, plan.setup())).orElse(List.of());
  }

  /** A table without the metric holds thresholds, if it names their schemes. */
  static List<Landmark> read(Path file, Setup setup) {
    String text = TextFiles.read(file);
    String axis = setup.axis().key();
    String metric = setup.metric().key();
    Predicate<List<String>> ofPoints = header -> header.contains(axis) && header.contains(metric);
    Predicate<List<String>> ofThresholds =
        header ->
            header.contains(setup.threshold().key()) && NAMES.stream().anyMatch(header::contains);
    return table(file, text, setup, ofPoints, Landmark.Kind.REFERENCE)
        .or(() -> table(file, text, setup, ofThresholds, Landmark.Kind.THRESHOLD_REFERENCE))
        .orElseThrow(
            () ->
                Where.line(file.toString(), 1)
                    .refuse(
                        "no row names the columns '%s' and '%s'. Add a header such as scheme,%s."
                            .formatted(
                                axis,
                                metric,
                                String.join(",", Outline.keys(setup)) + "," + metric)));
  }

  /** The header is the first row that will do, with any usual separator. */
  private static Optional<List<Landmark>> table(
      Path file, String text, Setup setup, Predicate<List<String>> isHeader, Landmark.Kind kind) {
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      List<CsvRecord> rows = rows(file, text, separator);
      for (int i = 0; i < rows.size(); i++) {
        List<String> header =
            cells(rows.get(i)).map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        if (isHeader.test(header)) {
          var table = new References(file, setup, separator, header, kind);
          return Optional.of(table.landmarks(rows.subList(i + 1, rows.size())));
        }
      }
    }
    return Optional.empty();
  }

  private List<Landmark> landmarks(List<CsvRecord> rows) {
    if (kind == Landmark.Kind.REFERENCE) {
      return rows.stream().map(this::landmark).toList();
    }
    Map<Map.Entry<String, Point>, Landmark> thresholds = new LinkedHashMap<>();
    for (CsvRecord row : rows.stream().filter(this::holdsThreshold).toList()) {
      Landmark mark = landmark(row);
      if (thresholds.put(Map.entry(mark.name(), mark.point()), mark) != null) {
        throw where(row)
            .refuse(
                "with no column '%s' this is a table of thresholds, and %s has one here already. Add that column, or drop this row."
                    .formatted(setup.metric().key(), Names.quote(mark.name())));
      }
    }
    return List.copyOf(thresholds.values());
  }

  /** A row may have none, as in a run's own thresholds.csv, or one for another target. */
  private boolean holdsThreshold(CsvRecord row) {
    List<String> cells = cells(row).toList();
    return !cell(cells, setup.threshold().key()).isEmpty()
        && (cell(cells, TARGET).isEmpty()
            || setup.target().equals(OptionalDouble.of(number(cells, TARGET, where(row)))));
  }

  private Where where(CsvRecord row) {
    return Where.line(file.toString(), row.getStartingLineNumber());
  }

  private static List<CsvRecord> rows(Path file, String text, char separator) {
    try {
      return CsvReader.builder()
          .fieldSeparator(separator)
          .commentStrategy(CommentStrategy.SKIP)
          .allowExtraFields(true)
          .allowMissingFields(true)
          .trimWhitespacesAroundQuotes(true)
          .ofCsvRecord(text)
          .stream()
          .filter(row -> !cells(row).allMatch(String::isEmpty))
          .toList();
    } catch (CsvParseException e) {
      throw new Where(file.toString()).refuse("this is not valid CSV: " + e.getMessage());
    }
  }

  private static Stream<String> cells(CsvRecord row) {
    return row.getFields().stream().map(cell -> cell.replace('\u00a0', ' ').strip());
  }

  private Landmark landmark(CsvRecord row) {
    Where where = where(row);
    List<String> cells = new ArrayList<>(cells(row).toList());
    if (!cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
      throw where.refuse(
          "this row has more cells than the header. Put quotes round a cell that holds a "
              + Names.quote(String.valueOf(separator))
              + ".");
    }
    boolean isThreshold = kind == Landmark.Kind.THRESHOLD_REFERENCE;
    Point point = new Point(Map.of());
    for (String key : Outline.keys(setup)) {
      if (header.contains(key) && !(isThreshold && key.equals(setup.axis().key()))) {
        point = point.with(key, number(cells, key, where));
      }
    }
    String name =
        NAMES.stream()
            .map(key -> cell(cells, key))
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElse("reference");
    return new Landmark(
        kind,
        name,
        point,
        number(cells, (isThreshold ? setup.threshold() : setup.metric()).key(), where),
        cell(cells, "stderr").isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(number(cells, "stderr", where)));
  }

  private String cell(List<String> cells, String key) {
    int column = header.indexOf(key);
    return column < 0 || column >= cells.size() ? "" : cells.get(column);
  }

  private double number(List<String> cells, String key, Where where) {
    String text = cell(cells, key).replace('\u2212', '-');
    // 1,000 could be a thousand or one, and is left to be refused.
    if (!text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
      text = text.replace(',', '.');
    }
    var spec = ParameterSpec.of(key, ParameterSpec.Type.NUMBER, "");
    return Values.number(spec, Node.Scalar.plain(text, where)).doubleValue();
  }
}
