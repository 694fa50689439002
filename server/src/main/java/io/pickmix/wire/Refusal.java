package io.pickmix.wire;

import io.pickmix.space.InvalidInputException;
import io.pickmix.space.NoFeasibleActionException;
import io.pickmix.v1.Failure;
import java.util.Optional;

/** A call that the server turns down, having changed nothing. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Failure failure;

  public Refusal(Failure failure) {
    // An answer and not a fault, and common under overload: no stack trace.
    super(failure.getMessage(), null, false, false);
    this.failure = failure;
  }

  public Failure failure() {
    return failure;
  }

  /** What to tell the caller, if the exception is a verdict on the call and not a fault. */
  public static Optional<Failure> failureOf(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof Refusal refusal) {
      return Optional.of(refusal.failure);
    } else if (thrown instanceof InvalidInputException) {
      return Optional.of(Reason.INVALID_ARGUMENT.failure(message));
    } else if (thrown instanceof NoFeasibleActionException) {
      return Optional.of(Reason.NO_FEASIBLE_ACTION.failure(message));
    }
    return Optional.empty();
  }
}
