package io.pickmix.store;

import static io.pickmix.store.Changes.bytes;
import static io.pickmix.store.Changes.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The plainest reading of {@link Store}'s contract. */
final class StoreModel {
  static final List<String> NAMES = List.of("A", "a", "a/b");

  enum Kind {
    CREATE,
    APPEND,
    CHECKPOINT,
    DELETE,
    CHECK
  }

  enum Flaw {
    BEHIND,
    AHEAD,
    OTHER_INCARNATION
  }

  /** A change, relative to whatever is stored when its turn comes. */
  record Step(String name, Kind kind, @Nullable Flaw flaw, int number) {}

  private static final class Learner {
    Head head;
    String snapshot;
    final List<String> log = new ArrayList<>();
    final NavigableMap<Long, String> history = new TreeMap<>();
  }

  private final NavigableMap<String, Learner> learners = new TreeMap<>();
  private long serial;

  Change toChange(Step step) {
    serial++;
    Learner learner = learners.get(step.name());
    byte[] payload = bytes("payload " + serial);
    if (step.kind() == Kind.CREATE || (learner == null && step.flaw() == null)) {
      return new Change.Create(new Head(step.name(), serial, 1, step.number(), payload), payload);
    }
    long incarnation =
        learner == null || step.flaw() == Flaw.OTHER_INCARNATION ? 0 : learner.head.incarnation();
    long version = learner == null ? 1 : learner.head.version();
    version += step.flaw() == Flaw.BEHIND ? -1 : step.flaw() == Flaw.AHEAD ? 1 : 0;
    Head same = new Head(step.name(), incarnation, version, step.number(), payload);
    Head next = new Head(step.name(), incarnation, version + 1, step.number(), payload);
    List<HistoryChunk> chunks =
        List.of(new HistoryChunk(2 * serial, payload), new HistoryChunk(2 * serial + 1, payload));
    return switch (step.kind()) {
      case DELETE -> new Change.Delete(same);
      case CHECK -> new Change.Check(same);
      case CHECKPOINT ->
          new Change.Checkpoint(next, payload, chunks, 2 * serial - 3L * step.number());
      default -> new Change.Append(next, payload);
    };
  }

  boolean apply(Change change) {
    Head head = change.head();
    Learner learner = learners.get(head.name());
    if (change instanceof Change.Create create) {
      Learner created = new Learner();
      created.head = head;
      created.snapshot = text(create.snapshot());
      return learners.putIfAbsent(head.name(), created) == null;
    }
    if (learner == null || learner.head.incarnation() != head.incarnation()) {
      return false;
    }
    long ahead = head.version() - learner.head.version();
    if (change instanceof Change.Append append && ahead == 1) {
      learner.head = head;
      learner.log.add(text(append.entry()));
    } else if (change instanceof Change.Checkpoint checkpoint && ahead == 1) {
      learner.head = head;
      learner.snapshot = text(checkpoint.snapshot());
      learner.log.clear();
      checkpoint.history().forEach(c -> learner.history.put(c.endPosition(), text(c.rounds())));
      learner.history.headMap(checkpoint.dropThrough(), true).clear();
    } else if (change instanceof Change.Delete && ahead == 0) {
      learners.remove(head.name());
    } else {
      return change instanceof Change.Check && ahead == 0;
    }
    return true;
  }

  void assertMatches(Store store) {
    List<Head> heads = learners.values().stream().map(learner -> learner.head).toList();
    assertThat(store.count()).isEqualTo(heads.size());
    assertThat(store.list("", "", 2).stream().map(StoreModel::describe))
        .containsExactlyElementsOf(heads.stream().limit(2).map(StoreModel::describe).toList());
    assertThat(store.due(4, "A", 1))
        .isEqualTo(
            heads.stream()
                .filter(head -> head.nextExpiryMillis() <= 4 && !head.name().equals("A"))
                .limit(1)
                .map(Head::name)
                .toList());
    for (String name : NAMES) {
      Learner learner = learners.get(name);
      assertThat(Changes.contents(store, name))
          .isEqualTo(learner == null ? "missing" : learner.snapshot + learner.log);
      if (learner != null) {
        assertThat(describe(store.head(name).orElseThrow())).isEqualTo(describe(learner.head));
        assertThat(history(store, learner.head)).isEqualTo(learner.history);
      }
    }
  }

  private static NavigableMap<Long, String> history(Store store, Head head) {
    NavigableMap<Long, String> found = new TreeMap<>();
    var chunk = store.history(head.name(), head.incarnation(), 0);
    while (chunk.isPresent()) {
      found.put(chunk.get().endPosition(), text(chunk.get().rounds()));
      chunk = store.history(head.name(), head.incarnation(), found.lastKey());
    }
    return found;
  }

  private static String describe(Head head) {
    return "%s %d %d %d %s"
        .formatted(
            head.name(),
            head.incarnation(),
            head.version(),
            head.nextExpiryMillis(),
            text(head.summary()));
  }
}
