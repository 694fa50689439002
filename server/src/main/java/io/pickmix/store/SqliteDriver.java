package io.pickmix.store;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/** Opens SQLite files. */
final class SqliteDriver {
  private static final String UNPACK_PROPERTY = "org.sqlite.tmpdir";
  private static boolean loaded;

  private SqliteDriver() {}

  /** Connects, in auto-commit mode, and applies settings such as {@code "synchronous = FULL"}. */
  static Sql connect(Path file, List<String> pragmas) throws SQLException {
    loadLibrary();
    SQLiteConfig config = new SQLiteConfig();
    config.setGetGeneratedKeys(false); // It costs a query after every insert.
    // As a URI, the path may hold '?' and '#'.
    Sql sql = new Sql(config.createConnection("jdbc:sqlite:" + file.toUri()));
    try {
      sql.execute("PRAGMA temp_store = MEMORY");
      for (String pragma : pragmas) {
        sql.execute("PRAGMA " + pragma);
      }
      return sql;
    } catch (SQLException e) {
      sql.close();
      throw e;
    }
  }

  /**
   * The driver unpacks its library and deletes it at exit, so every kill -9 would leave a copy
   * behind. This deletes it as soon as it is loaded.
   */
  private static synchronized void loadLibrary() {
    if (loaded) {
      return;
    }
    String parent = System.getProperty(UNPACK_PROPERTY, System.getProperty("java.io.tmpdir"));
    try {
      Path scratch = Files.createTempDirectory(Path.of(parent), "pickmix-sqlite");
      System.setProperty(UNPACK_PROPERTY, scratch.toString());
      try {
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(UNPACK_PROPERTY, parent);
        remove(scratch);
      }
    } catch (Exception e) {
      throw new StoreException(
          "cannot load SQLite by way of %s, which must be writable and allow execution; name another directory with -D%s (%s)"
              .formatted(parent, UNPACK_PROPERTY, e),
          e);
    }
  }

  private static void remove(Path scratch) {
    try {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      LoggerFactory.getLogger(SqliteDriver.class).debug("{} stays while it is in use", scratch, e);
    }
  }
}
