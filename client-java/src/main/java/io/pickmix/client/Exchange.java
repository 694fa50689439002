package io.pickmix.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;

/** One streaming call, read by blocking, with a deadline for each read and none for the whole. */
final class Exchange<Q, R> implements AutoCloseable {
  private final Endpoint endpoint;
  private final ClientCall<Q, R> call;

  /** Each gives a response, gives nothing at the stream's end, or throws its failure. */
  private final BlockingQueue<Supplier<Optional<R>>> events = new LinkedBlockingQueue<>();

  /** Starts the call. At most {@code readAhead} responses wait in memory. */
  Exchange(Endpoint endpoint, MethodDescriptor<Q, R> method, int readAhead) {
    this.endpoint = endpoint;
    // The listener only queues, so it may run on the transport's thread.
    this.call = endpoint.channel().newCall(method, CallOptions.DEFAULT.withExecutor(Runnable::run));
    call.start(new Listener(), new Metadata());
    call.request(readAhead);
  }

  Endpoint endpoint() {
    return endpoint;
  }

  /** Never blocks or fails: a broken stream shows at {@link #receive}. */
  void send(Q request) {
    call.sendMessage(request);
  }

  void finishSending() {
    call.halfClose();
  }

  /** The next response, or nothing if the server has ended the stream in good order. */
  Optional<R> receive(Deadline deadline) {
    Supplier<Optional<R>> event;
    try {
      event = events.poll(deadline.timeRemaining(NANOSECONDS), NANOSECONDS);
    } catch (InterruptedException e) {
      throw PickmixException.interrupted();
    }
    if (event == null) {
      throw endpoint.timedOut();
    }
    call.request(1);
    return event.get();
  }

  @Override
  public void close() {
    call.cancel("closed by the client", null);
  }

  private final class Listener extends ClientCall.Listener<R> {
    @Override
    public void onMessage(R response) {
      events.add(() -> Optional.of(response));
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      events.add(
          () -> {
            if (status.isOk()) {
              return Optional.empty();
            }
            throw PickmixException.of(status.asRuntimeException(trailers));
          });
    }
  }
}
