package org.binsense.common;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a user's small text file, in any Unicode encoding and with any line ends. */
public final class TextFiles {
  private static final int MAX_BYTES = 1 << 20;

  private TextFiles() {}

  /** Returns the text with no byte-order mark and with plain line feeds. */
  public static String read(Path file) {
    byte[] bytes = bytes(file);
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String read = text.flip().toString().replaceFirst("^\uFEFF+", "").replaceAll("\r+\n|\r", "\n");
    if (broken) {
      throw SourceLocation.line(file.toString(), lineAt(read, read.length()))
          .refuse("this line is not valid " + charset + " text. Save the file as UTF-8.");
    }
    return read;
  }

  public static long lineAt(String text, int index) {
    return 1 + text.chars().limit(index).filter(letter -> letter == '\n').count();
  }

  private static byte[] bytes(Path file) {
    var where = new SourceLocation(file.toString());
    if (Files.isDirectory(file)) {
      throw where.refuse("this is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw where.refuse("the file is over the limit of 1 MiB. Check that it is the right one.");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw where.refuse("there is no such file. Check the path.");
    } catch (AccessDeniedException e) {
      throw where.refuse("you may not read this file. Check its permissions.");
    } catch (IOException e) {
      throw where.refuse("the file cannot be read: " + e.getMessage());
    }
  }

  /** YAML 1.2, section 5.2: a byte-order mark tells, or else the zeros of a first ASCII letter. */
  public static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFEFF || head >>> 8 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head == 0xFFFE0000 || head << 8 == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
      return UTF_16BE;
    }
    return head >>> 16 == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
