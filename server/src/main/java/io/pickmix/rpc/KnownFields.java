package io.pickmix.rpc;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.pickmix.space.InvalidInputException;

/** Refuses a field from a later release, since to ignore it would misread the request. */
final class KnownFields {
  private KnownFields() {}

  /** Refuses a request that {@link RequestParser} has marked, or that has such a field anywhere. */
  static void check(Message request) {
    RequestParser.checkParsed(request);
    visit(request);
  }

  private static void visit(Message message) {
    if (!message.getUnknownFields().isEmpty()) {
      throw new InvalidInputException(
          message.getDescriptorForType().getFullName(),
          "has field number %d, which this server does not know"
              .formatted(message.getUnknownFields().asMap().keySet().iterator().next()));
    }
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      if (!holdsMessages(field)) {
        continue;
      }
      if (field.isRepeated()) {
        for (int i = message.getRepeatedFieldCount(field) - 1; i >= 0; i--) {
          visit((Message) message.getRepeatedField(field, i));
        }
      } else if (message.hasField(field)) {
        visit((Message) message.getField(field));
      }
    }
  }

  /** A map's entries keep no unknown fields of their own. */
  private static boolean holdsMessages(FieldDescriptor field) {
    FieldDescriptor value =
        field.isMapField() ? field.getMessageType().findFieldByName("value") : field;
    return value.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
  }
}
