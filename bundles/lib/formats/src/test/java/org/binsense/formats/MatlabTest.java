package org.binsense.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.formats.Examples.assertRefused;
import static org.binsense.formats.Examples.cells;
import static org.binsense.formats.Examples.file;
import static org.binsense.formats.Examples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

/** Files put together by hand, in forms that MATLAB or Octave writes and SciPy does not. */
class MatlabTest {
  private static ByteBuffer header(int version, ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(512).order(order).put("MATLAB MAT-file".getBytes(UTF_8));
    return bytes.position(124).putShort((short) version).putShort((short) (('M' << 8) + 'I'));
  }

  private static ByteBuffer ints(ByteBuffer bytes, int... values) {
    Arrays.stream(values).forEach(bytes::putInt);
    return bytes;
  }

  /** Starts the 2 × 2 array "A". */
  private static ByteBuffer array(ByteOrder order, int flags, int room) {
    ByteBuffer bytes = ints(header(0x100, order), 14, 0, 6, 8, flags, room, 5, 8, 2, 2, 0x10001);
    return bytes.put(new byte[] {'A', 0, 0, 0});
  }

  private static Path finish(ByteBuffer bytes) {
    bytes.putInt(132, bytes.position() - 136);
    byte[] content = new byte[bytes.position()];
    bytes.get(0, content);
    return file("a.mat", content);
  }

  @Test
  void readsBigEndianDoublesThatAreStoredAsBytes() {
    ByteBuffer bytes =
        array(ByteOrder.BIG_ENDIAN, 6, 0).putInt(0x40002).put(new byte[] {1, 2, 3, -1});
    assertThat(cells(read(finish(bytes)))).isDeepEqualTo(new double[][] {{1, 3}, {2, 255}});
  }

  @Test
  void readsALogicalSparseMatrixWhoseBytesAreTaggedAsDoubles() {
    ByteBuffer bytes = array(ByteOrder.LITTLE_ENDIAN, 0x205, 2);
    ints(bytes, 5, 8, 1, 0, 5, 12, 0, 1, 2, 0, 0x20009, 0x0101);
    assertThat(cells(read(finish(bytes)))).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
  }

  @Test
  void readsALogicalSparseMatrixThatOctaveCallsDense() {
    ByteBuffer bytes = array(ByteOrder.LITTLE_ENDIAN, 0x209, 2);
    ints(bytes, 5, 8, 1, 0, 5, 12, 0, 1, 2, 0, 9, 16).putDouble(1).putDouble(1);
    assertThat(cells(read(finish(bytes)))).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
  }

  @Test
  void readsASparseMatrixWithRoomToGrow() {
    ByteBuffer bytes = array(ByteOrder.LITTLE_ENDIAN, 5, 100);
    ints(bytes, 5, 8, 1, 0, 5, 12, 0, 1, 1, 0, 9, 8).putDouble(2.5);
    assertThat(cells(read(finish(bytes)))).isDeepEqualTo(new double[][] {{0, 0}, {2.5, 0}});
  }

  @Test
  void tellsHowToSaveVersion73Again() {
    assertRefused(finish(header(0x200, ByteOrder.LITTLE_ENDIAN).position(512)), "7.3", "'-v7'");
    assertRefused(file("a.mat", "# Created by Octave\n# name: A\n# type: matrix\n 1 0\n"), "'-v7'");
  }

  @Test
  void refusesACompressedVariableThatClaimsTooMuch() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(ByteBuffer.allocate(8).putInt(14).putInt(0xF000_0000).array());
    }
    ByteBuffer bytes = ints(header(0x100, ByteOrder.BIG_ENDIAN), 15, 0).put(packed.toByteArray());
    assertRefused(finish(bytes), "byte 128", "the limit of 2 GiB");
  }
}
