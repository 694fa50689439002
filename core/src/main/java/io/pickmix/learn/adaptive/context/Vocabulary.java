package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.Context;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The names of the features, and which labels have come more than once. Both tables are bounded: a
 * new name takes the slot of one that is seldom sent, by the clock algorithm (Corbató, 1968).
 */
final class Vocabulary {
  /** The most names that it knows at a time. A power of two. */
  static final int SLOTS = 4096;

  /** A name outlasts this many turns of the clock without being sent. */
  private static final int MAX_CREDIT = 8;

  /** A power of two. */
  private static final int LABEL_SLOTS = 8192;

  private static final class Name {
    final String text;
    final int id;
    final boolean isLabel;
    int credit;

    Name(String text, int id, boolean isLabel) {
      this.text = text;
      this.id = id;
      this.isLabel = isLabel;
    }
  }

  private final Map<String, Name> byText = new HashMap<>();
  private final List<Name> bySlot = new ArrayList<>();

  /** The clock's hand. An id is its slot in the low bits, so one that is given up never returns. */
  private int nextId;

  /**
   * Fingerprints of labels in pairs of slots, with the lowest bit set once a label has recurred.
   */
  private int[] labels = new int[0];

  private int[] latestFeatures = new int[0];

  /** Until it has, no number needs a check. */
  private boolean hasHadLabels;

  static int slot(int id) {
    return id & (SLOTS - 1);
  }

  /** The slots in use. */
  int size() {
    return bySlot.size();
  }

  boolean knows(int id) {
    return bySlot.get(slot(id)).id == id;
  }

  String name(int id) {
    return bySlot.get(slot(id)).text;
  }

  boolean isLabel(int id) {
    return bySlot.get(slot(id)).isLabel;
  }

  /** Refuses a name that was a number and is now a label, or the reverse. */
  void check(Context context) {
    if (hasHadLabels) {
      context.numbers().forEach((text, number) -> check(text, false, number));
    }
    context.labels().forEach((text, label) -> check(text, true, label));
  }

  private void check(String text, boolean isLabel, Object value) {
    Name name = byText.get(text);
    if (name != null && name.isLabel != isLabel) {
      throw new InvalidInputException(
          "context[\"" + text + "\"]",
          isLabel
              ? "must be a number, as it was in earlier rounds, but is the label \"" + value + "\""
              : "must be a label, as it was in earlier rounds, but is the number " + value);
    }
  }

  /** Notes the names in a context. */
  void register(Context context) {
    context.numbers().keySet().forEach(text -> register(text, false));
    context.labels().keySet().forEach(text -> register(text, true));
  }

  private void register(String text, boolean isLabel) {
    Name name = byText.get(text);
    if (name == null) {
      while (bySlot.size() == SLOTS && bySlot.get(slot(nextId)).credit-- > 0) {
        advance();
      }
      name = new Name(text, nextId, isLabel);
      if (bySlot.size() < SLOTS) {
        bySlot.add(name);
      } else {
        byText.remove(bySlot.set(slot(nextId), name).text);
      }
      index(name);
      advance();
    }
    name.credit = Math.min(MAX_CREDIT, name.credit + 1);
  }

  private void index(Name name) {
    byText.put(name.text, name);
    hasHadLabels |= name.isLabel;
  }

  private void advance() {
    nextId = (nextId + 1) & Integer.MAX_VALUE;
  }

  /** The features of a context whose names it knows. */
  EncodedContext encode(Context context) {
    int[] features = new int[context.numbers().size() + context.labels().size()];
    double[] values = new double[features.length];
    int size = 0;
    for (Map.Entry<String, Double> number : context.numbers().entrySet()) {
      Name name = byText.get(number.getKey());
      if (name != null && !name.isLabel) {
        features[size] = name.id;
        values[size++] = number.getValue();
      }
    }
    for (Map.Entry<String, String> label : context.labels().entrySet()) {
      Name name = byText.get(label.getKey());
      if (name != null && name.isLabel) {
        features[size] = name.id;
        values[size++] = hash(name.id, label.getValue());
      }
    }
    if (!Arrays.equals(features, 0, size, latestFeatures, 0, latestFeatures.length)) {
      latestFeatures = Arrays.copyOf(features, size);
    }
    return new EncodedContext(
        latestFeatures, size == values.length ? values : Arrays.copyOf(values, size));
  }

  /** A whole number of 52 bits, which a double holds exactly. */
  private static double hash(int id, String label) {
    long hash = id;
    for (int i = 0; i < label.length(); i++) {
      hash = mix(hash, label.charAt(i));
    }
    return (double) (mix(hash, label.length()) >>> 12);
  }

  /** Hashes one more value into a hash. Stored labels depend on it, so it may not change. */
  static long mix(long hash, long value) {
    long mixed = (hash + 1) * 0x9E3779B97F4A7C15L ^ value;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }

  /** Counts the labels of a context that is learned from. */
  void count(EncodedContext context) {
    for (int i = 0; hasHadLabels && i < context.features().length; i++) {
      if (isLabel(context.features()[i])) {
        count((long) context.values()[i]);
      }
    }
  }

  private void count(long label) {
    if (labels.length == 0) {
      labels = new int[LABEL_SLOTS];
    }
    int first = firstSlot(label);
    int recurred = fingerprint(label) | 1;
    if ((labels[first + 1] | 1) == recurred) {
      // The first slot is for labels that recur, so that a stream of ids cannot push them out.
      labels[first + 1] = labels[first];
      labels[first] = recurred;
    } else if (labels[first] != recurred) {
      labels[first + 1] = fingerprint(label);
    }
  }

  /** Whether a label has come at least twice, as an id never does. */
  boolean recurs(long label) {
    int first = firstSlot(label);
    int recurred = fingerprint(label) | 1;
    return labels[first] == recurred || labels[first + 1] == recurred;
  }

  private static int firstSlot(long label) {
    return (int) label & (LABEL_SLOTS - 2);
  }

  private static int fingerprint(long label) {
    return (int) (label >>> 20) & ~1;
  }

  void save(StateWriter out) {
    out.writeInt(bySlot.size());
    for (Name name : bySlot) {
      out.writeString(name.text);
      out.writeInt(name.id);
      out.writeBoolean(name.isLabel);
      out.writeByte(name.credit);
    }
    out.writeInt(nextId);
    out.writeInts(labels);
  }

  void restore(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      Name name = new Name(in.readString(), in.readInt(), in.readBoolean());
      name.credit = in.readByte();
      bySlot.add(name);
      index(name);
    }
    nextId = in.readInt();
    labels = in.readInts();
  }
}
