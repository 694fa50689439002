package io.pickmix.rounds;

import com.google.common.hash.HashCode;
import com.google.common.primitives.Longs;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongPredicate;

/** What a learner remembers of its imports, for {@link KnownRounds} to know a round again. */
final class PastImports {
  private static final int FINGERPRINTS_KEPT = 1000;

  /** A round leaves two at most. */
  private static final int MARKS_KEPT = 2 * 125_000;

  private static final int BYTES_A_FINGERPRINT = 128;

  /** Of whole imports that had rounds with neither a key nor a time. */
  private final Set<HashCode> fingerprints = new LinkedHashSet<>();

  /** Hashes of single rounds, oldest first. */
  private long[] marks = {};

  boolean contains(HashCode fingerprint) {
    return fingerprints.contains(fingerprint);
  }

  /** A test for the marks that it has now. */
  LongPredicate marks() {
    long[] sorted = marks.clone();
    Arrays.sort(sorted);
    return mark -> Arrays.binarySearch(sorted, mark) >= 0;
  }

  void add(HashCode fingerprint) {
    fingerprints.add(fingerprint);
    if (fingerprints.size() > FINGERPRINTS_KEPT) {
      fingerprints.remove(fingerprints.iterator().next());
    }
  }

  void add(long[] newMarks) {
    long[] all = Longs.concat(marks, newMarks);
    marks = Arrays.copyOfRange(all, Math.max(0, all.length - MARKS_KEPT), all.length);
  }

  long heapBytes() {
    return (long) Long.BYTES * marks.length + (long) BYTES_A_FINGERPRINT * fingerprints.size();
  }

  void write(StateWriter out) {
    out.writeInt(fingerprints.size());
    fingerprints.forEach(fingerprint -> out.writeBytes(fingerprint.asBytes()));
    out.writeLongs(marks);
  }

  void read(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      fingerprints.add(HashCode.fromBytes(in.readBytes()));
    }
    marks = in.readLongs();
  }
}
