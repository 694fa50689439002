package io.pickmix.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.learn.CorruptStateException;
import io.pickmix.rounds.HostedLearner;
import io.pickmix.rounds.RoundRules;
import io.pickmix.store.Change;
import io.pickmix.store.Head;
import io.pickmix.store.HistoryChunk;
import io.pickmix.store.MemoryStore;
import io.pickmix.store.Store;
import io.pickmix.store.StoredLearner;
import io.pickmix.wire.Limit;
import io.pickmix.wire.Reason;
import io.pickmix.wire.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * Whatever is stored for a learner opens and exports, or is reported as corrupt.
 *
 * <p>An input is the head's summary, a chunk's position, the chunk, the snapshot and the log's
 * entries, with a separator between them. Its frames lack their checksums, which are added here so
 * that damage reaches the readers.
 */
public final class StateFuzzer {
  private static final Limit AMPLE = new Limit("--ample", 10_000);
  static final RoundRules RULES =
      new RoundRules(AMPLE, Long.MAX_VALUE, AMPLE, AMPLE, Duration.ofDays(7), 100_000);

  private static final String SEPARATOR = "<next part>";

  private StateFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      open(input);
    } catch (CorruptStateException expected) {
      // The caller is told STATE_CORRUPT.
    } catch (Refusal e) {
      if (!e.failure().getReason().equals(Reason.STATE_CORRUPT.name())) {
        throw e;
      }
    }
  }

  /** Restores the learner, and reads the first page of its retained rounds. */
  static void open(byte[] input) {
    List<byte[]> parts =
        Splitter.on(SEPARATOR)
            .splitToStream(new String(input, ISO_8859_1))
            .map(part -> part.getBytes(ISO_8859_1))
            .toList();
    if (parts.size() < 4 || parts.get(1).length != Long.BYTES) {
      throw new CorruptStateException("a part is missing");
    }
    List<byte[]> frames = parts.stream().skip(2).map(StateFuzzer::withChecksum).toList();
    var chunk = new HistoryChunk(Longs.fromByteArray(parts.get(1)), frames.get(0));
    byte[] snapshot = frames.get(1);
    Head head = new Head("ads", 1, 2, Long.MAX_VALUE, parts.get(0));

    HostedLearner learner =
        HostedLearner.restore(
                new StoredLearner(head, snapshot, frames.subList(2, frames.size())), RULES)
            .complete();

    Store store = new MemoryStore(Long.MAX_VALUE);
    store.commit(List.of(new Change.Create(new Head("ads", 1, 1, 0, head.summary()), snapshot)));
    store.commit(List.of(new Change.Checkpoint(head, snapshot, List.of(chunk), 0)));
    learner.page(PageQuery.newBuilder().setIncludeImported(true).build(), store);
  }

  /** The input for a learner in a store, with its first chunk of retained rounds. */
  static byte[] inputOf(Store store, Head head) {
    StoredLearner learner = store.load(head.name()).orElseThrow();
    HistoryChunk chunk =
        store
            .history(head.name(), head.incarnation(), 0)
            .orElse(new HistoryChunk(0, withChecksum(new byte[0])));
    List<byte[]> parts = new ArrayList<>();
    parts.add(head.summary());
    parts.add(Longs.toByteArray(chunk.endPosition()));
    parts.add(withoutChecksum(chunk.rounds()));
    parts.add(withoutChecksum(learner.snapshot()));
    learner.log().forEach(entry -> parts.add(withoutChecksum(entry)));
    return parts.stream()
        .map(part -> new String(part, ISO_8859_1))
        .collect(Collectors.joining(SEPARATOR))
        .getBytes(ISO_8859_1);
  }

  private static byte[] withChecksum(byte[] content) {
    CRC32C crc = new CRC32C();
    crc.update(content);
    return Bytes.concat(content, Ints.toByteArray((int) crc.getValue()));
  }

  private static byte[] withoutChecksum(byte[] frame) {
    return Arrays.copyOf(frame, frame.length - Integer.BYTES);
  }
}
