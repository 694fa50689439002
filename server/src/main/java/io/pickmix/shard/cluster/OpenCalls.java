package io.pickmix.shard.cluster;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.shard.Replies;
import io.pickmix.store.Leases;
import io.pickmix.wire.Reason;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The calls that this node has sent to slots. It bounds them, and sees that each ends exactly once,
 * though Pekko may lose the command or its reply. Any thread may call it.
 */
final class OpenCalls {
  static final int MAX_CALLS = 16_384;

  private static final Reply TOO_MANY =
      Replies.failure(
          Reason.OVERLOADED,
          "the calls in flight from this node are at the limit of %d, or at their share of the heap (-Xmx); retry after a pause"
              .formatted(MAX_CALLS));
  private static final Reply NO_ANSWER =
      Replies.failure(
          Reason.OWNER_UNAVAILABLE,
          "the learner's node does not answer; it is safe to repeat the call");

  private record Call(Parcel parcel, int bytes, long deadlineNanos, Consumer<Reply> onReply) {}

  private final long maxBytes;
  private final LongSupplier nanoTime;
  private final Map<Long, Call> calls = new ConcurrentHashMap<>();
  private final AtomicLong lastId = new AtomicLong();
  private final AtomicInteger count = new AtomicInteger();
  private final AtomicLong bytes = new AtomicLong();

  // Calls for a node known to be unreachable fail at once, and leave the room to the others.
  private final AtomicReferenceArray<@Nullable String> lastAnsweredBy =
      new AtomicReferenceArray<>(Leases.SLOTS);
  private final Set<String> unreachable = ConcurrentHashMap.newKeySet();

  private volatile boolean closed;

  OpenCalls(long maxBytes, LongSupplier nanoTime) {
    this.maxBytes = maxBytes;
    this.nanoTime = nanoTime;
  }

  /** Returns what to send, or null if the call was refused and is already answered. */
  @Nullable Parcel open(Command command, Consumer<Reply> onReply) {
    int slot = Leases.slotOf(command.getLearner());
    int size = command.getSerializedSize();
    Reply refusal = size > WireFormat.MAX_BYTES ? tooLarge("request", size) : admit(slot, size);
    if (refusal != null) {
      onReply.accept(refusal);
      return null;
    }
    Parcel parcel = new Parcel(slot, lastId.incrementAndGet(), command);
    long deadline = nanoTime.getAsLong() + patience(command).toNanos();
    calls.put(parcel.id(), new Call(parcel, size, deadline, onReply));
    if (closed) {
      // This call alone: its caller may hold one stream's lock, and another's reply takes
      // another's.
      end(parcel.id(), NO_ANSWER);
      return null;
    }
    return parcel;
  }

  static Reply tooLarge(String what, int size) {
    return Replies.failure(
        Reason.INPUT_TOO_LARGE,
        "the %s has %d bytes, past the limit of 16 MiB between nodes".formatted(what, size));
  }

  void answer(long id, Reply reply, String node) {
    Call call = calls.get(id);
    if (call != null) {
      lastAnsweredBy.set(call.parcel().slot(), node);
      end(id, reply);
    }
  }

  void markUnreachable(String node) {
    unreachable.add(node);
    endHopeless();
  }

  /** The node is reachable again, or has gone and its slots are about to move. */
  void forget(String node) {
    if (unreachable.contains(node)) {
      // A call to a slot that has never answered may have gone to that node too.
      calls.forEach(
          (id, call) -> {
            if (lastAnsweredBy.get(call.parcel().slot()) == null) {
              end(id, NO_ANSWER);
            }
          });
    }
    for (int slot = 0; slot < Leases.SLOTS; slot++) {
      if (node.equals(lastAnsweredBy.get(slot))) {
        lastAnsweredBy.set(slot, null);
      }
    }
    unreachable.remove(node);
  }

  /** Ends the calls that have waited too long, or wait for an unreachable node. */
  void endHopeless() {
    long now = nanoTime.getAsLong();
    calls.forEach(
        (id, call) -> {
          if (now - call.deadlineNanos() >= 0 || isUnreachable(call.parcel().slot())) {
            end(id, NO_ANSWER);
          }
        });
  }

  /** Ends every call, and from now on each that is opened. */
  void close() {
    closed = true;
    calls.keySet().forEach(id -> end(id, NO_ANSWER));
  }

  private @Nullable Reply admit(int slot, int size) {
    if (isUnreachable(slot)) {
      return NO_ANSWER;
    }
    boolean full = count.getAndIncrement() >= MAX_CALLS;
    // Judged by what was there before, so that the largest command can always get in.
    boolean heavy = bytes.getAndAdd(size) > maxBytes;
    if (full || heavy) {
      leave(size);
      return TOO_MANY;
    }
    return null;
  }

  private boolean isUnreachable(int slot) {
    String node = lastAnsweredBy.get(slot);
    return node != null && unreachable.contains(node);
  }

  private void end(long id, Reply reply) {
    Call call = calls.remove(id);
    if (call == null) {
      return;
    }
    call.parcel().empty();
    leave(call.bytes());
    try {
      call.onReply().accept(reply);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(OpenCalls.class).error("A reply could not be sent", e);
    }
  }

  private void leave(int size) {
    count.decrementAndGet();
    bytes.addAndGet(-size);
  }

  private static Duration patience(Command command) {
    return switch (command.getKindCase()) {
      case ROUND, CANCEL -> Duration.ofSeconds(5);
      case IMPORT_HISTORY -> Duration.ofMinutes(10);
      default -> Duration.ofSeconds(15);
    };
  }
}
