package org.binsense.formats.matlab;

import java.io.IOException;
import java.io.InputStream;

/** The next so many bytes of a stream, which stays open. */
final class BoundedInputStream extends InputStream {
  private final InputStream in;
  private long left;

  BoundedInputStream(InputStream in, long length) {
    this.in = in;
    this.left = length;
  }

  @Override
  public int read() throws IOException {
    int next = left == 0 ? -1 : in.read();
    left -= next < 0 ? 0 : 1;
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = left == 0 && length > 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
    left -= Math.max(read, 0);
    return read;
  }

  /** Moves the stream to the window's end, or throws EOFException. */
  void skipRest() throws IOException {
    in.skipNBytes(left);
    left = 0;
  }
}
