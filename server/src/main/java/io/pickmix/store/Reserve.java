package io.pickmix.store;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.slf4j.LoggerFactory;

/**
 * A file that holds some of the disk, since even a deletion has to be written somewhere before it
 * makes room. Any thread may call it.
 */
final class Reserve {
  /** Random, so that a file system cannot compress it. */
  private static final byte[] BLOCK = new byte[1 << 18];

  static {
    new SplittableRandom(1).nextBytes(BLOCK);
  }

  private final Path file;
  private long bytes;

  Reserve(Path file) {
    this.file = file;
    bytes = file.toFile().length();
  }

  /** Grows to about this size, but leaves as much of the disk free as it holds. */
  synchronized void growTo(long wanted) {
    if (bytes >= wanted) {
      return;
    }
    long half = (bytes + file.toFile().getParentFile().getUsableSpace()) / 2;
    try (OutputStream out = Files.newOutputStream(file, CREATE, APPEND)) {
      for (; bytes < wanted && bytes + BLOCK.length <= half; bytes += BLOCK.length) {
        out.write(BLOCK);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Reserve.class).debug("{} stays as it is for now", file, e);
      bytes = file.toFile().length();
    }
  }

  /** Gives the room back to the disk, and does not grow again until {@code firstUse} has run. */
  synchronized void release(Runnable firstUse) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new StoreException("cannot delete " + file + ": " + e.getMessage(), e);
    }
    bytes = 0;
    firstUse.run();
  }
}
