package io.pickmix.store;

import static io.pickmix.store.Changes.INCARNATION;
import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.checkpoint;
import static io.pickmix.store.Changes.creation;
import static io.pickmix.store.Changes.head;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;

class MemoryStoreTest extends StoreContract {
  @Override
  Store openEmpty() {
    return new MemoryStore(1 << 20);
  }

  @Example
  void dropsTheOldestRoundsOfAnyLearnerToStayWithinItsBudget() {
    store = new MemoryStore(9); // Three chunks.
    commit(creation("a"), creation("b"));
    commit(checkpoint("b", 2, 0, 10, 20));
    commit(checkpoint("a", 2, 0, 30, 40));
    assertThat(store.history("b", INCARNATION, 0).orElseThrow().endPosition()).isEqualTo(20);
    assertThat(store.history("a", INCARNATION, 0).orElseThrow().endPosition()).isEqualTo(30);
  }

  @Example
  void countsTheBytesOfSnapshotsAndLogs() {
    MemoryStore memory = (MemoryStore) store;
    commit(creation("a"));
    long created = memory.bytes();
    commit(append("a", 2));
    assertThat(memory.bytes()).isGreaterThan(created);
    commit(checkpoint("a", 3, 0, 10));
    assertThat(memory.bytes()).isEqualTo(created);
    commit(new Change.Delete(head("a", 3)));
    assertThat(memory.bytes()).isZero();
  }

  @Example
  void countsWhatTinyLearnersWithLongNamesReallyTake() {
    MemoryStore memory = (MemoryStore) store;
    commit(creation("x".repeat(2000)));
    assertThat(memory.bytes()).isGreaterThan(2200);
  }
}
