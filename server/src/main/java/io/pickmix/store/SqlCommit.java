package io.pickmix.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes changes in an open transaction: first the heads, each on its condition, and then the other
 * rows of the learners whose condition held.
 */
final class SqlCommit {
  private static final String AS_LEFT = " WHERE name = ? AND incarnation = ? AND version = ?";

  private final Sql sql;
  private final Set<String> refused = new HashSet<>();
  private final List<Object[]> entries = new ArrayList<>();
  private final List<Object[]> snapshots = new ArrayList<>();
  private final List<Object[]> emptiedLogs = new ArrayList<>();
  private final List<Object[]> chunks = new ArrayList<>();
  private final List<Object[]> droppedChunks = new ArrayList<>();

  private SqlCommit(Sql sql) {
    this.sql = sql;
  }

  /** Returns the names whose change was left out. */
  static Set<String> apply(Sql sql, List<Change> changes) throws SQLException {
    // In order of name, neighbours share pages, and rival writers take row locks in one order.
    List<Change> ordered = new ArrayList<>(changes);
    ordered.sort(Comparator.comparing(change -> change.head().name()));
    SqlCommit commit = new SqlCommit(sql);
    commit.writeHeads(ordered);
    commit.writeRest();
    return commit.refused;
  }

  private void writeHeads(List<Change> changes) throws SQLException {
    List<Change> advancing = new ArrayList<>();
    List<Object[]> heads = new ArrayList<>();
    for (Change change : changes) {
      Head head = change.head();
      if (change instanceof Change.Create) {
        settle(change, insert(head));
      } else if (change instanceof Change.Delete) {
        settle(change, delete(head));
      } else if (change instanceof Change.Check) {
        settle(change, isCurrent(head));
      } else {
        advancing.add(change);
        heads.add(
            row(
                head.version(),
                head.nextExpiryMillis(),
                head.summary(),
                head.name(),
                head.incarnation(),
                head.version() - 1));
      }
    }
    int[] updated =
        sql.batch(
            "UPDATE pickmix_learner_heads SET version = ?, next_expiry = ?, summary = ?" + AS_LEFT,
            heads);
    for (int i = 0; i < updated.length; i++) {
      settle(advancing.get(i), updated[i] == 1);
    }
  }

  private boolean insert(Head head) throws SQLException {
    return sql.update(
            "INSERT INTO pickmix_learner_heads VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            head.name(),
            head.incarnation(),
            head.version(),
            head.nextExpiryMillis(),
            head.summary())
        == 1;
  }

  private boolean delete(Head head) throws SQLException {
    String text = "DELETE FROM pickmix_learner_heads" + AS_LEFT;
    if (sql.update(text, head.name(), head.incarnation(), head.version()) == 0) {
      return false;
    }
    sql.update("DELETE FROM pickmix_snapshots WHERE name = ?", head.name());
    return true;
  }

  private boolean isCurrent(Head head) throws SQLException {
    String text = "SELECT count(*) FROM pickmix_learner_heads" + AS_LEFT;
    return sql.number(text, head.name(), head.incarnation(), head.version()) == 1;
  }

  private void settle(Change change, boolean accepted) {
    String name = change.head().name();
    long version = change.head().version();
    if (!accepted) {
      refused.add(name);
    } else if (change instanceof Change.Append append) {
      entries.add(row(name, version, append.entry()));
    } else if (change instanceof Change.Create create) {
      snapshots.add(row(name, version, create.snapshot()));
    } else if (change instanceof Change.Checkpoint checkpoint) {
      snapshots.add(row(name, version, checkpoint.snapshot()));
      emptiedLogs.add(row(name));
      for (HistoryChunk chunk : checkpoint.history()) {
        chunks.add(row(name, chunk.endPosition(), chunk.rounds()));
      }
      droppedChunks.add(row(name, checkpoint.dropThrough()));
    } else if (change instanceof Change.Delete) {
      emptiedLogs.add(row(name));
      droppedChunks.add(row(name, Long.MAX_VALUE));
    }
  }

  private void writeRest() throws SQLException {
    sql.batch("DELETE FROM pickmix_log WHERE name = ?", emptiedLogs);
    sql.batch("INSERT INTO pickmix_log VALUES (?, ?, ?)", entries);
    sql.batch(
        """
        INSERT INTO pickmix_snapshots VALUES (?, ?, ?)
        ON CONFLICT (name) DO UPDATE SET version = excluded.version, snapshot = excluded.snapshot
        """,
        snapshots);
    sql.batch(
        """
        INSERT INTO pickmix_history VALUES (?, ?, ?)
        ON CONFLICT (name, end_position) DO UPDATE SET rounds = excluded.rounds
        """,
        chunks);
    sql.batch("DELETE FROM pickmix_history WHERE name = ? AND end_position <= ?", droppedChunks);
  }

  private static Object[] row(Object... values) {
    return values;
  }
}
