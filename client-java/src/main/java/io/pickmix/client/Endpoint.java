package io.pickmix.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ConnectivityState;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.stub.MetadataUtils;
import java.util.concurrent.CountDownLatch;

/** The connection to one server. */
final class Endpoint {
  // Replies can be larger than the 16 MiB that a server accepts by default.
  private static final int MAX_REPLY_BYTES = 64 << 20;

  private final String address;
  private final ManagedChannel channel;

  Endpoint(String address, ManagedChannel channel) {
    this.address = address;
    this.channel = channel;
  }

  static Endpoint at(Address address, ChannelCredentials credentials, Metadata headers) {
    return new Endpoint(
        address.toString(),
        builder(address, credentials)
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
            .maxInboundMessageSize(MAX_REPLY_BYTES)
            // Finds a frozen server within 15 s. A server permits a ping every 5 s.
            .keepAliveTime(11, SECONDS)
            .keepAliveTimeout(4, SECONDS)
            .build());
  }

  private static ManagedChannelBuilder<?> builder(Address address, ChannelCredentials credentials) {
    try {
      return Grpc.newChannelBuilderForAddress(address.host(), address.port(), credentials);
    } catch (RuntimeException e) {
      // gRPC reports a damaged certificate with an exception that is not public.
      throw new IllegalArgumentException(
          "cannot set up a connection to " + address + ": " + e.getMessage(), e);
    }
  }

  String address() {
    return address;
  }

  Channel channel() {
    return channel;
  }

  /** Returns READY, TRANSIENT_FAILURE or SHUTDOWN, or another state if time runs out first. */
  ConnectivityState connect(Deadline deadline) {
    ConnectivityState state = channel.getState(true);
    while (state == ConnectivityState.IDLE || state == ConnectivityState.CONNECTING) {
      CountDownLatch changed = new CountDownLatch(1);
      channel.notifyWhenStateChanged(state, changed::countDown);
      try {
        if (!changed.await(deadline.timeRemaining(NANOSECONDS), NANOSECONDS)) {
          break;
        }
      } catch (InterruptedException e) {
        throw PickmixException.interrupted();
      }
      state = channel.getState(true);
    }
    return state;
  }

  /** Overrides gRPC's own backoff, which grows to two minutes and would outlast a deadline. */
  void reconnectSoon() {
    channel.resetConnectBackoff();
  }

  PickmixException timedOut() {
    String message = "the server at " + address + " did not answer in time";
    return PickmixException.of(Status.DEADLINE_EXCEEDED.withDescription(message), "");
  }

  void close() {
    channel.shutdownNow();
  }
}
