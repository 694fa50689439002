package io.pickmix.client;

import io.grpc.StatusRuntimeException;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.OptimizerServiceGrpc.OptimizerServiceBlockingStub;
import java.time.Duration;
import java.util.function.Function;

/** Makes calls, repeating each until it has an answer or its deadline passes. Thread-safe. */
record Caller(
    Endpoints endpoints, Duration deadline, Duration connectTimeout, Withdrawals withdrawals) {
  /** As good as for ever, and still countable in nanoseconds. */
  static final Duration LONGEST = Duration.ofDays(36_500);

  Caller(Endpoints endpoints, Duration deadline, Duration connectTimeout) {
    this(endpoints, deadline, connectTimeout, new Withdrawals());
  }

  static Duration requirePositive(String name, Duration duration) {
    if (duration.isNegative() || duration.isZero()) {
      throw new IllegalArgumentException(name + ": must be above 0, but is " + duration);
    }
    return duration.compareTo(LONGEST) > 0 ? LONGEST : duration;
  }

  Caller withDeadline(Duration other) {
    return new Caller(endpoints, requirePositive("deadline", other), connectTimeout, withdrawals);
  }

  /** Starts the clock of one call. */
  Attempts attempts() {
    return new Attempts(endpoints, deadline, connectTimeout);
  }

  <T> T call(Function<OptimizerServiceBlockingStub, T> rpc) {
    return call(attempts(), rpc);
  }

  <T> T call(Attempts attempts, Function<OptimizerServiceBlockingStub, T> rpc) {
    while (true) {
      Endpoint endpoint = attempts.connect();
      var stub = OptimizerServiceGrpc.newBlockingStub(endpoint.channel());
      try {
        return rpc.apply(stub.withDeadline(attempts.deadline()));
      } catch (StatusRuntimeException e) {
        attempts.failed(endpoint, PickmixException.of(e));
      }
    }
  }
}
