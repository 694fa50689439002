package io.pickmix.cli.client;

import static java.util.stream.Collectors.joining;

import io.pickmix.table.Column;
import io.pickmix.table.Table;
import io.pickmix.v1.Item;
import io.pickmix.v1.Knob;
import io.pickmix.v1.Space;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What each column of a table of past rounds stands for. */
final class HistoryColumns {
  private static final int NAMES_SHOWN = 10;

  private final Table table;
  private final Map<String, Column> byHeading;
  private final boolean exported;
  private final Column reward;
  private final Map<Item, Column> items = new LinkedHashMap<>();
  private final Map<String, Column> knobs = new LinkedHashMap<>();
  private final List<String> absentItems = new ArrayList<>();
  private final List<Column> foreignItems = new ArrayList<>();
  private final List<Column> ignored = new ArrayList<>();

  HistoryColumns(Table table, Space space) {
    this.table = table;
    this.reward = table.column(Headings.REWARD);
    this.byHeading = table.match(headings(space));
    List<String> names = table.columns().stream().map(Column::name).toList();
    this.exported = names.containsAll(Headings.LEADING) && names.containsAll(Headings.TRAILING);
    for (Item item : space.getItemsList()) {
      find(Headings.ITEM, item.getName())
          .ifPresentOrElse(
              column -> items.put(item, column), () -> absentItems.add(item.getName()));
    }
    for (Knob knob : space.getKnobsList()) {
      String heading = Headings.of(Headings.KNOB, knob.getName());
      knobs.put(
          knob.getName(),
          find(Headings.KNOB, knob.getName())
              .orElseThrow(
                  () ->
                      table.error("has no column \"" + heading + "\", and every knob needs one")));
    }
    sortOutTheRest();
    if (items.isEmpty() && knobs.isEmpty()) {
      throw table.error("has a column for none of the learner's items: " + quoted(absentItems));
    }
  }

  /** Every heading that a table for this space might use. */
  static List<String> headings(Space space) {
    List<String> headings = new ArrayList<>(List.of(Headings.REWARD));
    space.getItemsList().forEach(item -> addHeadings(headings, Headings.ITEM, item.getName()));
    space.getKnobsList().forEach(knob -> addHeadings(headings, Headings.KNOB, knob.getName()));
    return headings;
  }

  Column reward() {
    return reward;
  }

  /** In the order of the space. */
  Map<Item, Column> items() {
    return items;
  }

  Map<String, Column> knobs() {
    return knobs;
  }

  /** Columns headed {@code item:NAME}, where the space has no such item. */
  List<Column> foreignItems() {
    return foreignItems;
  }

  List<Column> ignored() {
    return ignored;
  }

  void tell(Consumer<String> notices) {
    if (!ignored.isEmpty()) {
      notices.accept("ignored " + abridged(ignored.stream().map(Column::toString).toList()));
    }
    if (!absentItems.isEmpty()) {
      notices.accept("no column for " + quoted(absentItems) + ": taken as never picked");
    }
  }

  /** Refuses a heading that is an item's name but for the letters that a wrong encoding garbles. */
  void requireNoneGarbled() {
    for (String item : absentItems) {
      for (Column column : ignored) {
        if (!ascii(item).equals(item)
            && !ascii(column.name()).equals(column.name())
            && ascii(column.name()).equalsIgnoreCase(ascii(item))) {
          throw table.error(
              column + " looks like \"" + item + "\" in another encoding; save the file as UTF-8");
        }
      }
    }
  }

  /**
   * An import cannot be undone, so an item's amounts must not be dropped for a slip in a heading.
   */
  void requireNoneMisnamed() {
    for (Column column : ignored) {
      if (table.rows().stream().noneMatch(row -> row.isNumber(column))) {
        continue;
      }
      for (String item : absentItems) {
        if (Headings.resembles(column.name(), item)) {
          throw table.error(
              "has no column \"%s\", but %s looks like it; rename that, or add an empty column \"%1$s\" if the item was never picked"
                  .formatted(Headings.of(Headings.ITEM, item), column));
        }
      }
    }
  }

  private static void addHeadings(List<String> headings, String kind, String name) {
    headings.add(kind + name);
    if (!Headings.needsQualifying(name)) {
      headings.add(name);
    }
  }

  /** A knob called "time" may be headed so in a user's own table, but not in an export. */
  private Optional<Column> find(String kind, String name) {
    boolean bare = !Headings.needsQualifying(name) && !(exported && Headings.isOwn(name));
    return Optional.ofNullable(byHeading.get(kind + name))
        .or(() -> Optional.ofNullable(bare ? byHeading.get(name) : null));
  }

  private void sortOutTheRest() {
    Set<Column> used = new HashSet<>(items.values());
    used.addAll(knobs.values());
    used.add(reward);
    for (Column column : table.columns()) {
      if (!used.contains(column) && !(exported && Headings.isOwn(column.name()))) {
        (column.name().startsWith(Headings.ITEM) ? foreignItems : ignored).add(column);
      }
    }
  }

  private static String ascii(String name) {
    return name.replaceAll("[^ -~]|\\?", "");
  }

  private static String quoted(List<String> names) {
    return abridged(names.stream().map(name -> '"' + name + '"').toList());
  }

  private static String abridged(List<String> names) {
    String more =
        names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
    return names.stream().limit(NAMES_SHOWN).collect(joining(", ", "", more));
  }
}
