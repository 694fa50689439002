package io.pickmix.rpc;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.BindableService;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.PrototypeMarshaller;
import io.grpc.ServerInterceptors;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.pickmix.space.InvalidInputException;
import io.pickmix.wire.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/**
 * Turns bytes that are no message, or one too large or costly to parse, into an empty message with
 * a mark, which the service then refuses like any other bad input. Left alone, gRPC would call the
 * first a fault of the server and end the stream, and the second could exhaust the heap.
 */
final class RequestParser<T> implements MethodDescriptor.Marshaller<T> {
  private static final UnknownFieldSet MALFORMED = mark(0);
  private static final UnknownFieldSet TOO_COSTLY = mark(1);
  private static final UnknownFieldSet INFLATES_TOO_FAR = mark(2);
  private static final UnknownFieldSet TOO_LONG = mark(3);

  /** At some 64 bytes each, an eighth of the heap. */
  private static final long MAX_OBJECTS = Runtime.getRuntime().maxMemory() / 512;

  /** A call copies its text several times over on the way to the store. */
  private static final int MAX_BYTES =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 15);

  private final PrototypeMarshaller<T> strict;

  private RequestParser(PrototypeMarshaller<T> strict) {
    this.strict = strict;
  }

  /** The same service, with its requests parsed in this way. */
  static ServerServiceDefinition applyTo(ServerServiceDefinition service) {
    List<ServerMethodDefinition<?, ?>> methods =
        service.getMethods().stream()
            .<ServerMethodDefinition<?, ?>>map(RequestParser::withParser)
            .toList();
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(service.getServiceDescriptor().getName())
            .setSchemaDescriptor(service.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder rebuilt = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(rebuilt::addMethod);
    return rebuilt.build();
  }

  /** The same for a service that is not ours, and so does not look for the marks. */
  static ServerServiceDefinition guard(BindableService service) {
    return ServerInterceptors.intercept(applyTo(service.bindService()), new MarkedRequests());
  }

  static void checkParsed(Message request) {
    UnknownFieldSet unknown = request.getUnknownFields();
    if (unknown.isEmpty()) {
      return;
    }
    if (unknown.equals(TOO_COSTLY)) {
      throw Reason.INPUT_TOO_LARGE.refusal(
          "request: its parts are past the limit of %d, which the heap sets (-Xmx)", MAX_OBJECTS);
    }
    if (unknown.equals(TOO_LONG)) {
      throw Reason.INPUT_TOO_LARGE.refusal(
          "request: its bytes are past the limit of %d, which the heap sets (-Xmx)", MAX_BYTES);
    }
    if (unknown.equals(INFLATES_TOO_FAR)) {
      throw Reason.MESSAGE_TOO_LARGE.refusal(
          "request: once decompressed, it is past the limit on bytes (--max-message-bytes)");
    }
    if (unknown.equals(MALFORMED)) {
      throw new InvalidInputException(
          "request",
          "must be a valid %s with its text in UTF-8, but will not parse"
              .formatted(request.getDescriptorForType().getFullName()));
    }
  }

  private static <Q, R> ServerMethodDefinition<Q, R> withParser(
      ServerMethodDefinition<Q, R> method) {
    MethodDescriptor<Q, R> descriptor = method.getMethodDescriptor();
    var parser = new RequestParser<>((PrototypeMarshaller<Q>) descriptor.getRequestMarshaller());
    return ServerMethodDefinition.create(
        descriptor.toBuilder().setRequestMarshaller(parser).build(), method.getServerCallHandler());
  }

  @Override
  public InputStream stream(T value) {
    return strict.stream(value);
  }

  @Override
  public T parse(InputStream stream) {
    try {
      // An object takes at least two bytes, so a small message needs no count.
      if (stream instanceof KnownLength && stream.available() <= 2 * MAX_OBJECTS) {
        return strict.parse(stream);
      }
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        return marked(TOO_LONG);
      }
      long objects =
          WireCensus.objects(
              CodedInputStream.newInstance(bytes), prototype().getDescriptorForType());
      return objects > MAX_OBJECTS
          ? marked(TOO_COSTLY)
          : strict.getMessageClass().cast(prototype().getParserForType().parseFrom(bytes));
    } catch (IOException e) {
      return marked(MALFORMED);
    } catch (StatusRuntimeException e) {
      if (e.getCause() instanceof InvalidProtocolBufferException) {
        return marked(MALFORMED);
      }
      if (e.getStatus().getCode() == Status.Code.RESOURCE_EXHAUSTED) {
        return marked(INFLATES_TOO_FAR);
      }
      throw e;
    }
  }

  private Message prototype() {
    return (Message) Objects.requireNonNull(strict.getMessagePrototype());
  }

  private T marked(UnknownFieldSet mark) {
    return strict.getMessageClass().cast(prototype().toBuilder().setUnknownFields(mark).build());
  }

  // No request has a number in its first field.
  private static UnknownFieldSet mark(int value) {
    return UnknownFieldSet.newBuilder()
        .addField(1, UnknownFieldSet.Field.newBuilder().addFixed32(value).build())
        .build();
  }
}
