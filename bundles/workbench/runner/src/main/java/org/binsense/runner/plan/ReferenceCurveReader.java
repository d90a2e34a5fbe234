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
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.common.SourceLocation;
import org.binsense.common.SpellingHints;
import org.binsense.common.TextFiles;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.yaml.Node;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** Reads the table of points or of thresholds that a descriptor's {@code reference} names. */
public final class ReferenceCurveReader {
  private static final List<String> NAMES = List.of("scheme", "pipeline", "name");
  private static final String TARGET = "target";

  private final Path file;
  private final RunMetadata metadata;
  private final char separator;
  private final List<String> header;
  private final OverlayPoint.Kind kind;

  private ReferenceCurveReader(
      Path file,
      RunMetadata metadata,
      char separator,
      List<String> header,
      OverlayPoint.Kind kind) {
    this.file = file;
    this.metadata = metadata;
    this.separator = separator;
    this.header = header;
    this.kind = kind;
  }

  /** Returns the file that a descriptor names, if any. */
  private static Optional<Path> file(ParsedDescriptor descriptor) {
    return descriptor
        .root()
        .get(DescriptorKeys.REFERENCE.key())
        .filter(node -> !RunSettings.isNull(node))
        .map(node -> path(descriptor, node));
  }

  private static Path path(ParsedDescriptor descriptor, Node node) {
    try {
      return descriptor
          .source()
          .resolveSibling(ParameterValueParser.text(DescriptorKeys.REFERENCE, node));
    } catch (InvalidPathException e) {
      throw node.where().refuse("'reference' is no path: " + e.getReason() + ".");
    }
  }

  public static List<OverlayPoint> read(Plan plan) {
    return file(plan.descriptor()).map(file -> read(file, plan.metadata())).orElse(List.of());
  }

  /** A table without the metric holds thresholds, if it names their schemes. */
  static List<OverlayPoint> read(Path file, RunMetadata metadata) {
    String text = TextFiles.read(file);
    String axis = metadata.axis().key();
    String metric = metadata.metric().key();
    Predicate<List<String>> ofPoints = header -> header.contains(axis) && header.contains(metric);
    Predicate<List<String>> ofThresholds =
        header ->
            header.contains(metadata.thresholdQuantity().key())
                && NAMES.stream().anyMatch(header::contains);
    return table(file, text, metadata, ofPoints, OverlayPoint.Kind.REFERENCE)
        .or(() -> table(file, text, metadata, ofThresholds, OverlayPoint.Kind.THRESHOLD_REFERENCE))
        .orElseThrow(
            () ->
                SourceLocation.line(file.toString(), 1)
                    .refuse(
                        "no row names the columns '%s' and '%s'. Add a header such as scheme,%s.",
                        axis, metric, String.join(",", StoredPlan.keys(metadata)) + "," + metric));
  }

  /** The header is the first row that will do, with any usual separator. */
  private static Optional<List<OverlayPoint>> table(
      Path file,
      String text,
      RunMetadata metadata,
      Predicate<List<String>> isHeader,
      OverlayPoint.Kind kind) {
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      List<CsvRecord> rows = rows(file, text, separator);
      for (int i = 0; i < rows.size(); i++) {
        List<String> header =
            cells(rows.get(i)).map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        if (isHeader.test(header)) {
          var table = new ReferenceCurveReader(file, metadata, separator, header, kind);
          return Optional.of(table.overlayPoints(rows.subList(i + 1, rows.size())));
        }
      }
    }
    return Optional.empty();
  }

  private List<OverlayPoint> overlayPoints(List<CsvRecord> rows) {
    if (kind == OverlayPoint.Kind.REFERENCE) {
      return rows.stream().map(this::overlayPoint).toList();
    }
    Map<Map.Entry<String, SweepPoint>, OverlayPoint> thresholds = new LinkedHashMap<>();
    for (CsvRecord row : rows.stream().filter(this::holdsThreshold).toList()) {
      OverlayPoint overlay = overlayPoint(row);
      if (thresholds.put(Map.entry(overlay.name(), overlay.point()), overlay) != null) {
        throw where(row)
            .refuse(
                "with no column '%s' this is a table of thresholds, and %s has one here already. Add that column, or drop this row.",
                metadata.metric().key(), SpellingHints.quote(overlay.name()));
      }
    }
    return List.copyOf(thresholds.values());
  }

  /** A row may have none, as in a run's own thresholds.csv, or one for another target. */
  private boolean holdsThreshold(CsvRecord row) {
    List<String> cells = cells(row).toList();
    return !cell(cells, metadata.thresholdQuantity().key()).isEmpty()
        && (cell(cells, TARGET).isEmpty()
            || metadata.target().equals(OptionalDouble.of(number(cells, TARGET, where(row)))));
  }

  private SourceLocation where(CsvRecord row) {
    return SourceLocation.line(file.toString(), row.getStartingLineNumber());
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
      throw new SourceLocation(file.toString()).refuse("this is not valid CSV: " + e.getMessage());
    }
  }

  private static Stream<String> cells(CsvRecord row) {
    return row.getFields().stream().map(cell -> cell.replace('\u00a0', ' ').strip());
  }

  private OverlayPoint overlayPoint(CsvRecord row) {
    SourceLocation where = where(row);
    List<String> cells = new ArrayList<>(cells(row).toList());
    if (!cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
      throw where.refuse(
          "this row has more cells than the header. Put quotes round a cell that holds a "
              + SpellingHints.quote(String.valueOf(separator))
              + ".");
    }
    boolean isThreshold = kind == OverlayPoint.Kind.THRESHOLD_REFERENCE;
    SweepPoint point = new SweepPoint(Map.of());
    for (String key : StoredPlan.keys(metadata)) {
      if (header.contains(key) && !(isThreshold && key.equals(metadata.axis().key()))) {
        point = point.with(key, number(cells, key, where));
      }
    }
    String name =
        NAMES.stream()
            .map(key -> cell(cells, key))
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElse("reference");
    return new OverlayPoint(
        kind,
        name,
        point,
        number(
            cells, (isThreshold ? metadata.thresholdQuantity() : metadata.metric()).key(), where),
        cell(cells, "stderr").isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(number(cells, "stderr", where)));
  }

  private String cell(List<String> cells, String key) {
    int column = header.indexOf(key);
    return column < 0 || column >= cells.size() ? "" : cells.get(column);
  }

  private double number(List<String> cells, String key, SourceLocation where) {
    String text = cell(cells, key).replace('\u2212', '-');
    // 1,000 could be a thousand or one, and is left to be refused.
    if (!text.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
      text = text.replace(',', '.');
    }
    var spec = ParameterSpec.of(key, ParameterSpec.Type.NUMBER, "");
    return ParameterValueParser.number(spec, Node.Scalar.plain(text, where)).doubleValue();
  }
}
