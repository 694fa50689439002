package io.pickmix.rpc;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.health.v1.HealthGrpc;
import io.pickmix.access.Authenticator;
import io.pickmix.access.Grant;
import io.pickmix.metrics.CallMeters;
import io.pickmix.v1.Failure;
import io.pickmix.wire.Reason;
import java.util.Objects;
import java.util.Optional;

/** Refuses any call but a health check whose token is unknown, before its messages are read. */
final class Authentication implements ServerInterceptor {
  private static final Context.Key<Grant> GRANT = Context.key("pickmix-grant");
  private static final Metadata.Key<String> HEADER =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  private static final Failure UNKNOWN_TOKEN =
      Reason.UNAUTHENTICATED.failure(
          "authorization: must be \"Bearer TOKEN\" with a token that the server knows");

  private final Authenticator authenticator;
  private final CallMeters meters;

  Authentication(Authenticator authenticator, CallMeters meters) {
    this.authenticator = authenticator;
    this.meters = meters;
  }

  /** What the caller of the current call may do. */
  static Grant grant() {
    return Objects.requireNonNull(GRANT.get());
  }

  static boolean isHealthCheck(ServerCall<?, ?> call) {
    return HealthGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName());
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (isHealthCheck(call)) {
      return next.startCall(call, headers);
    }
    Optional<Grant> grant = authenticator.authenticate(headers.get(HEADER));
    if (grant.isEmpty()) {
      meters.failed(UNKNOWN_TOKEN);
      return Statuses.refuse(call, UNKNOWN_TOKEN);
    }
    return Contexts.interceptCall(
        Context.current().withValue(GRANT, grant.get()), call, headers, next);
  }
}
