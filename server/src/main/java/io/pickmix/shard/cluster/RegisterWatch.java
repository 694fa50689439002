package io.pickmix.shard.cluster;

import io.pickmix.store.ClusterRegister.Entry;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a live cluster from a dead one by watching its beats, so no two clocks need agree. */
final class RegisterWatch {
  static final Duration SILENCE = Duration.ofSeconds(10);

  private final Supplier<Entry> register;
  private final LongSupplier nanoTime;
  private @Nullable Entry last;
  private long sinceNanos;
  private boolean abandoned;

  RegisterWatch(Supplier<Entry> register, LongSupplier nanoTime) {
    this.register = register;
    this.nanoTime = nanoTime;
  }

  /** If the read fails the count of silence starts again: the members could not beat either. */
  Entry look() {
    Entry previous = last;
    last = null;
    abandoned = false;
    long before = nanoTime.getAsLong();
    Entry entry = register.get();
    if (!entry.equals(previous)) {
      sinceNanos = nanoTime.getAsLong();
    }
    last = entry;
    abandoned = entry.contact().isEmpty() || before - sinceNanos >= SILENCE.toNanos();
    return entry;
  }

  /** Whether, at the last look, no cluster was alive. */
  boolean isAbandoned() {
    return abandoned;
  }
}
