package io.pickmix.rounds;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.Learner;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What snapshots, log entries and chunks of history share. Each is stored as a frame: the format's
 * version, the content, and a CRC-32C of both, so that damage is reported and never learned from.
 */
final class Encoding {
  /**
   * Raise it when a released layout in this package changes, and have {@link EarlierFormats}
   * rewrite the earlier ones.
   */
  private static final int VERSION = 3;

  private Encoding() {}

  /** Starts a frame in an empty writer. */
  static StateWriter begin(StateWriter out) {
    out.writeInt(VERSION);
    return out;
  }

  /** Ends the frame, and returns it. */
  static byte[] seal(StateWriter out) {
    out.writeInt(0);
    byte[] frame = out.toByteArray();
    ByteBuffer.wrap(frame).putInt(frame.length - Integer.BYTES, checksum(frame));
    return frame;
  }

  /** Returns a reader of the frame's content. */
  static StateReader open(String what, byte[] frame) {
    int end = frame.length - Integer.BYTES;
    if (end < 0 || ByteBuffer.wrap(frame).getInt(end) != checksum(frame)) {
      throw new CorruptStateException(what + " does not match its checksum");
    }
    StateReader in = new StateReader(Arrays.copyOf(frame, end));
    in.readVersion(what, VERSION);
    return in;
  }

  static byte[] saved(Learner learner) {
    StateWriter out = new StateWriter();
    learner.save(out);
    return out.toByteArray();
  }

  static <T> T parse(Parser<T> parser, byte[] bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new CorruptStateException(String.valueOf(e.getMessage()));
    }
  }

  private static int checksum(byte[] frame) {
    CRC32C crc = new CRC32C();
    crc.update(frame, 0, frame.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
