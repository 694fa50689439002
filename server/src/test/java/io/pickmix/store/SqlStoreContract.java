package io.pickmix.store;

import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.contents;
import static io.pickmix.store.Changes.creation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;

/** What every durable store does besides. */
abstract class SqlStoreContract extends StoreContract {
  /** Opens the same data again. */
  abstract Store reopen();

  void tamper(String statement) {
    ((SqlStore) store).write(sql -> sql.update(statement));
  }

  @Example
  void keepsWhatWasCommittedWhenOpenedAgain() {
    commit(creation("a"));
    commit(append("a", 2));
    store.close();
    store = reopen();
    assertThat(contents(store, "a")).isEqualTo("s1[e2]");
  }

  @Example
  void refusesANewerFormat() {
    tamper("UPDATE pickmix_format SET version = 99");
    store.close();
    assertThatThrownBy(this::reopen)
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll("format 99", "use a newer pickmix");
  }

  @Example
  void aCommitThatFailsPartWayChangesNothingAndTheNextOneWorks() {
    commit(creation("a"), creation("b"));
    tamper(
        "INSERT INTO pickmix_log SELECT 'b', 2, summary FROM pickmix_learner_heads WHERE name = 'b'");
    assertThatThrownBy(() -> store.commit(List.of(append("a", 2), append("b", 2))))
        .isInstanceOf(StoreException.class);
    assertThat(contents(store, "a")).isEqualTo("s1[]");
    commit(append("a", 2));
  }

  @Example
  void aLostLogEntryIsNotPassedOver() {
    commit(creation("a"));
    commit(append("a", 2));
    commit(append("a", 3));
    tamper("DELETE FROM pickmix_log WHERE version = 2");
    assertThat(store.load("a").orElseThrow().snapshot()).isEmpty();
  }

  @Example
  void failsCleanlyOnceClosed() {
    store.close();
    assertThatThrownBy(store::count).isInstanceOf(StoreException.class);
    assertThatThrownBy(store::probe).isInstanceOf(StoreException.class);
  }
}
