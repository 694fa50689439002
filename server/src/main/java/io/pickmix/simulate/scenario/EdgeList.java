package io.pickmix.simulate.scenario;

import io.pickmix.simulate.scenario.Network.Link;
import io.pickmix.table.Column;
import io.pickmix.table.Row;
import io.pickmix.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a network from rows of two nodes and, optionally, the link's probability. */
final class EdgeList {
  /** The epidemic's cost grows with the links, and its optimum takes thousands of outbreaks. */
  private static final int MOST_ROWS = 20_000;

  private static final List<String> HEADINGS =
      List.of("from", "to", "source", "target", "src", "dst", "probability", "weight");

  private final Map<String, Integer> nodes = new LinkedHashMap<>();
  private final Map<List<Integer>, Link> links = new LinkedHashMap<>();

  private EdgeList() {}

  /** A link from a node to itself is ignored, and of a repeated link the last counts. */
  static Network read(DataFile file, boolean directed) {
    Table table = file.read(reader -> reader.expecting(HEADINGS).headerOptional());
    List<Column> columns = table.columns();
    if (columns.size() < 2 || columns.size() > 3) {
      throw table.error(
          "must have 2 or 3 columns (from, to, probability), not %d".formatted(columns.size()));
    }
    if (table.rows().size() > MOST_ROWS) {
      throw table.error("may have at most %d links, not %d".formatted(MOST_ROWS, table.rows().size()));
    }
    EdgeList edges = new EdgeList();
    for (Row row : table.rows()) {
      int from = edges.node(row, columns.get(0));
      int to = edges.node(row, columns.get(1));
      double chance = columns.size() == 3 ? chance(row, columns.get(2)) : Double.NaN;
      edges.link(from, to, chance);
      if (!directed) {
        edges.link(to, from, chance);
      }
    }
    if (edges.links.isEmpty()) {
      throw table.error("has no link between two different nodes");
    }
    return new Network(List.copyOf(edges.nodes.keySet()), List.copyOf(edges.links.values()));
  }

  private int node(Row row, Column column) {
    if (row.isEmpty(column)) {
      throw row.error(column, "must name a node, but is empty");
    }
    return nodes.computeIfAbsent(row.text(column), name -> nodes.size());
  }

  private void link(int from, int to, double chance) {
    if (from != to) {
      links.put(List.of(from, to), new Link(from, to, chance));
    }
  }

  private static double chance(Row row, Column column) {
    double chance = row.number(column);
    if (chance < 0 || chance > 1) {
      throw row.error(column, "must be a probability from 0 to 1, not " + row.text(column));
    }
    return chance;
  }
}
