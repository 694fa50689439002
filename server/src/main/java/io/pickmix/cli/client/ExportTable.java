package io.pickmix.cli.client;

import static java.util.stream.Collectors.toMap;

import com.google.protobuf.util.Timestamps;
import io.pickmix.table.CsvWriter;
import io.pickmix.v1.Item;
import io.pickmix.v1.Knob;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes rounds as the table that {@link HistoryTable} reads. */
final class ExportTable {
  /** Each item's heading: those of the space, then the retired ones that some round picked. */
  private final Map<String, String> items = new LinkedHashMap<>();

  private final Set<String> withoutAmount = new HashSet<>();
  private final List<String> knobs;

  private ExportTable(Space space, Iterable<RoundRecord> rounds) {
    knobs = space.getKnobsList().stream().map(Knob::getName).toList();
    for (Item item : space.getItemsList()) {
      items.put(item.getName(), Headings.of(Headings.ITEM, item.getName()));
      if (!item.hasAmount()) {
        withoutAmount.add(item.getName());
      }
    }
    // The space no longer says whether a retired item had an amount, but its picks do.
    Map<String, Boolean> retiredHadAmount = new LinkedHashMap<>();
    for (RoundRecord round : rounds) {
      for (Pick pick : round.getAction().getPicksList()) {
        if (!items.containsKey(pick.getItem())) {
          retiredHadAmount.merge(pick.getItem(), pick.getAmount() != 0, Boolean::logicalOr);
        }
      }
    }
    retiredHadAmount.forEach(
        (item, hadAmount) -> {
          items.put(item, Headings.ITEM + item);
          if (!hadAmount) {
            withoutAmount.add(item);
          }
        });
  }

  /** Reads {@code rounds} twice. */
  static void write(Space space, Iterable<RoundRecord> rounds, Appendable out) throws IOException {
    ExportTable table = new ExportTable(space, rounds);
    CsvWriter csv = new CsvWriter(out);
    csv.row(table.header());
    for (RoundRecord round : rounds) {
      csv.row(table.row(round));
    }
  }

  private List<String> header() {
    List<String> header = new ArrayList<>(Headings.LEADING);
    header.addAll(items.values());
    knobs.forEach(knob -> header.add(Headings.of(Headings.KNOB, knob)));
    header.addAll(Headings.TRAILING);
    return header;
  }

  private List<Object> row(RoundRecord round) {
    Map<String, Object> picks =
        round.getAction().getPicksList().stream().collect(toMap(Pick::getItem, this::cell));
    List<Object> row = new ArrayList<>();
    row.add(round.getRound());
    row.add(Timestamps.toString(round.getTime()));
    items.keySet().forEach(item -> row.add(picks.getOrDefault(item, "")));
    knobs.forEach(knob -> row.add(round.getAction().getKnobsOrThrow(knob)));
    row.add(round.getReward());
    row.add(round.getHoldout());
    row.add(round.hasProbability() ? round.getProbability() : "");
    row.add(round.getDefaulted());
    row.add(round.hasBestReward() ? round.getBestReward() : "");
    return row;
  }

  private Object cell(Pick pick) {
    return withoutAmount.contains(pick.getItem()) ? 1.0 : pick.getAmount();
  }
}
