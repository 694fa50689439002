package io.pickmix.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file, through which an input reaches a reader as a user's would. */
record ScratchFile(Path path) implements AutoCloseable {
  static ScratchFile holding(byte[] content) throws IOException {
    // Some file systems flush a file that was truncated, so this one is only appended to.
    Path empty = Files.createTempFile("pickmix-fuzz", "");
    return new ScratchFile(Files.write(empty, content, StandardOpenOption.APPEND));
  }

  @Override
  public void close() throws IOException {
    Files.delete(path);
  }
}
