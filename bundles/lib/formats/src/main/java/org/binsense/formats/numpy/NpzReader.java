package org.binsense.formats.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.InputFile;
import org.binsense.formats.io.ZipArchive;

/** Reads a zip archive of arrays, as from numpy.savez or scipy.sparse.save_npz. */
public final class NpzReader {
  static final String SUFFIX = ".npy";

  private final InputFile input;
  private final ZipArchive archive;
  private final List<InputStream> opened = new ArrayList<>();

  public NpzReader(InputFile input, ZipArchive archive) {
    this.input = input;
    this.archive = archive;
  }

  /** Tells whether an archive has NumPy's arrays. */
  public static boolean accepts(ZipArchive archive) {
    return archive.names().stream().anyMatch(name -> name.endsWith(SUFFIX));
  }

  public SensingMatrix read() throws IOException {
    if (has("format") && has("shape") && has("data")) {
      if (input.hasName()) {
        throw input.error("it holds one sparse matrix, which has no name. Leave the name out.");
      }
      SensingMatrix matrix = new ScipySparseReader(input, this).read();
      for (InputStream member : opened) {
        // Only at its end is a member's checksum tested.
        member.transferTo(OutputStream.nullOutputStream());
      }
      return matrix;
    }
    List<String> names =
        archive.names().stream()
            .filter(name -> name.endsWith(SUFFIX))
            .map(name -> name.substring(0, name.length() - SUFFIX.length()))
            .toList();
    return open(input.choose("array", names, this::isNumericArray)).toMatrix();
  }

  private boolean isNumericArray(String name) throws IOException {
    try (InputStream in = archive.read(name + SUFFIX)) {
      return new NpyArray(place(name), in).isNumericArray();
    }
  }

  boolean has(String name) {
    return archive.has(name + SUFFIX);
  }

  NpyArray open(String name) throws IOException {
    if (!has(name)) {
      throw input.error("the array '%s' is missing. Save it with scipy.sparse.save_npz.", name);
    }
    InputStream in = archive.read(name + SUFFIX);
    opened.add(in);
    return new NpyArray(place(name), in);
  }

  private FileLocation place(String name) {
    return input.at("array " + FileLocation.quote(name));
  }
}
