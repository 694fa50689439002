package io.pickmix.shard;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that repeats a chore, whatever goes wrong in it.
 *
 * <p>A scheduled executor would not do. It allocates between runs, so it loses its thread or its
 * task when a learner on another thread exhausts the heap for a moment.
 */
public final class Repeater implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Repeater.class);
  private static final Duration STOP_WAIT = Duration.ofSeconds(2);

  /** One run of the work. */
  public interface Chore {
    void run() throws InterruptedException;
  }

  private final Chore chore;
  private final long pauseMillis;
  private final Thread thread;
  private volatile boolean closed;

  /** Once started, it runs the chore at once, and again after each pause. */
  public Repeater(String threadName, Duration pause, Chore chore) {
    this.chore = chore;
    pauseMillis = pause.toMillis();
    thread = new Thread(this::repeat, threadName);
  }

  public void start() {
    thread.start();
  }

  public boolean isClosed() {
    return closed;
  }

  private void repeat() {
    Throwable unlogged = null;
    while (!closed) {
      try {
        if (unlogged != null) {
          // After a pause, since to log takes memory too.
          Thread.sleep(pauseMillis);
          log.error("A chore failed, and is tried again", unlogged);
          unlogged = null;
        }
        chore.run();
        Thread.sleep(pauseMillis);
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException | Error e) {
        unlogged = e;
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread, STOP_WAIT);
  }
}
