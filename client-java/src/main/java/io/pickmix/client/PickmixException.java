package io.pickmix.client;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.pickmix.v1.Failure;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call failed, after any retries. Catch a subclass for a kind of failure, or read {@link
 * #reason()} for the exact one. The message is for people, and may change between releases.
 */
public sealed class PickmixException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final String OVERLOADED = "OVERLOADED";

  private final Status.Code code;
  private final String reason;

  private PickmixException(Status status, String reason) {
    super(
        Objects.requireNonNullElse(status.getDescription(), status.getCode().name()),
        status.getCause());
    this.code = status.getCode();
    this.reason = reason;
  }

  /** The gRPC status code. */
  public Status.Code code() {
    return code;
  }

  /** The server's stable reason, such as {@code OVERLOADED}; empty if the server gave none. */
  public String reason() {
    return reason;
  }

  boolean isOverload() {
    return reason.equals(OVERLOADED);
  }

  /** For a caught InterruptedException: restores the thread's flag. */
  static PickmixException interrupted() {
    Thread.currentThread().interrupt();
    return of(Status.CANCELLED.withDescription("the thread was interrupted"), "");
  }

  static PickmixException of(Throwable failedCall) {
    return of(Status.fromThrowable(failedCall), reasonIn(StatusProto.fromThrowable(failedCall)));
  }

  static PickmixException of(Failure failure) {
    return of(
        Status.fromCodeValue(failure.getCode()).withDescription(failure.getMessage()),
        failure.getReason());
  }

  static PickmixException of(Status status, String reason) {
    return switch (status.getCode()) {
      case INVALID_ARGUMENT, OUT_OF_RANGE -> new InvalidRequest(status, reason);
      case NOT_FOUND -> new NotFound(status, reason);
      case ALREADY_EXISTS, ABORTED, FAILED_PRECONDITION -> new Conflict(status, reason);
      case UNAUTHENTICATED, PERMISSION_DENIED -> new AccessDenied(status, reason);
      case UNAVAILABLE, DEADLINE_EXCEEDED -> new Unavailable(status, reason);
      case RESOURCE_EXHAUSTED ->
          reason.equals(OVERLOADED)
              ? new Unavailable(status, reason)
              : new LimitExceeded(status, reason);
      default -> new PickmixException(status, reason);
    };
  }

  private static String reasonIn(com.google.rpc.@Nullable Status details) {
    if (details != null) {
      for (Any detail : details.getDetailsList()) {
        if (detail.is(ErrorInfo.class)) {
          try {
            return detail.unpack(ErrorInfo.class).getReason();
          } catch (InvalidProtocolBufferException e) {
            return "";
          }
        }
      }
    }
    return "";
  }

  /** The request breaks a rule, which the message names. Nothing changed. */
  public static final class InvalidRequest extends PickmixException {
    private static final long serialVersionUID = 1L;

    private InvalidRequest(Status status, String reason) {
      super(status, reason);
    }
  }

  /** There is no such learner or decision. */
  public static final class NotFound extends PickmixException {
    private static final long serialVersionUID = 1L;

    private NotFound(Status status, String reason) {
      super(status, reason);
    }
  }

  /** The name is taken by another spec, the revision has moved on, or no action is feasible. */
  public static final class Conflict extends PickmixException {
    private static final long serialVersionUID = 1L;

    private Conflict(Status status, String reason) {
      super(status, reason);
    }
  }

  /** The token is missing or unknown, or its role or prefix does not allow the call. */
  public static final class AccessDenied extends PickmixException {
    private static final long serialVersionUID = 1L;

    private AccessDenied(Status status, String reason) {
      super(status, reason);
    }
  }

  /** The request would pass one of the server's limits, which the message names. */
  public static final class LimitExceeded extends PickmixException {
    private static final long serialVersionUID = 1L;

    private LimitExceeded(Status status, String reason) {
      super(status, reason);
    }
  }

  /** No server answered in time. The call may have taken effect, and is safe to repeat. */
  public static final class Unavailable extends PickmixException {
    private static final long serialVersionUID = 1L;

    private Unavailable(Status status, String reason) {
      super(status, reason);
    }
  }
}
