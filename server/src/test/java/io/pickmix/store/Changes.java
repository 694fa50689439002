package io.pickmix.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Changes to test with, and stored state as text that can be compared. */
final class Changes {
  static final long INCARNATION = -7_000_000_000L;

  private Changes() {}

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }

  static Head head(String name, long version) {
    return new Head(name, INCARNATION, version, Long.MAX_VALUE, bytes("summary " + version));
  }

  static Change creation(String name) {
    return new Change.Create(head(name, 1), bytes("s1"));
  }

  static Change append(String name, long version) {
    return new Change.Append(head(name, version), bytes("e" + version));
  }

  static Change checkpoint(String name, long version, long dropThrough, long... chunkEnds) {
    List<HistoryChunk> chunks =
        Arrays.stream(chunkEnds).mapToObj(end -> new HistoryChunk(end, bytes("h" + end))).toList();
    return new Change.Checkpoint(head(name, version), bytes("s" + version), chunks, dropThrough);
  }

  /** The snapshot and the log, such as "s1[e2, e3]". */
  static String contents(Store store, String name) {
    return store
        .load(name)
        .map(
            stored ->
                text(stored.snapshot())
                    + stored.log().stream()
                        .map(Changes::text)
                        .collect(Collectors.joining(", ", "[", "]")))
        .orElse("missing");
  }
}
