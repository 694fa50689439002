package io.pickmix.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A data directory, held by this process alone until it is closed or the process dies. */
final class DataDirectory implements AutoCloseable {
  static final String DATABASE = "pickmix.db";
  static final String UNFINISHED_BACKUP = DATABASE + ".partial";

  /** Closing any channel on a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lockFile;

  private DataDirectory(Path path, FileChannel lockFile) {
    this.path = path;
    this.lockFile = lockFile;
  }

  /**
   * Takes the directory. It and a file for SQLite to fill are created if need be, for their owner
   * alone. SQLite gives its journals the permissions of that file.
   */
  static DataDirectory lock(Path directory, String file) {
    try {
      create(directory.toAbsolutePath());
      Path path = directory.toRealPath();
      if (!HELD.add(path)) {
        throw inUse(path);
      }
      try {
        return new DataDirectory(path, takeLock(path, path.resolve(file)));
      } catch (IOException | RuntimeException e) {
        HELD.remove(path);
        throw e;
      }
    } catch (IOException e) {
      throw new StoreException("cannot use the directory " + directory + ": " + explain(e), e);
    }
  }

  /** The database in a directory that must already have one. Takes no lock. */
  static Path existingDatabase(Path directory) {
    Path database = directory.resolve(DATABASE);
    if (!Files.isRegularFile(database)) {
      throw new StoreException(directory + " is not a data directory: it has no " + DATABASE);
    }
    return database;
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  /** Makes the names of the files in the directory survive a loss of power. */
  void sync() throws IOException {
    syncEntries(path);
  }

  @Override
  public void close() {
    try {
      lockFile.close();
    } catch (IOException e) {
      throw new StoreException("cannot release " + path + ": " + explain(e), e);
    } finally {
      HELD.remove(path);
    }
  }

  private static FileChannel takeLock(Path path, Path file) throws IOException {
    FileChannel channel = FileChannel.open(path.resolve("pickmix.lock"), CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(path);
      }
      if (Files.notExists(file)) {
        Files.createFile(file, forOwner(file, "rw-------"));
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static void create(Path directory) throws IOException {
    Path parent = directory.getParent();
    if (parent != null && !Files.isDirectory(directory)) {
      create(parent);
      Files.createDirectories(directory, forOwner(directory, "rwx------"));
      syncEntries(parent);
    }
  }

  /** On Windows, a new file inherits the access list of its folder. */
  private static FileAttribute<?>[] forOwner(Path path, String permissions) {
    return isPosix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void syncEntries(Path directory) throws IOException {
    // Windows cannot open a directory as a file.
    if (isPosix(directory)) {
      try (FileChannel channel = FileChannel.open(directory, READ)) {
        channel.force(true);
      }
    }
  }

  private static StoreException inUse(Path path) {
    return new StoreException(
        "the data directory " + path + " is in use by another pickmix process");
  }

  private static String explain(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied for " + e.getMessage();
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file";
    }
    return String.valueOf(e.getMessage());
  }
}
