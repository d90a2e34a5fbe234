package org.binsense.formats.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip archive that refuses members which unpack past their declared size or the limit. */
public final class ZipArchive implements Closeable {
  private static final int MAX_MEMBERS = 10_000;

  private final InputFile input;
  private final ZipFile zip;
  private final Map<String, ZipEntry> members = new LinkedHashMap<>();

  public ZipArchive(InputFile input) throws IOException {
    this.input = input;
    this.zip = new ZipFile(input.path().toFile());
    try {
      list();
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  private void list() throws IOException {
    if (zip.size() > MAX_MEMBERS) {
      throw input.error(
          "the archive has %d members, and the limit is %d. Save the one you need alone.",
          zip.size(), MAX_MEMBERS);
    }
    long total = 0;
    try {
      for (ZipEntry member : zip.stream().toList()) {
        SizeLimits.checkUnpacked(input, member.getSize());
        total += member.getMethod() == ZipEntry.STORED ? 0 : member.getSize();
        SizeLimits.checkUnpacked(input, total);
        if (members.put(member.getName(), member) != null) {
          throw new ZipException("two members have one name");
        }
      }
    } catch (IllegalArgumentException e) {
      throw new ZipException("a member's name or comment is not text");
    }
  }

  public List<String> names() {
    return List.copyOf(members.keySet());
  }

  public boolean has(String name) {
    return members.containsKey(name);
  }

  /** Returns the unpacked size of a member. */
  public long size(String name) {
    return Objects.requireNonNull(members.get(name)).getSize();
  }

  /** Opens a member, until the archive is closed. Its checksum is tested at its end. */
  public InputStream read(String name) throws IOException {
    ZipEntry member = Objects.requireNonNull(members.get(name));
    InputStream limited =
        new BoundedInflaterStream(zip.getInputStream(member), input, member.getSize());
    return new BufferedInputStream(
        new CheckedInputStream(limited, new CRC32()) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            if (read < 0 && getChecksum().getValue() != member.getCrc()) {
              throw new ZipException("wrong checksum of " + name);
            }
            return read;
          }
        });
  }

  /** Tests a member's size and checksum. */
  public void verify(String name) throws IOException {
    try (InputStream in = read(name)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
