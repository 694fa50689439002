package io.pickmix.store;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Copies the learners of a data directory into PostgreSQL. */
public final class Migration {
  private static final List<String> TABLES =
      List.of("pickmix_learner_heads", "pickmix_snapshots", "pickmix_log", "pickmix_history");
  private static final Duration TIME_LIMIT = Duration.ofHours(24);
  private static final int BATCH_ROWS = 1_000;
  private static final long BATCH_BYTES = 8L << 20;

  private Migration() {}

  /**
   * Copies every learner in one transaction, and leaves the directory's learners as they are.
   *
   * @return how many learners were copied
   * @throws StoreException if a server is using the directory, or the database has a learner with
   *     one of the names; nothing is then copied
   */
  public static long copy(Path dataDir, PostgresStore target) {
    DataDirectory.existingDatabase(dataDir);
    try (SqliteStore source = SqliteStore.open(dataDir, true)) {
      return source.read(from -> target.write(TIME_LIMIT, to -> copyAll(from, to)));
    }
  }

  private static long copyAll(Sql from, Sql to) throws SQLException {
    to.execute("SET LOCAL idle_in_transaction_session_timeout = '10min'");
    List<String> names =
        from.all("SELECT name FROM pickmix_learner_heads", row -> row.getString(1));
    Optional<String> taken =
        to.first(
            "SELECT name FROM pickmix_learner_heads WHERE name = ANY (?) ORDER BY name LIMIT 1",
            row -> row.getString(1),
            (Object) names.toArray(String[]::new));
    if (taken.isPresent()) {
      throw new StoreException(
          "the database already has a learner named \"%s\"; nothing was copied"
              .formatted(taken.get()));
    }
    for (String table : TABLES) {
      try (ResultSet rows = from.query("SELECT * FROM " + table)) {
        copyRows(rows, table, to);
      }
    }
    return names.size();
  }

  static void copyRows(ResultSet rows, String table, Sql to) throws SQLException {
    int columns = rows.getMetaData().getColumnCount();
    String insert =
        "INSERT INTO %s VALUES (%s)"
            .formatted(table, String.join(", ", Collections.nCopies(columns, "?")));
    List<Object[]> batch = new ArrayList<>();
    long bytes = 0;
    while (rows.next()) {
      Object[] row = new Object[columns];
      for (int i = 0; i < columns; i++) {
        Object value = rows.getObject(i + 1);
        row[i] = value instanceof Integer small ? Long.valueOf(small.longValue()) : value;
        bytes += value instanceof byte[] blob ? blob.length : 0;
      }
      batch.add(row);
      if (batch.size() == BATCH_ROWS || bytes >= BATCH_BYTES) {
        to.batch(insert, batch);
        batch.clear();
        bytes = 0;
      }
    }
    to.batch(insert, batch);
  }
}
