package io.pickmix.store;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;

/**
 * This node's right to commit. Names fall into a fixed number of slots, and each slot has an epoch
 * in the database, which its new owner raises. A commit checks the epochs of its slots, and holds a
 * shared lock on them to its end, so once a slot is taken no former owner commits to it.
 *
 * <p>The head rows alone keep the data right. But a former owner could load a learner again and go
 * on, in turns with the new one, and this is what stops it. Any thread may call it.
 */
public final class Leases {
  /** Every node must agree on this and on {@link #slotOf}, so neither can change. */
  public static final int SLOTS = 128;

  private static final long NOT_HELD = 0;

  /** The first half of a lock's key, which keeps installations in different schemas apart. */
  private static final String TABLE = "'pickmix_slot_epochs'::regclass::oid";

  private final PostgresStore store;
  private final AtomicLongArray epochs = new AtomicLongArray(SLOTS);

  public Leases(PostgresStore store) {
    this.store = store;
  }

  public static int slotOf(String name) {
    int hash = Hashing.murmur3_32_fixed().hashString(name, StandardCharsets.UTF_8).asInt();
    return Math.floorMod(hash, SLOTS);
  }

  /** Fences off the slot's former owners, and returns the epoch to {@link #hold}. It blocks. */
  public long take(int slot) {
    return store.write(
        sql -> {
          endStalledCommits(sql, slot);
          sql.execute("SELECT pg_advisory_xact_lock(" + TABLE + "::int, " + slot + ")");
          return sql.number(
              """
              INSERT INTO pickmix_slot_epochs VALUES (?, 1)
              ON CONFLICT (slot) DO UPDATE SET epoch = pickmix_slot_epochs.epoch + 1 RETURNING epoch
              """,
              slot);
        });
  }

  public void hold(int slot, long epoch) {
    epochs.set(slot, epoch);
  }

  public void drop(int slot) {
    epochs.set(slot, NOT_HELD);
  }

  /** What this node believes. A commit that finds otherwise corrects it. */
  public boolean holds(int slot) {
    return epochs.get(slot) != NOT_HELD;
  }

  /**
   * Locks the changes' slots in the open transaction, and returns the names that must be refused.
   */
  Set<String> verify(Sql sql, List<Change> changes) throws SQLException {
    int[] slots = changes.stream().mapToInt(change -> slotOf(change.head().name())).toArray();
    // Two statements, because the epochs must be read after any wait for the locks.
    sql.number(
        "SELECT count(pg_advisory_xact_lock_shared(" + TABLE + "::int, slot)) FROM unnest(?) slot",
        slots);
    Map<Integer, Long> stored =
        sql
            .all(
                "SELECT slot, epoch FROM pickmix_slot_epochs WHERE slot = ANY (?)",
                row -> Map.entry(row.getInt(1), row.getLong(2)),
                slots)
            .stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    Set<String> refused = new HashSet<>();
    for (int i = 0; i < slots.length; i++) {
      long held = epochs.get(slots[i]);
      if (held == NOT_HELD || held != stored.getOrDefault(slots[i], NOT_HELD)) {
        epochs.compareAndSet(slots[i], held, NOT_HELD);
        refused.add(changes.get(i).head().name());
      }
    }
    return refused;
  }

  /** An owner that was paused or cut off in mid-commit would keep its locks until TCP gave up. */
  private static void endStalledCommits(Sql sql, int slot) throws SQLException {
    sql.number(
        """
        SELECT count(pg_terminate_backend(pid)) FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE locktype = 'advisory' AND granted AND datname = current_database()
          AND classid = %s AND objid::bigint = ? AND objsubid = 2
          AND xact_start < now() - interval '2 seconds'
        """
            .formatted(TABLE),
        slot);
  }
}
