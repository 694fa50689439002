package io.pickmix.rpc;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.PrototypeMarshaller;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.StatusRuntimeException;
import io.pickmix.space.InvalidInputException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/**
 * Turns bytes that are no message into a marked, empty one, which the service then refuses like any
 * other bad input. Left alone, gRPC would call it a fault of the server and end the stream.
 */
final class LenientParser<T> implements MethodDescriptor.Marshaller<T> {
  private static final UnknownFieldSet MARK =
      UnknownFieldSet.newBuilder()
          .addField(1, UnknownFieldSet.Field.newBuilder().addFixed32(0).build())
          .build();

  private final PrototypeMarshaller<T> strict;

  private LenientParser(PrototypeMarshaller<T> strict) {
    this.strict = strict;
  }

  /** The same service, with its requests parsed in this way. */
  static ServerServiceDefinition applyTo(ServerServiceDefinition service) {
    List<ServerMethodDefinition<?, ?>> methods =
        service.getMethods().stream()
            .<ServerMethodDefinition<?, ?>>map(LenientParser::lenient)
            .toList();
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(service.getServiceDescriptor().getName())
            .setSchemaDescriptor(service.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder lenient = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(lenient::addMethod);
    return lenient.build();
  }

  static void checkParsed(Message request) {
    if (request.getUnknownFields().equals(MARK)) {
      throw new InvalidInputException(
          "request",
          "must be a valid %s with its text in UTF-8, but will not parse"
              .formatted(request.getDescriptorForType().getFullName()));
    }
  }

  private static <Q, R> ServerMethodDefinition<Q, R> lenient(ServerMethodDefinition<Q, R> method) {
    MethodDescriptor<Q, R> descriptor = method.getMethodDescriptor();
    var parser = new LenientParser<>((PrototypeMarshaller<Q>) descriptor.getRequestMarshaller());
    return ServerMethodDefinition.create(
        descriptor.toBuilder().setRequestMarshaller(parser).build(), method.getServerCallHandler());
  }

  @Override
  public InputStream stream(T value) {
    return strict.stream(value);
  }

  @Override
  public T parse(InputStream bytes) {
    try {
      return strict.parse(bytes);
    } catch (StatusRuntimeException e) {
      if (!(e.getCause() instanceof InvalidProtocolBufferException)) {
        throw e;
      }
      Message empty = (Message) Objects.requireNonNull(strict.getMessagePrototype());
      return strict.getMessageClass().cast(empty.toBuilder().setUnknownFields(MARK).build());
    }
  }
}
