package io.pickmix.shard;

import io.pickmix.wire.Limit;
import io.pickmix.wire.Reason;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;

/** Whether the store has room for more. Any thread may call it. */
public final class Capacity {
  /** Creation stops earlier than play, so that the learners that exist can go on. */
  private static final double FULL_FOR_CREATION = 0.7;

  private final Limit maxLearners;
  private final DoubleSupplier memoryUsed;
  private final AtomicLong learners = new AtomicLong();
  private final AtomicLong turnover = new AtomicLong();

  /**
   * Starts from no learners; see {@link #recount}.
   *
   * @param memoryUsed the share of its heap allowance that the store has used; 0 for one on disk
   */
  public Capacity(Limit maxLearners, DoubleSupplier memoryUsed) {
    this.maxLearners = maxLearners;
    this.memoryUsed = memoryUsed;
  }

  /** How many learners are stored. In a cluster it lags by a few seconds. */
  public long learners() {
    return learners.get();
  }

  /** Corrects the count, which other nodes and failed commits put out. */
  public void recount(long stored) {
    learners.set(stored);
  }

  void addLearner() {
    checkMemory(FULL_FOR_CREATION);
    if (learners.incrementAndGet() > maxLearners.value()) {
      learners.decrementAndGet();
      throw Reason.TOO_MANY_LEARNERS.refusal("name: the learners are at %s", maxLearners);
    }
  }

  void removeLearner() {
    learners.decrementAndGet();
  }

  /** Call it once a creation or a deletion has ended, whether or not it was stored. */
  void noteTurnover() {
    turnover.incrementAndGet();
  }

  /** While this stays the same, nothing that this server does can put the count out. */
  long turnover() {
    return turnover.get();
  }

  /** Call it before anything that makes a learner larger. */
  void checkRoomToGrow() {
    checkMemory(1);
  }

  private void checkMemory(double full) {
    if (memoryUsed.getAsDouble() >= full) {
      throw Reason.MEMORY_FULL.refusal(
          "the learners fill the heap that --in-memory may use; delete some, raise -Xmx, or use"
              + " --data-dir");
    }
  }
}
