package io.pickmix.learn.adaptive.legacy;

import io.pickmix.space.Item;
import io.pickmix.space.Knob;
import io.pickmix.space.Range;
import io.pickmix.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The weights that the linear model had in a space: their order, groups, keys and blocks. */
final class OldLayout {
  private static final Range NO_AMOUNT = new Range(0, 0);

  private record Weight(String group, long key) {}

  /** One feature of an item, with its group among an item's own weights and among shared ones. */
  private record Term(String group, String sharedGroup, long meaning) {}

  private final List<Item> items;
  private final List<Knob> knobs;
  private final List<Weight> weights = new ArrayList<>();

  /** Where each item's own weights start, and then where those of the pairs do. */
  private final int[] starts;

  OldLayout(Space space) {
    items = space.items();
    knobs = space.knobs();
    starts = new int[items.size() + 1];
    List.of("LEVEL", "MULTIPLIER", "BEND", "SEASON_MULTIPLIER", "SEASON_LEVEL").forEach(this::add);
    List.of("BASE", "RAMP", "SLOPE").forEach(shape -> add("SEASON_SHAPE", shape));
    List.of("SHOCK", "CROWDING", "BOWL").forEach(this::add);
    addKnobs();
    addChoices();
    addItems();
    for (int one = 0; space.maxPicks() > 1 && items.size() <= 24 && one < items.size(); one++) {
      for (int other = 0; other < one; other++) {
        add("ITEM_PAIR", key(items.get(one).name()) + key(items.get(other).name()));
      }
    }
  }

  static boolean varies(@Nullable Range range) {
    return range != null && range.max() > range.min();
  }

  int size() {
    return weights.size();
  }

  String group(int weight) {
    return weights.get(weight).group();
  }

  long[] keys() {
    return weights.stream().mapToLong(Weight::key).toArray();
  }

  /** A large space without pairs has a block for each item. */
  int[] bounds(boolean pairsInPlay) {
    int firstPair = starts[items.size()];
    return size() <= 800 || size() > firstPair
        ? new int[] {0, pairsInPlay ? size() : firstPair}
        : IntStream.concat(IntStream.of(0), IntStream.of(starts)).toArray();
  }

  private void addKnobs() {
    for (String group : List.of("KNOB_SLOPE", "KNOB_CURVE")) {
      IntStream.range(0, knobs.size()).forEach(knob -> add(group, knob, range(knob)));
    }
    for (int knob = 0; knobs.size() <= 24 && knob < knobs.size(); knob++) {
      for (int other = 0; other < knob; other++) {
        add("KNOB_PAIR", knob, range(knob), other, range(other));
      }
    }
  }

  private void addChoices() {
    List<Long> choices = new ArrayList<>();
    List<Long> slopes = new ArrayList<>();
    for (int knob = 0; knob < knobs.size(); knob++) {
      slopes.add(key(knob, range(knob)));
      for (String choice : knobs.get(knob).choices()) {
        choices.add(key(knob, choice));
      }
    }
    long withChoices = knobs.stream().filter(Knob::hasChoices).count();
    choices.forEach(choice -> add("CHOICE", choice));
    cross("CHOICE_ITEM", choices, items.stream().map(item -> key(item.name())).toList());
    cross("CHOICE_SLOPE", choices, withChoices < knobs.size() ? slopes : List.of());
    cross("CHOICE_PAIR", choices, withChoices > 1 ? choices : List.of());
  }

  private void cross(String group, List<Long> choices, List<Long> partners) {
    if ((long) choices.size() * partners.size() <= 160) {
      choices.forEach(choice -> partners.forEach(partner -> add(group, choice, partner)));
    }
  }

  private void addItems() {
    int coupled = knobs.size() <= 12 && items.size() * knobs.size() <= 1000 ? knobs.size() : 0;
    List<Term> terms = new ArrayList<>();
    terms.add(new Term("ITEM_BASE", "SHARED_BASE", key("BASE", 0)));
    for (int knob = 0; knob < coupled; knob++) {
      terms.add(knobTerm("ITEM_KNOB_SLOPE", "BASE", 1, knob));
      terms.add(knobTerm("ITEM_KNOB_CURVE", "RAMP", 2, knob));
    }
    int withoutAmount = terms.size();
    for (String shape : List.of("RAMP", "SLOPE", "ARCH", "TWIST")) {
      terms.add(new Term("ITEM_" + shape, "SHARED_SHAPE", key(shape, 0)));
    }
    for (int knob = 0; knob < coupled; knob++) {
      terms.add(knobTerm("ITEM_KNOB_RAMP", "RAMP", 1, knob));
    }
    if (!items.isEmpty()) {
      terms.forEach(term -> add(term.sharedGroup(), term.meaning()));
    }
    for (int item = 0; item < items.size(); item++) {
      starts[item] = size();
      Range amount = Objects.requireNonNullElse(items.get(item).amount(), NO_AMOUNT);
      long whose = key(items.get(item).name(), amount);
      for (Term term : varies(amount) ? terms : terms.subList(0, withoutAmount)) {
        add(term.group(), whose, term.meaning());
      }
    }
    starts[items.size()] = size();
  }

  private Term knobTerm(String group, String shape, int power, int knob) {
    return new Term(group, "SHARED_KNOB", key(key(shape, power), knob, range(knob)));
  }

  private Range range(int knob) {
    return knobs.get(knob).range();
  }

  private void add(String group, Object... meaning) {
    weights.add(new Weight(group, key(group, key(meaning))));
  }

  /** FNV-1a over ranges, whole numbers and texts. */
  private static long key(Object... parts) {
    long hash = 0xCBF29CE484222325L;
    for (Object part : parts) {
      if (part instanceof Range range) {
        hash = mix(hash, Double.doubleToLongBits(range.min()));
        hash = mix(hash, Double.doubleToLongBits(range.max()));
        hash = mix(hash, range.log() ? 1 : 0);
      } else if (part instanceof Number number) {
        hash = mix(hash, number.longValue());
      } else {
        hash = mix(part.toString().chars().asLongStream().reduce(hash, OldLayout::mix), -1);
      }
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x100000001B3L;
    return mixed ^ (mixed >>> Integer.SIZE);
  }
}
