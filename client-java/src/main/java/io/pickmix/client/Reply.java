package io.pickmix.client;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answer to a pipelined request, which belongs to the thread of its {@link RoundSession}. */
public final class Reply<T> {
  private final RoundStream stream;
  private final Consumer<Reply<T>> onFailureNoticed;
  private @Nullable T value;
  private @Nullable PickmixException failure;

  Reply(RoundStream stream, Consumer<Reply<T>> onFailureNoticed) {
    this.stream = stream;
    this.onFailureNoticed = onFailureNoticed;
  }

  /**
   * Waits for the answer, resuming the stream if need be.
   *
   * @throws PickmixException if the request failed
   */
  public T await() {
    while (value == null) {
      if (failure != null) {
        onFailureNoticed.accept(this);
        throw failure;
      }
      stream.settleOldest();
    }
    return value;
  }

  void complete(T answer) {
    value = answer;
  }

  void fail(PickmixException cause) {
    failure = cause;
  }
}
