package io.pickmix.client;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.ConnectivityState;
import io.grpc.Deadline;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** A client's servers, of which one is in use at a time. Thread-safe. */
final class Endpoints {
  private static final int CONNECT_SECONDS = 5;

  private final List<Endpoint> all;
  private final AtomicReference<Endpoint> current;
  private volatile boolean everReached;
  private volatile boolean closed;

  Endpoints(List<Endpoint> all) {
    this.all = all;
    this.current = new AtomicReference<>(all.get(0));
  }

  int size() {
    return all.size();
  }

  boolean everReached() {
    return everReached;
  }

  Endpoint current() {
    if (closed) {
      throw new IllegalStateException("the client is closed");
    }
    return requireNonNull(current.get());
  }

  /** As {@link Endpoint#connect}, but does not wait long for one server while there are others. */
  ConnectivityState connect(Endpoint endpoint, Deadline deadline) {
    ConnectivityState state =
        endpoint.connect(size() == 1 ? deadline : deadline.minimum(connectDeadline()));
    if (state == ConnectivityState.READY && !everReached) {
      everReached = true;
    }
    return state;
  }

  /** Moves on to the next server, unless another call has already left this one. */
  void leave(Endpoint failed) {
    failed.reconnectSoon();
    current.compareAndSet(failed, all.get((all.indexOf(failed) + 1) % size()));
  }

  /** Or the last one tried, if none can be reached. */
  Endpoint firstReachable() {
    Endpoint endpoint = current();
    for (int i = 1;
        i < size() && connect(endpoint, connectDeadline()) != ConnectivityState.READY;
        i++) {
      leave(endpoint);
      endpoint = current();
    }
    return endpoint;
  }

  void close() {
    closed = true;
    all.forEach(Endpoint::close);
  }

  private static Deadline connectDeadline() {
    return Deadline.after(CONNECT_SECONDS, SECONDS);
  }
}
