package io.pickmix.shard.cluster;

import com.google.protobuf.InvalidProtocolBufferException;
import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.ForwardedCommand;
import io.pickmix.internal.v1.ForwardedReply;
import java.io.NotSerializableException;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Writes our messages between nodes as protobuf. Pekko's own are protobuf already. */
final class WireFormat extends SerializerWithStringManifest {
  /** The largest command or reply; it leaves room in a frame of the size set in pekko.conf. */
  static final int MAX_BYTES = (16 << 20) + (64 << 10);

  private static final String COMMAND = "c";
  private static final String REPLY = "r";

  @Override
  public int identifier() {
    return 7650;
  }

  @Override
  public String manifest(Object message) {
    return message instanceof Parcel ? COMMAND : REPLY;
  }

  @Override
  public byte[] toBinary(Object message) {
    if (!(message instanceof Parcel parcel)) {
      return ((ForwardedReply) message).toByteArray();
    }
    ForwardedCommand.Builder forwarded =
        ForwardedCommand.newBuilder().setSlot(parcel.slot()).setId(parcel.id());
    Command command = parcel.command();
    if (command != null) {
      forwarded.setCommand(command);
    }
    return forwarded.build().toByteArray();
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return switch (manifest) {
        case COMMAND -> toParcel(ForwardedCommand.parseFrom(bytes));
        case REPLY -> ForwardedReply.parseFrom(bytes);
        default -> throw new NotSerializableException("unknown kind of message: " + manifest);
      };
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException("a peer sent a malformed message", e);
    }
  }

  private static Parcel toParcel(ForwardedCommand forwarded) {
    Command command = forwarded.hasCommand() ? forwarded.getCommand() : null;
    return new Parcel(forwarded.getSlot(), forwarded.getId(), command);
  }
}
