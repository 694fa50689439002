package io.pickmix.store;

import com.google.common.collect.Iterables;
import java.sql.SQLException;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The tables, and the steps that bring a database of any earlier format up to date. */
enum Schema {
  SQLITE(
      "SELECT count(*) FROM sqlite_schema WHERE name = 'pickmix_format'",
      "TEXT",
      "BLOB",
      "WITHOUT ROWID"),
  POSTGRESQL("SELECT count(to_regclass('pickmix_format'))", "TEXT COLLATE \"C\"", "BYTEA", "");

  /** Step n leads from format n to format n + 1. A released step is never edited. */
  private static final List<List<String>> STEPS =
      List.of(
          List.of(
              "CREATE TABLE pickmix_format (version BIGINT NOT NULL, probes BIGINT NOT NULL)",
              "INSERT INTO pickmix_format VALUES (0, 0)",
              """
              CREATE TABLE pickmix_heads (
                name {name} PRIMARY KEY, incarnation BIGINT NOT NULL, version BIGINT NOT NULL,
                next_expiry BIGINT NOT NULL, summary {bytes} NOT NULL) {clustered}
              """,
              "CREATE INDEX pickmix_heads_by_expiry ON pickmix_heads (next_expiry)",
              """
              CREATE TABLE pickmix_snapshots (
                name {name} PRIMARY KEY, version BIGINT NOT NULL, snapshot {bytes} NOT NULL)
              """,
              """
              CREATE TABLE pickmix_log (
                name {name}, version BIGINT, entry {bytes} NOT NULL,
                PRIMARY KEY (name, version)) {clustered}
              """,
              """
              CREATE TABLE pickmix_history (
                name {name}, end_position BIGINT, rounds {bytes} NOT NULL,
                PRIMARY KEY (name, end_position))
              """,
              "CREATE TABLE pickmix_leases (slot INTEGER PRIMARY KEY, epoch BIGINT NOT NULL)",
              """
              CREATE TABLE pickmix_cluster (
                generation BIGINT NOT NULL, beats BIGINT NOT NULL, contact TEXT NOT NULL)
              """,
              "INSERT INTO pickmix_cluster VALUES (0, 0, '')"),
          // New names shut out the servers of format 1 that are still running. The tables are
          // locked in the order in which those servers' commits lock them.
          List.of(
              "ALTER TABLE pickmix_leases RENAME TO pickmix_slots",
              "ALTER TABLE pickmix_heads RENAME TO pickmix_learners",
              "DROP TABLE pickmix_cluster",
              """
              CREATE TABLE pickmix_register (
                cluster BIGINT NOT NULL, beats BIGINT NOT NULL, contact TEXT NOT NULL)
              """,
              "INSERT INTO pickmix_register VALUES (0, 0, '')",
              "CREATE TABLE pickmix_challenges (challenge BIGINT PRIMARY KEY, cluster BIGINT)"),
          // The same shuts out those of format 2. PostgreSQL updates no table without a key while
          // a publication has it.
          List.of(
              "ALTER TABLE pickmix_slots RENAME TO pickmix_slot_epochs",
              "ALTER TABLE pickmix_learners RENAME TO pickmix_learner_heads",
              "DROP TABLE pickmix_register",
              """
              CREATE TABLE pickmix_cluster_register (
                cluster BIGINT PRIMARY KEY, beats BIGINT NOT NULL, contact TEXT NOT NULL)
              """,
              "INSERT INTO pickmix_cluster_register VALUES (0, 0, '')"));

  /**
   * SQLite's own part of the step from format 1. In a table with row ids, the entries of a commit
   * lie side by side, and so take fewer pages to write than they would in the order of their names.
   */
  private static final List<String> LOG_IN_ORDER_OF_WRITING =
      List.of(
          "ALTER TABLE pickmix_log RENAME TO pickmix_old_log",
          """
          CREATE TABLE pickmix_log (
            name TEXT NOT NULL, version BIGINT NOT NULL, entry BLOB NOT NULL,
            PRIMARY KEY (name, version))
          """,
          "INSERT INTO pickmix_log SELECT * FROM pickmix_old_log",
          "DROP TABLE pickmix_old_log");

  /**
   * PostgreSQL's own part of the step from format 2. The views and the function are in a database
   * that was upgraded to that format.
   */
  private static final List<String> KEYS_AND_NO_VIEWS =
      List.of(
          "DROP VIEW IF EXISTS pickmix_leases, pickmix_heads",
          "DROP FUNCTION IF EXISTS pickmix_outdated()",
          "ALTER TABLE pickmix_format ADD PRIMARY KEY (version)");

  /** The format that this release writes. */
  static final int VERSION = STEPS.size();

  private final String formatTableCount;
  private final String nameType;
  private final String bytesType;
  private final String clustered;

  Schema(String formatTableCount, String nameType, String bytesType, String clustered) {
    this.formatTableCount = formatTableCount;
    this.nameType = nameType;
    this.bytesType = bytesType;
    this.clustered = clustered;
  }

  /** The database's format, 0 if it has no tables yet. Refuses one that is too new. */
  int version(Sql sql, String place) throws SQLException {
    long found =
        sql.number(formatTableCount) == 0 ? 0 : sql.number("SELECT version FROM pickmix_format");
    if (found > VERSION) {
      throw new StoreException(
          "%s has storage format %d, and this release reads formats up to %d: use a newer pickmix"
              .formatted(place, found, VERSION));
    }
    return (int) found;
  }

  /** Takes the missing steps in the caller's transaction, and returns the format reached. */
  int upgrade(Sql sql, String place) throws SQLException {
    int found = version(sql, place);
    if (found > 0 && found < VERSION) {
      LoggerFactory.getLogger(Schema.class)
          .info("Upgrading {} from storage format {} to {}", place, found, VERSION);
    }
    if (found < VERSION) {
      takeSteps(sql, found, VERSION);
    }
    return VERSION;
  }

  void takeSteps(Sql sql, int from, int to) throws SQLException {
    for (int step = from; step < to; step++) {
      for (String statement : Iterables.concat(STEPS.get(step), ownPart(step))) {
        sql.execute(
            statement
                .replace("{name}", nameType)
                .replace("{bytes}", bytesType)
                .replace("{clustered}", clustered));
      }
    }
    // Only now, when the table has its key.
    sql.update("UPDATE pickmix_format SET version = ?", to);
  }

  private List<String> ownPart(int step) {
    return switch (this) {
      case SQLITE -> step == 1 ? LOG_IN_ORDER_OF_WRITING : List.of();
      case POSTGRESQL -> step == 2 ? KEYS_AND_NO_VIEWS : List.of();
    };
  }
}
