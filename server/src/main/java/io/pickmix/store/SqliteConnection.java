package io.pickmix.store;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection that opens on first use and is replaced after any failure. Whether SQLite rolls back
 * by itself depends on the error; closing always does.
 */
final class SqliteConnection implements AutoCloseable {
  /** The driver says so by this text alone, with no code and no cause. */
  private static final String HEAP_EXHAUSTED = "Out of memory";

  private final Path file;
  private final List<String> pragmas;
  private @Nullable Sql sql;
  private boolean closed;

  SqliteConnection(Path file, List<String> pragmas) {
    this.file = file;
    this.pragmas = pragmas;
  }

  /** Runs work in a transaction that starts with the given statement. */
  @CanIgnoreReturnValue
  <T> T transact(String begin, Sql.Work<T> work) {
    return run(
        open -> {
          open.update(begin);
          T result = work.run(open);
          open.update("COMMIT");
          return result;
        });
  }

  @CanIgnoreReturnValue
  synchronized <T> T run(Sql.Work<T> work) {
    if (closed) {
      throw new StoreException(file + " is closed");
    }
    try {
      Sql open = sql != null ? sql : SqliteDriver.connect(file, pragmas);
      sql = null;
      try {
        T result = work.run(open);
        sql = open;
        return result;
      } finally {
        if (sql == null) {
          open.close();
        }
      }
    } catch (SQLException e) {
      if (HEAP_EXHAUSTED.equals(e.getMessage())) {
        throw new OutOfMemoryError("the heap cannot hold a row of " + file);
      }
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (sql != null) {
        sql.close();
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private StoreException failure(SQLException e) {
    return new StoreException(file + ": " + e.getMessage(), e);
  }
}
