package io.pickmix.cli.serve;

import io.pickmix.store.MemoryStore;
import io.pickmix.store.Store;
import java.util.function.DoubleSupplier;

/** How the heap is divided. What is left over is for calls under way, and for the collector. */
final class HeapShares {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private HeapShares() {}

  /** For the learners that are loaded. */
  static long residentBytes(Store store) {
    return store.isDurable() ? HEAP / 2 : HEAP / 4;
  }

  /** The most items in one learner, which takes a few KiB for each while it is being saved. */
  static int items() {
    return (int) Math.min(Integer.MAX_VALUE, HEAP / 12_000);
  }

  /** For one learner's pending decisions. Its snapshot copies them a few times over. */
  static long pendingBytes() {
    return HEAP / 16;
  }

  /** For the rounds that a store in memory retains. */
  static long retainedRoundsBytes() {
    return HEAP / 10;
  }

  /** How full a store in memory is of learners, from 0 to 1. */
  static DoubleSupplier fullness(Store store) {
    return store instanceof MemoryStore memory ? () -> memory.bytes() / (HEAP / 4.0) : () -> 0;
  }
}
