package io.pickmix.learn.adaptive.window;

import io.pickmix.learn.Context;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of the features. The table is bounded: a new name takes the slot of one that is seldom
 * sent, by the clock algorithm (Corbató, 1968).
 */
public final class Vocabulary {
  /** The most names that it knows at a time. A power of two. */
  public static final int SLOTS = 4096;

  /** A name outlasts this many turns of the clock without being sent. */
  private static final int MAX_CREDIT = 8;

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

  /** The latest context to be encoded, since a round asks for it several times. */
  private Context latest = Context.NONE;

  private Features encoded = Features.NONE;

  /** Until it has, no number needs a check. */
  private boolean hasHadLabels;

  private static int slot(int id) {
    return id & (SLOTS - 1);
  }

  /** Refuses a name that was a number and is now a label, or the reverse. */
  public void check(Context context) {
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

  private void note(String text, boolean isLabel) {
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
    latest = Context.NONE;
  }

  private void advance() {
    nextId = (nextId + 1) & (Integer.MAX_VALUE >> 1);
  }

  /** Hashes one more value into a hash. Stored labels depend on it, so it may not change. */
  public static long mix(long hash, long value) {
    long mixed = (hash + 1) * 0x9E3779B97F4A7C15L ^ value;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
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
  }

  /** Takes on a name that an earlier release stored, in the order of the slots. */
  public void adopt(String text, int id, boolean isLabel, int next) {
    bySlot.add(new Name(text, id, isLabel));
    index(bySlot.get(bySlot.size() - 1));
    nextId = next;
  }

  /** The id of a name's feature, or -1. */
  public int feature(String text) {
    Name name = byText.get(text);
    return name == null ? -1 : 2 * name.id + (name.isLabel ? 1 : 0);
  }

  /** The name of a feature; null if it is derived or forgotten. */
  public @Nullable String name(int feature) {
    int slot = slot(feature >> 1);
    return feature >= 0 && slot < bySlot.size() && bySlot.get(slot).id == feature >> 1
        ? bySlot.get(slot).text
        : null;
  }

  /** Notes the names in a context, and returns its features. */
  public Features register(Context context) {
    context.numbers().keySet().forEach(text -> note(text, false));
    context.labels().keySet().forEach(text -> note(text, true));
    return encode(context);
  }

  /** The features of a context whose names it knows. */
  @SuppressWarnings("ReferenceEquality") // A context is never changed.
  public Features encode(Context context) {
    if (context.isEmpty() || context == latest) {
      return context.isEmpty() ? Features.NONE : encoded;
    }
    int[] ids = new int[context.numbers().size() + context.labels().size()];
    double[] values = new double[ids.length];
    int size = 0;
    for (Map.Entry<String, Double> number : context.numbers().entrySet()) {
      Name name = byText.get(number.getKey());
      if (name != null && !name.isLabel) {
        ids[size] = 2 * name.id;
        values[size++] = number.getValue();
      }
    }
    for (Map.Entry<String, String> label : context.labels().entrySet()) {
      Name name = byText.get(label.getKey());
      if (name != null && name.isLabel) {
        ids[size] = 2 * name.id + 1;
        values[size++] = (double) hash(name.id, label.getValue());
      }
    }
    boolean same = Arrays.equals(ids, 0, size, encoded.ids(), 0, encoded.size());
    latest = context;
    encoded =
        new Features(
            same ? encoded.ids() : Arrays.copyOf(ids, size),
            size == ids.length ? values : Arrays.copyOf(values, size));
    return encoded;
  }

  /** A whole number of 52 bits, which a double holds exactly. */
  public static long hash(int salt, String text) {
    long hash = salt;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return mix(hash, text.length()) >>> 12;
  }

  void restore(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      Name name = new Name(in.readString(), in.readInt(), in.readBoolean());
      name.credit = in.readByte();
      bySlot.add(name);
      index(name);
    }
    nextId = in.readInt();
  }
}
