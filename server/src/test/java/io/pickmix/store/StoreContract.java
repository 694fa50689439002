package io.pickmix.store;

import static io.pickmix.store.Changes.INCARNATION;
import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.bytes;
import static io.pickmix.store.Changes.checkpoint;
import static io.pickmix.store.Changes.contents;
import static io.pickmix.store.Changes.creation;
import static io.pickmix.store.Changes.head;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** What every store does. */
abstract class StoreContract {
  Store store;

  abstract Store openEmpty() throws Exception;

  @BeforeProperty
  void open() throws Exception {
    store = openEmpty();
  }

  @AfterProperty
  void close() throws Exception {
    store.close();
  }

  void commit(Change... changes) {
    assertThat(store.commit(List.of(changes))).isEmpty();
  }

  @Example
  void aCheckpointReplacesTheSnapshotAndEmptiesTheLog() {
    commit(creation("a"));
    commit(append("a", 2));
    commit(append("a", 3));
    assertThat(contents(store, "a")).isEqualTo("s1[e2, e3]");
    commit(checkpoint("a", 4, 0));
    commit(append("a", 5));
    assertThat(contents(store, "a")).isEqualTo("s4[e5]");
  }

  @Example
  void aStaleWriterIsRefusedEvenAfterCompactionWhileTheRestOfItsCommitIsApplied() {
    commit(creation("a"), creation("b"));
    commit(append("a", 2));
    commit(checkpoint("a", 3, 0));
    assertThat(store.commit(List.of(append("a", 2), append("b", 2)))).containsExactly("a");
    assertThat(contents(store, "a")).isEqualTo("s3[]");
    assertThat(contents(store, "b")).isEqualTo("s1[e2]");
  }

  @Example
  void aNewLearnerOfAnOldNameInheritsNothing() {
    commit(creation("a"));
    commit(checkpoint("a", 2, 0, 10));
    commit(append("a", 3));
    commit(new Change.Delete(head("a", 3)));
    commit(new Change.Create(new Head("a", 8, 1, Long.MAX_VALUE, bytes("")), bytes("new")));
    assertThat(store.commit(List.of(append("a", 2)))).containsExactly("a");
    assertThat(contents(store, "a")).isEqualTo("new[]");
    assertThat(store.history("a", 8, 0)).isEmpty();
    assertThat(store.history("a", INCARNATION, 0)).isEmpty();
  }

  @Example
  void listsInByteOrderAndTakesAPrefixLiterally() {
    commit(
        Stream.of("b", "a_1", "a-1", "B", "ax1", "a/1", "a")
            .map(Changes::creation)
            .toArray(Change[]::new));
    assertThat(names("", "")).containsExactly("B", "a", "a-1", "a/1", "a_1", "ax1", "b");
    assertThat(names("a_", "")).containsExactly("a_1");
    assertThat(names("a", "a")).containsExactly("a-1", "a/1", "a_1", "ax1");
    assertThat(names("%", "")).isEmpty();
  }

  @Example
  void textThatNoNameCanHoldIsStillAValidQuery() {
    commit(creation("a"), creation("ab"), creation("b"));
    assertThat(names("a\0", "")).isEmpty();
    assertThat(names("", "a\0z")).containsExactly("ab", "b");
    assertThat(names("", "aé")).containsExactly("b");
    assertThat(store.load("a\0")).isEmpty();
  }

  @Example
  void keepsEmptyAndLargeValuesExactly() {
    byte[] large = new byte[5 << 20];
    new Random(1).nextBytes(large);
    commit(new Change.Create(new Head("a", INCARNATION, 1, 0, new byte[0]), large));
    assertThat(store.head("a").orElseThrow().summary()).isEmpty();
    commit(new Change.Append(head("a", 2), new byte[0]));
    store.probe();
    StoredLearner stored = store.load("a").orElseThrow();
    assertThat(stored.snapshot()).isEqualTo(large);
    assertThat(stored.log()).containsExactly(new byte[0]);
  }

  @Example
  void ofRivalWritersExactlyOneWinsEachVersionAndReadersSeeWholeCommits() throws Exception {
    int last = 60;
    commit(creation("a"));
    Callable<Integer> rival =
        () -> {
          int wins = 0;
          while (true) {
            StoredLearner seen = store.load("a").orElseThrow();
            long version = seen.head().version();
            assertThat(Changes.text(seen.snapshot()))
                .isEqualTo("s" + (version - seen.log().size()));
            if (version == last) {
              return wins;
            }
            Change next =
                version % 4 == 0 ? checkpoint("a", version + 1, 0) : append("a", version + 1);
            wins += store.commit(List.of(next)).isEmpty() ? 1 : 0;
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      int wins = 0;
      for (Future<Integer> result : threads.invokeAll(List.of(rival, rival, rival, rival))) {
        wins += result.get();
      }
      assertThat(wins).isEqualTo(last - 1);
    } finally {
      threads.shutdownNow();
    }
  }

  @Property(tries = 20, seed = "4")
  void behavesAsASimpleModelDoes(@ForAll("commits") List<List<StoreModel.Step>> commits) {
    for (Head leftOver : store.list("", "", 100)) {
      commit(new Change.Delete(leftOver));
    }
    StoreModel model = new StoreModel();
    for (List<StoreModel.Step> steps : commits) {
      List<Change> changes = steps.stream().map(model::toChange).toList();
      List<String> refused = new ArrayList<>();
      for (Change change : changes) {
        if (!model.apply(change)) {
          refused.add(change.head().name());
        }
      }
      assertThat(store.commit(changes)).containsExactlyInAnyOrderElementsOf(refused);
      model.assertMatches(store);
    }
  }

  @Provide
  Arbitrary<List<List<StoreModel.Step>>> commits() {
    return Combinators.combine(
            Arbitraries.of(StoreModel.NAMES),
            Arbitraries.of(StoreModel.Kind.class),
            Arbitraries.of(StoreModel.Flaw.class).injectNull(0.7),
            Arbitraries.integers().between(0, 9))
        .as(StoreModel.Step::new)
        .list()
        .ofMaxSize(StoreModel.NAMES.size())
        .uniqueElements(StoreModel.Step::name)
        .list()
        .ofMinSize(10)
        .ofMaxSize(25);
  }

  private List<String> names(String prefix, String afterName) {
    return store.list(prefix, afterName, 100).stream().map(Head::name).toList();
  }
}
