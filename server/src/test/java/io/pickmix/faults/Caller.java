package io.pickmix.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.BlockingClientCall;
import io.pickmix.v1.Failure;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.OptimizerServiceGrpc.OptimizerServiceBlockingV2Stub;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * A client that repeats each call, at the next server, until it is answered. Unlike the project's
 * own client it tells whether it had to, which the history needs. One thread uses it.
 */
final class Caller implements AutoCloseable {
  private static final int ATTEMPT_SECONDS = 8;

  /** {@code repeated} means that an earlier attempt failed, and may have taken effect. */
  record Answer<T>(T value, boolean repeated) {}

  interface Call<T> {
    T make(OptimizerServiceBlockingV2Stub stub) throws StatusException, InterruptedException;
  }

  private final List<ManagedChannel> channels;
  private int current;
  private BlockingClientCall<StreamRoundsRequest, StreamRoundsResponse> stream;

  Caller(List<String> addresses, int first) {
    channels =
        addresses.stream()
            .map(at -> Grpc.newChannelBuilder(at, InsecureChannelCredentials.create()))
            .map(builder -> builder.directExecutor().maxInboundMessageSize(32 << 20).build())
            .toList();
    current = first % channels.size();
  }

  /** One attempt, with all the time that a slow machine needs. */
  <T> T once(Call<T> call) throws StatusException, InterruptedException {
    return call.make(stub().withDeadlineAfter(ServerProcess.PATIENCE.toSeconds(), SECONDS));
  }

  <T> Answer<T> call(Call<T> call) throws InterruptedException {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      try {
        return new Answer<>(
            call.make(stub().withDeadlineAfter(ATTEMPT_SECONDS, SECONDS)), attempt > 0);
      } catch (StatusException e) {
        requireRetryable(e);
        moveOn(start, e.getMessage());
      }
    }
  }

  /** Sends the requests down a stream without waiting between them. */
  List<Answer<StreamRoundsResponse>> exchange(List<StreamRoundsRequest> requests)
      throws InterruptedException {
    List<Answer<StreamRoundsResponse>> answers =
        new ArrayList<>(Collections.nCopies(requests.size(), null));
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      String trouble;
      try {
        trouble = sendUnanswered(requests, answers, attempt > 0);
      } catch (StatusException e) {
        requireRetryable(e);
        trouble = e.getMessage();
      } catch (TimeoutException e) {
        trouble = "no response";
      }
      if (!answers.contains(null)) {
        return answers;
      }
      moveOn(start, trouble);
    }
  }

  private String sendUnanswered(
      List<StreamRoundsRequest> requests,
      List<Answer<StreamRoundsResponse>> answers,
      boolean repeated)
      throws StatusException, InterruptedException, TimeoutException {
    if (stream == null) {
      stream = stub().streamRounds();
    }
    int[] unanswered =
        IntStream.range(0, requests.size()).filter(i -> answers.get(i) == null).toArray();
    for (int i : unanswered) {
      stream.write(requests.get(i), ATTEMPT_SECONDS, SECONDS);
    }
    String trouble = "";
    for (int i : unanswered) {
      StreamRoundsResponse response = stream.read(ATTEMPT_SECONDS, SECONDS);
      if (response == null) {
        return "the stream ended";
      } else if (!response.hasFailure()) {
        answers.set(i, new Answer<>(response, repeated));
      } else if (isRetryable(response.getFailure())) {
        trouble = response.getFailure().getMessage();
      } else {
        throw new AssertionError("a round was refused: " + response.getFailure());
      }
    }
    return trouble;
  }

  private static boolean isRetryable(Failure failure) {
    return failure.getCode() == Status.Code.UNAVAILABLE.value()
        || failure.getReason().equals("OVERLOADED");
  }

  /** A failure with no details comes from a broken connection, whatever its code. */
  private static void requireRetryable(StatusException e) {
    com.google.rpc.Status status = StatusProto.fromThrowable(e);
    if (status.getDetailsCount() > 0
        && e.getStatus().getCode() != Status.Code.UNAVAILABLE
        && e.getStatus().getCode() != Status.Code.RESOURCE_EXHAUSTED) {
      throw new AssertionError("a call was refused: " + e.getMessage(), e);
    }
  }

  private void moveOn(long startNanos, String trouble) {
    if (System.nanoTime() - startNanos > ServerProcess.PATIENCE.toNanos()) {
      throw new AssertionError("no server answers; the last failure was: " + trouble);
    }
    if (stream != null) {
      stream.cancel("moving on", null);
      stream = null;
    }
    current = (current + 1) % channels.size();
    channels.get(current).resetConnectBackoff();
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
  }

  private OptimizerServiceBlockingV2Stub stub() {
    return OptimizerServiceGrpc.newBlockingV2Stub(channels.get(current));
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
  }
}
