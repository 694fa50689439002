package io.pickmix.rounds;

import com.google.common.hash.HashCode;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.LinkedHashSet;
import java.util.Set;

/** Fingerprints of a learner's latest imports, so that repeating one does not count it twice. */
final class PastImports {
  private static final int REMEMBERED = 1000;

  private final Set<HashCode> fingerprints = new LinkedHashSet<>();

  boolean isEmpty() {
    return fingerprints.isEmpty();
  }

  boolean contains(HashCode fingerprint) {
    return fingerprints.contains(fingerprint);
  }

  void add(HashCode fingerprint) {
    fingerprints.add(fingerprint);
    if (fingerprints.size() > REMEMBERED) {
      fingerprints.remove(fingerprints.iterator().next());
    }
  }

  void write(StateWriter out) {
    out.writeInt(fingerprints.size());
    fingerprints.forEach(fingerprint -> out.writeBytes(fingerprint.asBytes()));
  }

  void read(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      fingerprints.add(HashCode.fromBytes(in.readBytes()));
    }
  }
}
