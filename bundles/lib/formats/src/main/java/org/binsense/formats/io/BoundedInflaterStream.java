package org.binsense.formats.io;

import java.io.IOException;
import java.io.InputStream;

/** The output of a decompressor, which is refused once it passes a limit. */
public final class BoundedInflaterStream extends InputStream {
  private final InputStream in;
  private final FileLocation place;
  private final long limit;
  private long count;

  public BoundedInflaterStream(InputStream in, FileLocation place, long limit) {
    this.in = in;
    this.place = place;
    this.limit = limit;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = in.read(into, offset, length);
    count += Math.max(read, 0);
    if (count > limit) {
      SizeLimits.checkUnpacked(place, count);
      throw place.error(
          "it unpacks to more than the %d bytes that it claims. Copy or save it again.", limit);
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
