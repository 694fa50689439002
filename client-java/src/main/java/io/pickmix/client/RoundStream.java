package io.pickmix.client;

import io.grpc.Status;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * StreamRounds, resumed when it breaks. It has no thread: its user's thread does the work.
 *
 * <p>A request is kept until it is answered, and a new stream starts with all those kept, in order.
 * That repeats nothing: the server knows an observation by its decision's id, and a decide by its
 * request id. It forgets a request id once the decision is observed, but a decision whose answer
 * never came cannot have been observed, since only that answer has its id.
 */
final class RoundStream {
  static final int WINDOW = 256;

  private record Unanswered(
      StreamRoundsRequest request,
      Consumer<StreamRoundsResponse> onAnswer,
      Consumer<PickmixException> onFailure) {}

  private final Caller caller;
  private final Deque<Unanswered> unanswered = new ArrayDeque<>();
  private @Nullable Exchange<StreamRoundsRequest, StreamRoundsResponse> exchange;

  RoundStream(Caller caller) {
    this.caller = caller;
  }

  /** Sends a request, after waiting for an answer if the window is full. */
  void send(
      StreamRoundsRequest request,
      Consumer<StreamRoundsResponse> onAnswer,
      Consumer<PickmixException> onFailure) {
    if (unanswered.size() >= WINDOW) {
      settleOldest();
    }
    unanswered.add(new Unanswered(request, onAnswer, onFailure));
    if (exchange != null) {
      exchange.send(request);
      return;
    }
    try {
      open(caller.attempts());
    } catch (PickmixException e) {
      failAll(e);
    }
  }

  boolean isSettled() {
    return unanswered.isEmpty();
  }

  /** Waits for the oldest request's answer. If none can be had, every waiting request fails. */
  void settleOldest() {
    StreamRoundsResponse response;
    try {
      response = receive(caller.attempts());
    } catch (PickmixException e) {
      failAll(e);
      return;
    }
    Unanswered oldest = unanswered.remove();
    if (response.hasFailure()) {
      oldest.onFailure().accept(PickmixException.of(response.getFailure()));
    } else {
      oldest.onAnswer().accept(response);
    }
  }

  /** Ends the call in good order. Every request has been answered. */
  void finish() {
    if (exchange != null) {
      exchange.finishSending();
      exchange = null;
    }
  }

  private StreamRoundsResponse receive(Attempts attempts) {
    while (true) {
      var current = exchange == null ? open(attempts) : exchange;
      try {
        return requireFinal(current.receive(attempts.deadline()).orElseThrow(RoundStream::ended));
      } catch (PickmixException e) {
        drop();
        attempts.failed(current.endpoint(), e);
      }
    }
  }

  private Exchange<StreamRoundsRequest, StreamRoundsResponse> open(Attempts attempts) {
    var opened =
        new Exchange<>(attempts.connect(), OptimizerServiceGrpc.getStreamRoundsMethod(), WINDOW);
    unanswered.forEach(waiting -> opened.send(waiting.request()));
    exchange = opened;
    return opened;
  }

  private void failAll(PickmixException failure) {
    while (!unanswered.isEmpty()) {
      unanswered.remove().onFailure().accept(failure);
    }
  }

  private void drop() {
    if (exchange != null) {
      exchange.close();
      exchange = null;
    }
  }

  /** A failure that is worth retrying is treated as a broken stream, which keeps the order. */
  private static StreamRoundsResponse requireFinal(StreamRoundsResponse response) {
    if (response.hasFailure()
        && PickmixException.of(response.getFailure()) instanceof PickmixException.Unavailable e) {
      throw e;
    }
    return response;
  }

  private static PickmixException ended() {
    return PickmixException.of(Status.UNAVAILABLE.withDescription("it ended the stream"), "");
  }
}
