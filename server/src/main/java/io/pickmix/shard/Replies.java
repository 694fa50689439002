package io.pickmix.shard;

import io.pickmix.internal.v1.Reply;
import io.pickmix.v1.Failure;
import io.pickmix.wire.Reason;

/** The replies that carry no result. */
public final class Replies {
  static final Reply DONE = Reply.getDefaultInstance();

  /** The cause is in the log: it may name paths and hosts that are not the caller's business. */
  public static final Reply STORE_UNAVAILABLE =
      failure(Reason.STORE_UNAVAILABLE, "the store is failing; it is safe to repeat the call");

  public static final Reply NOT_OWNER =
      failure(
          Reason.OWNER_UNAVAILABLE,
          "the learner is moving to another node; it is safe to repeat the call");

  public static final Reply SHUTTING_DOWN =
      failure(Reason.SHUTTING_DOWN, "the server is stopping; it is safe to repeat the call");

  public static final Reply INTERNAL =
      failure(Reason.INTERNAL, "the call met a fault; see the server's log");

  static final Reply OUT_OF_MEMORY =
      failure(
          Reason.MEMORY_FULL,
          "learner: the heap ran out during its call; raise -Xmx, or delete the learner");

  private Replies() {}

  public static Reply failure(Reason reason, String message) {
    return failure(reason.failure(message));
  }

  public static Reply failure(Failure failure) {
    return Reply.newBuilder().setFailure(failure).build();
  }
}
