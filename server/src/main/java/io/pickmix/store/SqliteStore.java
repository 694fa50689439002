package io.pickmix.store;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * Keeps learners in one SQLite file, in write-ahead mode: one connection writes for all callers,
 * and a few others read without waiting for it.
 */
public final class SqliteStore extends SqlStore {
  private static final Logger logger = LoggerFactory.getLogger(SqliteStore.class);

  /** Twice the size at which SQLite empties its write-ahead file unless a reader is in the way. */
  static final long WAL_LIMIT_BYTES = 32L << 20;

  /** With less room than this a probe would still fit, but ordinary commits would not. */
  private static final long WORKING_BYTES = 1 << 18;

  private static final int READERS = 4;
  private static final long WAL_RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final DataDirectory directory;
  private final File databaseFile;
  private final File walFile;
  private final Reserve reserve;
  private final SqliteConnection writer;
  private final List<SqliteConnection> readers = new ArrayList<>();
  private final BlockingQueue<SqliteConnection> idleReaders = new ArrayBlockingQueue<>(READERS);
  private final GroupCommit groupCommit = new GroupCommit(this::transact);
  private long nextWalAttemptNanos = System.nanoTime();

  private SqliteStore(DataDirectory directory, boolean syncEveryCommit) {
    this.directory = directory;
    Path file = directory.resolve(DataDirectory.DATABASE);
    this.databaseFile = file.toFile();
    this.walFile = new File(file + "-wal");
    this.reserve = new Reserve(directory.resolve("pickmix.reserve"));
    this.writer =
        new SqliteConnection(
            file,
            List.of(
                "journal_mode = WAL",
                "synchronous = " + (syncEveryCommit ? "FULL" : "NORMAL"),
                "fullfsync = ON", // On macOS a plain fsync stops at the drive's cache.
                "cache_size = -32768",
                "wal_autocheckpoint = 4000",
                "journal_size_limit = " + WAL_LIMIT_BYTES,
                "busy_timeout = 250"));
    for (int i = 0; i < READERS; i++) {
      readers.add(new SqliteConnection(file, List.of("query_only = ON")));
    }
    idleReaders.addAll(readers);
  }

  /**
   * Opens a data directory, creating it if need be, and keeps other servers out of it.
   *
   * @param syncEveryCommit whether a commit survives a loss of power, and not only of the process
   * @throws StoreException if the directory is in use, cannot be read or has a newer format
   */
  public static SqliteStore open(Path dataDir, boolean syncEveryCommit) {
    SqliteStore store =
        new SqliteStore(DataDirectory.lock(dataDir, DataDirectory.DATABASE), syncEveryCommit);
    try {
      store.prepare(dataDir);
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  private void prepare(Path dataDir) {
    if (Files.exists(directory.resolve(DataDirectory.UNFINISHED_BACKUP))) {
      throw new StoreException(dataDir + " holds a backup that was never finished");
    }
    withReserve(() -> write(sql -> Schema.SQLITE.upgrade(sql, dataDir.toString())));
    try {
      // A killed server may have written a commit and not synced it, and it is about to be shown.
      emptyWal();
      directory.sync();
    } catch (IOException e) {
      throw new StoreException("cannot sync " + dataDir + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Set<String> commit(List<Change> changes) {
    return changes.stream().anyMatch(Change.Delete.class::isInstance)
        ? withReserve(() -> super.commit(changes))
        : super.commit(changes);
  }

  /** Runs what it takes to make room on a full disk. */
  @CanIgnoreReturnValue
  private <T> T withReserve(Supplier<T> work) {
    try {
      return work.get();
    } catch (StoreException e) {
      if (!lacksRoom(e)) {
        throw e;
      }
      reserve.release(this::emptyWal);
      return work.get();
    }
  }

  /** The transaction was then not committed. */
  private static boolean lacksRoom(StoreException failure) {
    return Throwables.getRootCause(failure) instanceof SQLiteException cause
        && (cause.getResultCode() == SQLiteErrorCode.SQLITE_FULL
            || cause.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_SHMSIZE);
  }

  @Override
  <T> T read(Sql.Work<T> work) {
    SqliteConnection reader = Uninterruptibles.takeUninterruptibly(idleReaders);
    try {
      return reader.transact("BEGIN", work);
    } finally {
      idleReaders.add(reader);
    }
  }

  @Override
  <T> T write(Sql.Work<T> work) {
    return groupCommit.run(work);
  }

  private void transact(Sql.Work<Boolean> work) {
    try {
      writer.transact("BEGIN IMMEDIATE", work);
    } catch (StoreException e) {
      // The database may have free pages, though the disk has none for the write-ahead file.
      if (!lacksRoom(e) || !emptyWal()) {
        throw e;
      }
      writer.transact("BEGIN IMMEDIATE", work);
    }
    long walBytes = walFile.length();
    // Enough to empty the write-ahead file, and then to delete any learner.
    reserve.growTo(Math.min(WAL_LIMIT_BYTES, 2 * walBytes + databaseFile.length()));
    // Reads that keep overlapping would let the file grow for ever. A backup can outlast the wait.
    if (walBytes > WAL_LIMIT_BYTES && System.nanoTime() - nextWalAttemptNanos >= 0 && !emptyWal()) {
      nextWalAttemptNanos = System.nanoTime() + WAL_RETRY_NANOS;
    }
  }

  /** Moves the write-ahead file into the database, waiting briefly for readers. */
  private boolean emptyWal() {
    try {
      return writer.run(sql -> sql.number("PRAGMA wal_checkpoint(TRUNCATE)")) == 0;
    } catch (StoreException e) {
      logger.debug("Could not empty the write-ahead file: {}", e.getMessage());
      return false;
    }
  }

  @Override
  public void probe() {
    if (databaseFile.getUsableSpace() + walFile.length() < WORKING_BYTES) {
      throw new StoreException(databaseFile + ": the disk is full");
    }
    super.probe();
  }

  @Override
  public boolean needsWatching() {
    return databaseFile.getUsableSpace() < WORKING_BYTES;
  }

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public void close() {
    try (directory;
        writer) {
      readers.forEach(SqliteConnection::close);
    }
  }
}
