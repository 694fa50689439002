package io.pickmix.learn;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes numbers exactly, for {@link StateReader} to read in the same order. They are
 * little-endian, and an array or a text follows its length.
 */
public final class StateWriter {
  private ByteBuffer buffer = allocate(256);

  public void writeByte(int value) {
    room(Byte.BYTES).put((byte) value);
  }

  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  public void writeInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void writeLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void writeDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void writeInts(int[] values) {
    writeInt(values.length);
    room(values.length * Integer.BYTES);
    for (int value : values) {
      buffer.putInt(value);
    }
  }

  public void writeDoubles(double[] values) {
    writeInt(values.length);
    room(values.length * Double.BYTES);
    for (double value : values) {
      buffer.putDouble(value);
    }
  }

  public void writeBytes(byte[] values) {
    writeInt(values.length);
    room(values.length).put(values);
  }

  public void writeString(String value) {
    writeBytes(value.getBytes(StandardCharsets.UTF_8));
  }

  /** The bytes written so far. */
  public int size() {
    return buffer.position();
  }

  public byte[] toByteArray() {
    byte[] bytes = new byte[size()];
    buffer.get(0, bytes);
    return bytes;
  }

  /** Starts again, keeping the memory. */
  public void clear() {
    buffer.clear();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = allocate(Math.max(2 * buffer.capacity(), size() + bytes)).put(buffer.flip());
    }
    return buffer;
  }

  private static ByteBuffer allocate(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }
}
