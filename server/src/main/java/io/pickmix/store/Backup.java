package io.pickmix.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Copies a data directory as of one moment, whether or not a server is using it. */
public final class Backup {
  private Backup() {}

  /**
   * Writes the copy, which is itself a data directory. No server will open it until it is complete,
   * checked and synced.
   *
   * @param target a directory that is new or empty
   * @return how many learners the copy holds
   */
  public static long copy(Path dataDir, Path target) {
    Path source = DataDirectory.existingDatabase(dataDir);
    try {
      requireEmpty(target);
      try (DataDirectory directory = DataDirectory.lock(target, DataDirectory.UNFINISHED_BACKUP)) {
        Path partial = directory.resolve(DataDirectory.UNFINISHED_BACKUP);
        long learners = write(source, partial);
        Files.move(partial, directory.resolve(DataDirectory.DATABASE), ATOMIC_MOVE);
        directory.sync();
        return learners;
      }
    } catch (IOException | SQLException e) {
      throw new StoreException(
          "cannot back up %s to %s: %s".formatted(dataDir, target, e.getMessage()), e);
    }
  }

  private static long write(Path source, Path copy) throws IOException, SQLException {
    try (Sql sql = SqliteDriver.connect(source, List.of())) {
      if (Schema.SQLITE.version(sql, source.toString()) == 0) {
        throw new StoreException(source + " is not a pickmix database");
      }
      sql.update("VACUUM INTO ?", copy.toString());
    }
    try (FileChannel file = FileChannel.open(copy, WRITE)) {
      file.force(true);
    }
    try (Sql sql = SqliteDriver.connect(copy, List.of())) {
      String verdict = sql.first("PRAGMA quick_check(1)", row -> row.getString(1)).orElse("");
      if (!verdict.equals("ok")) {
        throw new SQLException("the copy is damaged: " + verdict);
      }
      // Every format has this table, with a row for each learner.
      return sql.number("SELECT count(*) FROM pickmix_snapshots");
    }
  }

  private static void requireEmpty(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      try (Stream<Path> files = Files.list(target)) {
        if (files.anyMatch(file -> !file.endsWith("lost+found"))) {
          throw new StoreException(
              target + " is not empty: a backup goes to a new or empty directory");
        }
      }
    }
  }
}
