package io.pickmix.shard.cluster;

import io.pickmix.internal.v1.Command;
import org.jspecify.annotations.Nullable;

/**
 * A message to a slot. Its sender empties it on giving up, so that one which lingers in a buffer
 * while a slot moves holds no memory, and does not run long after its call has failed.
 */
final class Parcel {
  private final int slot;
  private final long id;
  private volatile @Nullable Command command;

  Parcel(int slot, long id, @Nullable Command command) {
    this.slot = slot;
    this.id = id;
    this.command = command;
  }

  /** Starts the slot, if it is running nowhere. */
  static Parcel wakeUp(int slot) {
    return new Parcel(slot, 0, null);
  }

  int slot() {
    return slot;
  }

  long id() {
    return id;
  }

  @Nullable Command command() {
    return command;
  }

  void empty() {
    command = null;
  }
}
