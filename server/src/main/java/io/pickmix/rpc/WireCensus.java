package io.pickmix.rpc;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/**
 * Counts the objects that parsing a message would make, without making them. Two bytes on the wire
 * can become fifty on the heap, so a message's size alone does not bound its cost.
 */
final class WireCensus {
  private WireCensus() {}

  /** The type must not contain itself, and none in the contract does. */
  static long objects(CodedInputStream in, Descriptor type) throws IOException {
    long objects = 0;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      int wireType = WireFormat.getTagWireType(tag);
      boolean delimited = wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED;
      if (wireType == WireFormat.WIRETYPE_START_GROUP
          || wireType == WireFormat.WIRETYPE_END_GROUP) {
        throw new InvalidProtocolBufferException("proto3 has no groups");
      } else if (delimited && field != null && field.getType() == FieldDescriptor.Type.MESSAGE) {
        int outer = in.pushLimit(in.readRawVarint32());
        objects += 1 + objects(in, field.getMessageType());
        in.popLimit(outer);
      } else {
        in.skipField(tag);
        objects += field == null || delimited || wireType != wireTypeOf(field) ? 1 : 0;
      }
    }
    return objects;
  }

  // A value of any other wire type is kept as an unknown field.
  private static int wireTypeOf(FieldDescriptor field) {
    return field.getLiteType().getWireType();
  }
}
