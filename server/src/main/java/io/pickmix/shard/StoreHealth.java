package io.pickmix.shard;

import io.pickmix.store.Store;
import io.pickmix.store.StoreException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether the store works, judged by calls that fail and by probes. Any thread may call it. */
public final class StoreHealth {
  private static final Logger log = LoggerFactory.getLogger(StoreHealth.class);

  /** On a disk that is nearly full a small probe succeeds while real commits go on failing. */
  private static final Duration QUIET_BEFORE_RECOVERY = Duration.ofSeconds(2);

  private final Store store;
  private volatile boolean healthy = true;
  private long failures;
  private long lastFailureNanos;

  public StoreHealth(Store store) {
    this.store = store;
  }

  public boolean isHealthy() {
    return healthy;
  }

  public synchronized long failures() {
    return failures;
  }

  public synchronized void failed(StoreException cause) {
    failures++;
    lastFailureNanos = System.nanoTime();
    if (healthy) {
      healthy = false;
      log.error("The store is failing, and calls that need it are refused: {}", cause.getMessage());
    }
  }

  /** Call it before serving. A store that takes no writes still opens, and can be read. */
  void probeFirst() {
    try {
      store.probe();
    } catch (StoreException e) {
      failed(e);
    }
  }

  /**
   * Notices a recovery, or that a database has gone or a disk has filled while no call needed it.
   */
  void probe() {
    if (!healthy || store.needsWatching()) {
      store.probe();
      probeSucceeded();
    }
  }

  private synchronized void probeSucceeded() {
    if (!healthy && System.nanoTime() - lastFailureNanos >= QUIET_BEFORE_RECOVERY.toNanos()) {
      healthy = true;
      log.info("The store works again");
    }
  }
}
