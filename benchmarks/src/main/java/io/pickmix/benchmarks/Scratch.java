package io.pickmix.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A data directory that closing removes. */
record Scratch(Path directory) implements AutoCloseable {
  /** Beside the jar, since the temporary directory may be in memory, where a sync costs nothing. */
  static Scratch beside(Path jar) throws IOException {
    return new Scratch(Files.createTempDirectory(jar.toAbsolutePath().getParent(), "benchmark-"));
  }

  String flag() {
    return "--data-dir=" + directory;
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
