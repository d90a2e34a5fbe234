package org.binsense.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.io.Archive;
import org.binsense.formats.io.EncodingDetector;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.matlab.MatReader;
import org.binsense.formats.numpy.NpyArray;
import org.binsense.formats.numpy.NpzReader;
import org.binsense.formats.table.RawTable;
import org.binsense.formats.table.TextTable;
import org.binsense.formats.table.Workbook;
import org.binsense.formats.text.AlistReader;
import org.binsense.formats.text.MatrixMarketReader;

/** Tells a file's format from its first bytes and its extension, and calls the reader for it. */
final class FormatDetector<T> {
  private static final int START = 4096;
  private static final Pattern BANNER = Pattern.compile("(?im)^[ \\t]*+%%?MatrixMarket");
  private static final Pattern OCTAVE = Pattern.compile("(?m)^# name: .*\\R# type: ");

  private final int expectedLength;
  private final BiFunction<FileLocation, SensingMatrix, T> fromMatrix;
  private final Function<RawTable, T> fromTable;

  /** Takes the length of a vector of measurements, or 0 for a matrix. */
  FormatDetector(
      int expectedLength,
      BiFunction<FileLocation, SensingMatrix, T> fromMatrix,
      Function<RawTable, T> fromTable) {
    this.expectedLength = expectedLength;
    this.fromMatrix = fromMatrix;
    this.fromTable = fromTable;
  }

  T read(FileReference file) {
    InputFile source = new InputFile(file);
    try (source) {
      return read(source, Format.ofName(file.path().toString()));
    } catch (IOException e) {
      throw source.unreadable(e);
    } catch (OutOfMemoryError e) {
      // The checks know the heap's size, but not what else is using it.
      throw new BadInputException(
          source.say(
              "it does not fit in the memory that is left. Allow more with BINSENSE_OPTS=-Xmx…"),
          e);
    }
  }

  private T read(InputFile source, Optional<Format> named) throws IOException {
    byte[] bytes;
    try (InputStream in = source.open()) {
      bytes = in.readNBytes(START);
    }
    String start = new String(bytes, ISO_8859_1);
    if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return archive(source);
    }
    if (MatReader.accepts(bytes)) {
      return fromMatrix.apply(source, MatReader.read(source, bytes));
    }
    refuseForeign(source, start);
    if (start.startsWith("\u0093NUMPY") || named.equals(Optional.of(Format.NPY))) {
      source.requireNoName();
      try (InputStream in = source.open()) {
        return fromMatrix.apply(source, new NpyArray(source, in).toMatrix());
      }
    }
    return text(source, named);
  }

  private T archive(InputFile source) throws IOException {
    try (Archive archive = Archive.open(source)) {
      if (NpzReader.accepts(archive)) {
        return fromMatrix.apply(source, NpzReader.read(source, archive));
      }
      if (Workbook.accepts(archive)) {
        return fromTable.apply(Workbook.read(source, archive));
      }
    }
    throw source.refuse(
        "this archive is neither .npz nor .xlsx. Unpack it, or save the sheet as .xlsx or CSV.");
  }

  private static void refuseForeign(InputFile source, String start) {
    String why = null;
    if (start.isEmpty()) {
      why = "it is empty. Copy or save it again.";
    } else if (start.startsWith("\u0089HDF")) {
      why = "this is HDF5. Save it with numpy.save, or in MATLAB or Octave with -v7.";
    } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      why = "this is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.";
    } else if (start.matches("(?s)\u0080[\2-\5].*")) {
      why = "this is pickled data, which is never loaded. Save it with numpy.save.";
    } else if (start.startsWith("MATLAB ") && start.contains("MAT-file")) {
      why = "the file is cut off or damaged in its header. Copy or save it again.";
    } else if (MatReader.isLevel4(start.getBytes(ISO_8859_1))) {
      why = "this is a MATLAB 4 file. Load it, and save it again with save(FILE, NAME, '-v7').";
    } else if (OCTAVE.matcher(start).find()) {
      why = "this is Octave's own text. Save it again with save('-v7', FILE, NAME).";
    }
    if (why != null) {
      throw source.refuse("%s", why);
    }
  }

  private T text(InputFile source, Optional<Format> named) throws IOException {
    char[] chars = new char[START];
    String start;
    try (Reader in = EncodingDetector.open(source)) {
      start = new String(chars, 0, Math.max(0, in.read(chars)));
    }
    Format format = named.orElse(Format.CSV);
    if (format == Format.NPZ || format == Format.XLSX) {
      throw source.refuse(
          "this is not the zip archive that .%s is. Save it again, or mend the extension.",
          format.name().toLowerCase(Locale.ROOT));
    }
    source.requireNoName();
    if (format == Format.MATRIX_MARKET || BANNER.matcher(start).find()) {
      return fromMatrix.apply(source, MatrixMarketReader.read(source));
    }
    if (format == Format.ALIST) {
      return fromMatrix.apply(source, AlistReader.read(source));
    }
    // Code databases serve alist under any name, and no table is valid alist by accident.
    Optional<SensingMatrix> alist = named.isEmpty() ? tryAlist(source) : Optional.empty();
    return alist.isPresent()
        ? fromMatrix.apply(source, alist.get())
        : fromTable.apply(TextTable.read(source, expectedLength));
  }

  private static Optional<SensingMatrix> tryAlist(InputFile source) throws IOException {
    try {
      return Optional.<SensingMatrix>of(AlistReader.read(source))
          .filter(matrix -> matrix.rows() > 2 || matrix.columns() > 2);
    } catch (BadInputException notAlist) {
      return Optional.empty();
    }
  }
}
