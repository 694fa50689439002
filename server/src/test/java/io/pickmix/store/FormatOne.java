package io.pickmix.store;

import io.pickmix.faults.TestPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Stores of format 1, with the learners that the first release wrote to the fixture. */
public final class FormatOne {
  public static final List<String> TABLES =
      List.of("pickmix_heads", "pickmix_snapshots", "pickmix_log", "pickmix_history");

  private FormatOne() {}

  public static InputStream resource(String name) {
    return FormatOne.class.getResourceAsStream("/stored/format-1/" + name);
  }

  public static void writeTo(Path dataDir) throws IOException {
    try (InputStream database = resource(DataDirectory.DATABASE)) {
      Files.copy(database, dataDir.resolve(DataDirectory.DATABASE));
    }
  }

  /** Fills an empty schema from a directory that {@link #writeTo} wrote. */
  public static void copy(Path dataDir, String postgresUrl) throws SQLException {
    try (Sql from = SqliteDriver.connect(dataDir.resolve(DataDirectory.DATABASE), List.of());
        Sql to = new Sql(TestPostgres.connect(postgresUrl))) {
      Schema.POSTGRESQL.takeSteps(to, 0, 1);
      for (String table : TABLES) {
        try (ResultSet rows = from.query("SELECT * FROM " + table)) {
          Migration.copyRows(rows, table, to);
        }
      }
    }
  }
}
