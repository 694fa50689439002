package io.pickmix.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Starts a server on a store of an earlier format, and kills it at the end of the upgrade. */
final class InterruptedUpgrade {
  private InterruptedUpgrade() {}

  /**
   * A trigger writes more than SQLite's cache holds, so that pages reach the disk, and then spins.
   */
  static void ofSqlite(ServerProcess server, Path dataDir) throws IOException, SQLException {
    execute(
        dataDir,
        """
        CREATE TRIGGER stall AFTER UPDATE OF version ON pickmix_format BEGIN
          INSERT INTO pickmix_history VALUES ('uncommitted', 0, zeroblob(40000000));
          SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n);
        END
        """);
    server.start();
    await()
        .atMost(ServerProcess.PATIENCE)
        .until(() -> dataDir.resolve("pickmix.db-wal").toFile().length() > 1 << 20);
    server.kill();
    execute(dataDir, "DROP TRIGGER stall");
  }

  static void ofPostgres(ServerProcess server, String url) throws IOException, SQLException {
    try (Connection connection = TestPostgres.connect(url);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("SELECT FROM pickmix_format FOR UPDATE");
      server.start();
      String stalled =
          "pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE 'ALTER TABLE pickmix_format%'";
      await().atMost(ServerProcess.PATIENCE).until(() -> TestPostgres.shared().count(stalled) == 1);
      server.kill();
    }
  }

  static Connection connect(Path dataDir) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + dataDir.resolve("pickmix.db"));
  }

  private static void execute(Path dataDir, String text) throws SQLException {
    try (Connection connection = connect(dataDir);
        Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }
}
