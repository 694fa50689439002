package io.pickmix.cli.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** A server's running parts, which stop in the reverse of the order in which they started. */
final class Parts implements AutoCloseable {
  private final Deque<AutoCloseable> running = new ArrayDeque<>();

  synchronized <T extends AutoCloseable> T add(T part) {
    running.push(part);
    return part;
  }

  @Override
  public synchronized void close() {
    while (!running.isEmpty()) {
      AutoCloseable part = running.pop();
      try {
        part.close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Parts.class)
            .warn("{} did not stop cleanly", part.getClass().getSimpleName(), e);
      }
    }
  }
}
