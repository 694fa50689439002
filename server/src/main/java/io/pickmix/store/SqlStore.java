package io.pickmix.store;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The queries that SQLite and PostgreSQL share. A subclass supplies the transactions. */
abstract class SqlStore implements Store {
  private static final String HEADS =
      "SELECT name, incarnation, version, next_expiry, summary FROM pickmix_learner_heads ";

  /** Names are printable ASCII. Other text matches none, and a database may not even take it. */
  private static final CharMatcher FOREIGN = CharMatcher.inRange(' ', '~').negate();

  private static final String ABOVE_ANY_LETTER = "\u007f";

  /** Runs work that sees the database as of one moment. */
  abstract <T> T read(Sql.Work<T> work);

  /** Reads what a client may be told, which must be as durable as an acknowledged commit. */
  <T> T readDurable(Sql.Work<T> work) {
    return read(work);
  }

  /** Runs work in a transaction, and returns once that is durable. */
  @CanIgnoreReturnValue
  abstract <T> T write(Sql.Work<T> work);

  @Override
  public Set<String> commit(List<Change> changes) {
    return changes.isEmpty() ? Set.of() : write(sql -> SqlCommit.apply(sql, changes));
  }

  @Override
  public Optional<Head> head(String name) {
    return readDurable(sql -> findHead(sql, name));
  }

  /**
   * {@inheritDoc}
   *
   * <p>If one of the learner's rows has gone missing, its snapshot is given as empty. That does not
   * decode, so the damage is reported for this learner alone, which can still be deleted.
   */
  @Override
  public Optional<StoredLearner> load(String name) {
    try {
      return readDurable(
          sql -> {
            Optional<Head> head = findHead(sql, name);
            return head.isEmpty() ? Optional.empty() : Optional.of(loadRest(sql, head.get()));
          });
    } catch (StoreException e) {
      // PostgreSQL's driver wraps it, but a row that the heap cannot hold is no fault of the store.
      if (Throwables.getRootCause(e) instanceof OutOfMemoryError cause) {
        throw cause;
      }
      throw e;
    }
  }

  private static StoredLearner loadRest(Sql sql, Head head) throws SQLException {
    List<byte[]> log =
        sql.all(
            "SELECT entry FROM pickmix_log WHERE name = ? ORDER BY version",
            row -> row.getBytes(1),
            head.name());
    Optional<byte[]> snapshot =
        sql.first(
            "SELECT snapshot FROM pickmix_snapshots WHERE name = ? AND version = ?",
            row -> row.getBytes(1),
            head.name(),
            head.version() - log.size());
    return new StoredLearner(head, snapshot.orElse(new byte[0]), log);
  }

  @Override
  public List<Head> list(String prefix, String afterName, int limit) {
    if (FOREIGN.matchesAnyOf(prefix)) {
      return List.of();
    }
    // One lower bound, since given two a planner may seek to the weaker and scan from there.
    boolean firstPage = prefix.compareTo(afterName) > 0;
    String text =
        HEADS
            + (firstPage ? "WHERE name >= ?" : "WHERE name > ?")
            + " AND name < ? ORDER BY name LIMIT ?";
    String from = firstPage ? prefix : printable(afterName);
    return readDurable(
        sql -> sql.all(text, SqlStore::toHead, from, prefix + ABOVE_ANY_LETTER, limit));
  }

  @Override
  public List<String> due(long nowMillis, String afterName, int limit) {
    // Appending '' keeps the planner off the index of names, where it would visit every learner.
    String text =
        """
        SELECT name FROM pickmix_learner_heads WHERE next_expiry <= ? AND name || '' > ?
        ORDER BY name || '' LIMIT ?
        """;
    return read(
        sql -> sql.all(text, row -> row.getString(1), nowMillis, printable(afterName), limit));
  }

  @Override
  public Optional<HistoryChunk> history(String name, long incarnation, long afterPosition) {
    String text =
        """
        SELECT end_position, rounds FROM pickmix_history JOIN pickmix_learner_heads USING (name)
        WHERE name = ? AND incarnation = ? AND end_position > ? ORDER BY end_position LIMIT 1
        """;
    return read(
        sql ->
            sql.first(
                text,
                row -> new HistoryChunk(row.getLong(1), row.getBytes(2)),
                name,
                incarnation,
                afterPosition));
  }

  @Override
  public long count() {
    return read(sql -> sql.number("SELECT count(*) FROM pickmix_learner_heads"));
  }

  @Override
  public void probe() {
    write(sql -> sql.update("UPDATE pickmix_format SET probes = probes + 1"));
  }

  @Override
  public boolean isDurable() {
    return true;
  }

  private static Optional<Head> findHead(Sql sql, String name) throws SQLException {
    return FOREIGN.matchesAnyOf(name)
        ? Optional.empty()
        : sql.first(HEADS + "WHERE name = ?", SqlStore::toHead, name);
  }

  private static Head toHead(ResultSet row) throws SQLException {
    return new Head(
        row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4), row.getBytes(5));
  }

  /** Text that the same names follow. */
  private static String printable(String bound) {
    int end = FOREIGN.indexIn(bound);
    if (end < 0) {
      return bound;
    }
    return bound.substring(0, end) + (bound.charAt(end) < ' ' ? "" : ABOVE_ANY_LETTER);
  }
}
