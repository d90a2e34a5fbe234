package org.binsense.formats.matlab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.binsense.api.BadInputException;
import org.binsense.formats.binary.BinaryNumberReader;
import org.binsense.formats.binary.NumberType;
import org.binsense.formats.io.FileLocation;

/**
 * Reads a sequence of data elements: each is a tag with a type and a size, its data, and padding.
 */
final class ElementReader {
  private static final int MAX_HEADER_FIELD_BYTES = 4096;

  private final InputStream in;
  private final ByteOrder order;
  private FileLocation place;
  private int type;
  private long bytes;
  private int padding;

  ElementReader(FileLocation place, InputStream in, ByteOrder order) {
    this.place = place;
    this.in = in;
    this.order = order;
  }

  /** Sets the position that later error messages name. */
  void setPlace(FileLocation other) {
    place = other;
  }

  /** Reads the next tag, once the data of the last has been read. */
  ElementReader next() throws IOException {
    readBytes(padding);
    int first = readBytes(Integer.BYTES).getInt();
    // Up to four bytes of data may share the eight of their tag.
    boolean small = (first >>> 16) != 0;
    type = first & 0xffff;
    bytes = small ? first >>> 16 : Integer.toUnsignedLong(readBytes(Integer.BYTES).getInt());
    if (small && bytes > Integer.BYTES) {
      throw damaged("a short element claims " + bytes + " bytes");
    }
    padding = small ? Integer.BYTES - (int) bytes : Level5.padding(bytes);
    return this;
  }

  int type() {
    return type;
  }

  long bytes() {
    return bytes;
  }

  /** Steps into an array, whose data is elements in turn. */
  void enter() {
    if (type != Level5.MI_MATRIX) {
      throw damaged("an element of type " + type + " stands in the place of an array");
    }
    padding = 0;
  }

  BinaryNumberReader values() {
    NumberType numbers = Level5.NUMBER_TYPES.get(type);
    if (numbers == null || bytes % numbers.bytes() != 0) {
      throw damaged(bytes + " bytes of type " + type + " stand in the place of numbers");
    }
    return valuesAs(numbers);
  }

  BinaryNumberReader valuesAs(NumberType numbers) {
    return new BinaryNumberReader(place, in, numbers, order, bytes / numbers.bytes());
  }

  /** Reads an array's flags or dimensions. */
  long[] headerField() throws IOException {
    requireShort();
    BinaryNumberReader values = values();
    long[] field = new long[(int) values.count()];
    for (int i = 0; i < field.length; i++) {
      field[i] = (long) values.next();
    }
    if (field.length < 2) {
      throw damaged("an array lacks its flags or its size");
    }
    return field;
  }

  String name() throws IOException {
    requireShort();
    return new String(readBytes((int) bytes).array(), UTF_8).replace("\0", "");
  }

  private void requireShort() {
    if (bytes > MAX_HEADER_FIELD_BYTES) {
      throw damaged("an array's name, flags or size claims " + bytes + " bytes");
    }
  }

  private ByteBuffer readBytes(int length) throws IOException {
    byte[] data = in.readNBytes(length);
    if (data.length < length) {
      throw place.error("the file is cut off. Copy or save it again.");
    }
    return ByteBuffer.wrap(data).order(order);
  }

  BadInputException damaged(String sign) {
    return place.error("the file is damaged: %s. Copy or save it again.", sign);
  }
}
