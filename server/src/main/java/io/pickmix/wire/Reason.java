package io.pickmix.wire;

import com.google.errorprone.annotations.FormatMethod;
import com.google.rpc.Code;
import io.pickmix.v1.Failure;
import java.util.Locale;

/** Every way in which a call can fail. The names are part of the contract. */
public enum Reason {
  INVALID_ARGUMENT(Code.INVALID_ARGUMENT),
  INPUT_TOO_LARGE(Code.INVALID_ARGUMENT),
  UNSUPPORTED_BY_ALGORITHM(Code.INVALID_ARGUMENT),
  INFEASIBLE_BASELINE(Code.INVALID_ARGUMENT),
  LEARNER_NOT_FOUND(Code.NOT_FOUND),
  DECISION_NOT_FOUND(Code.NOT_FOUND),
  LEARNER_EXISTS(Code.ALREADY_EXISTS),
  NO_FEASIBLE_ACTION(Code.FAILED_PRECONDITION),
  DECISION_RULED_OUT(Code.FAILED_PRECONDITION),
  NOT_CORRECTABLE(Code.FAILED_PRECONDITION),
  CONFLICTING_HISTORY(Code.FAILED_PRECONDITION),
  REVISION_MISMATCH(Code.ABORTED),
  EXPORT_OVERTAKEN(Code.ABORTED),
  MESSAGE_TOO_LARGE(Code.RESOURCE_EXHAUSTED),
  TOO_MANY_LEARNERS(Code.RESOURCE_EXHAUSTED),
  TOO_MANY_PENDING(Code.RESOURCE_EXHAUSTED),
  TOO_MANY_STREAMS(Code.RESOURCE_EXHAUSTED),
  MEMORY_FULL(Code.RESOURCE_EXHAUSTED),
  OVERLOADED(Code.RESOURCE_EXHAUSTED),
  UNAUTHENTICATED(Code.UNAUTHENTICATED),
  PERMISSION_DENIED(Code.PERMISSION_DENIED),
  STORE_UNAVAILABLE(Code.UNAVAILABLE),
  OWNER_UNAVAILABLE(Code.UNAVAILABLE),
  SHUTTING_DOWN(Code.UNAVAILABLE),
  STATE_CORRUPT(Code.DATA_LOSS),
  INTERNAL(Code.INTERNAL);

  /** A status travels in headers, which clients cap at 8 KiB, twice and escaped. */
  private static final int MAX_MESSAGE_LENGTH = 500;

  private final Code code;

  Reason(Code code) {
    this.code = code;
  }

  public Code code() {
    return code;
  }

  public Failure failure(String message) {
    return Failure.newBuilder()
        .setCode(code.getNumber())
        .setReason(name())
        .setMessage(UserText.shorten(message, MAX_MESSAGE_LENGTH))
        .build();
  }

  /** An exception to throw, whose message is made as by {@link String#format}. */
  @FormatMethod
  public Refusal refusal(String format, Object... arguments) {
    return new Refusal(failure(String.format(Locale.ROOT, format, arguments)));
  }
}
