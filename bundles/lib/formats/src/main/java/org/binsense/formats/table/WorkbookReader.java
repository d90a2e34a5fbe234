package org.binsense.formats.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.api.BadInputException;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.io.ZipArchive;
import org.binsense.formats.table.WorkbookValidator.Trait;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads a sheet of an .xlsx workbook into cells, with fastexcel. */
public final class WorkbookReader {
  private WorkbookReader() {}

  /** Tells whether an archive is an Office file with a workbook in XML. */
  public static boolean accepts(ZipArchive archive) {
    return archive.names().stream().anyMatch(name -> name.matches("(?i).*workbook\\d*\\.xml"));
  }

  public static RawTable read(InputFile input, ZipArchive archive) throws IOException {
    Set<Trait> traits = WorkbookValidator.check(input, archive);
    boolean styled = traits.contains(Trait.STYLES);
    try (ReadableWorkbook book =
        new ReadableWorkbook(input.path().toFile(), new ReadingOptions(styled, true))) {
      Map<String, Sheet> sheets = new LinkedHashMap<>();
      book.getSheets().forEach(sheet -> sheets.put(String.valueOf(sheet.getName()), sheet));
      List<String> names = List.copyOf(sheets.keySet());
      String name = input.choose("sheet", names, each -> isInUse(requireNonNull(sheets.get(each))));
      FileLocation place = input.at("sheet " + FileLocation.quote(name));
      return cells(place, requireNonNull(sheets.get(name)), traits);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // fastexcel has no one exception for a part that is missing or wrong.
      String cause =
          traits.contains(Trait.ISO_DATES)
              ? "it stores dates as ISO 8601 text, which cannot be read"
              : "the workbook is damaged, or has a formula that cannot be read";
      throw new BadInputException(
          input.message("%s. Open it in a spreadsheet, and save it again or as CSV.", cause), e);
    }
  }

  /** A sheet that is hidden, or has only text such as notes, is not the one that is meant. */
  private static boolean isInUse(Sheet sheet) throws IOException {
    try (var rows = sheet.openStream()) {
      Stream<String> cells = rows.flatMap(row -> row.stream()).map(SheetCells::text);
      return sheet.getVisibility() == SheetVisibility.VISIBLE
          && cells.map(RawTable::trim).anyMatch(Cells::isValue);
    }
  }

  private static RawTable cells(FileLocation place, Sheet sheet, Set<Trait> traits)
      throws IOException {
    RawTable table = new RawTable(place, Separator.SHEET);
    try (var rows = sheet.openStream()) {
      int base = 0;
      for (var each = rows.iterator(); each.hasNext(); ) {
        var row = each.next();
        // Rows need not state their numbers, and fastexcel then counts them from 0.
        base = row.getRowNum() == 0 ? 1 : base;
        int number = base + row.getRowNum();
        if (number <= table.height()) {
          throw place.error("row %d is out of order. Save it again.", number);
        }
        table.skip(number - 1 - table.height());
        List<String> cells = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> cells.add(SheetCells.checkedText(place, cell, traits)));
        table.add(number, cells);
      }
    }
    return table;
  }
}
