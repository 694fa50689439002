package io.pickmix.shard;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.wire.Reason;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what waits in one shard, in number, bytes and time. A command counts from when it is
 * admitted until it is answered.
 */
final class Admission {
  /** Parsed messages take many times their size on the wire. */
  private static final int HEAP_FOR_EACH_WAITING_BYTE = 32;

  /** Their number bounds these well enough, and one large import must not shut them out. */
  private static final int SMALL_COMMAND_BYTES = 1024;

  private final AtomicInteger commands = new AtomicInteger();
  private final AtomicLong bytes = new AtomicLong();
  private final int maxCommands;
  private final long maxBytes;
  private final long maxDelayNanos;
  private final Reply queueFull;
  private final Reply queueTooLarge;
  private final Reply shareUsed;
  private final Reply waitedTooLong;

  Admission(ShardRules rules) {
    maxCommands = rules.queueDepth().value();
    maxBytes = rules.residentBytes() / rules.shards() / HEAP_FOR_EACH_WAITING_BYTE;
    maxDelayNanos = rules.maxQueueDelay().toNanos();
    queueFull = overloaded("the shard's queue is at " + rules.queueDepth());
    queueTooLarge = overloaded("the shard's queue is at its share of the heap (-Xmx)");
    shareUsed = overloaded("this learner's calls take half of " + rules.queueDepth());
    waitedTooLong =
        overloaded(
            "the call waited past the limit of %d ms (--max-queue-delay)"
                .formatted(rules.maxQueueDelay().toMillis()));
  }

  int depth() {
    return commands.get();
  }

  /** Counts the command and returns null, or returns its refusal. Any thread may call it. */
  @Nullable Reply admit(Command command) {
    boolean full = commands.getAndIncrement() >= maxCommands;
    // Judged by what was there before, so that the largest message can always get in.
    boolean tooLarge = isLarge(command) && bytes.getAndAdd(command.getSerializedSize()) > maxBytes;
    if (full || tooLarge) {
      leave(command);
      return full ? queueFull : queueTooLarge;
    }
    return null;
  }

  /** Refuses a call whose learner already has this many waiting, so that others find room. */
  @Nullable Reply checkShare(int waiting) {
    return 2 * waiting >= maxCommands ? shareUsed : null;
  }

  @Nullable Reply checkDelay(Call call, long nowNanos) {
    return nowNanos - call.submittedNanos() > maxDelayNanos ? waitedTooLong : null;
  }

  void leave(Command command) {
    commands.decrementAndGet();
    if (isLarge(command)) {
      bytes.addAndGet(-command.getSerializedSize());
    }
  }

  private static boolean isLarge(Command command) {
    return command.getSerializedSize() > SMALL_COMMAND_BYTES;
  }

  private static Reply overloaded(String cause) {
    return Replies.failure(Reason.OVERLOADED, cause + "; retry after a pause");
  }
}
