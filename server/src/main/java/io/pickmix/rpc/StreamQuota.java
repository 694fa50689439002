package io.pickmix.rpc;

import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.Attributes;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerTransportFilter;
import io.pickmix.metrics.CallMeters;
import io.pickmix.v1.Failure;
import io.pickmix.wire.Limit;
import io.pickmix.wire.Reason;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Bounds the streaming calls, on each connection and in all. HTTP/2's own limit would leave a
 * client waiting with no word of why; this one refuses at once.
 */
final class StreamQuota extends ServerTransportFilter implements ServerInterceptor {
  private static final Attributes.Key<AtomicInteger> ON_CONNECTION =
      Attributes.Key.create("pickmix-open-streams");

  private final Limit perConnection;
  private final Limit inAll;
  private final CallMeters meters;
  private final AtomicInteger open = new AtomicInteger();

  /** Counted apart: they need no token, and must not use up the room of those who have one. */
  private final AtomicInteger healthWatches = new AtomicInteger();

  StreamQuota(Limit perConnection, Limit inAll, CallMeters meters) {
    this.perConnection = perConnection;
    this.inAll = inAll;
    this.meters = meters;
  }

  int open() {
    return open.get();
  }

  @Override
  public Attributes transportReady(Attributes connection) {
    return connection.toBuilder().set(ON_CONNECTION, new AtomicInteger()).build();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (call.getMethodDescriptor().getType() == MethodType.UNARY) {
      return next.startCall(call, headers);
    }
    AtomicInteger here = Objects.requireNonNull(call.getAttributes().get(ON_CONNECTION));
    AtomicInteger all = Authentication.isHealthCheck(call) ? healthWatches : open;
    boolean connectionFull = here.incrementAndGet() > perConnection.value();
    boolean serverFull = all.incrementAndGet() > inAll.value();
    Runnable giveBack =
        () -> {
          here.decrementAndGet();
          all.decrementAndGet();
        };
    if (connectionFull || serverFull) {
      giveBack.run();
      Failure failure =
          Reason.TOO_MANY_STREAMS.failure(
              "the open streams are at " + (connectionFull ? perConnection : inAll));
      meters.failed(failure);
      return Statuses.refuse(call, failure);
    }
    // A call's context is cancelled however the call ends.
    Context.current().addListener(context -> giveBack.run(), MoreExecutors.directExecutor());
    return next.startCall(call, headers);
  }
}
