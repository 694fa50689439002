package io.pickmix.store;

/**
 * The one row by which a node tells whether a cluster is already using the database, so that it
 * never founds a second. It has no say in who belongs to that cluster.
 */
public final class ClusterRegister {
  /**
   * The row.
   *
   * @param generation how many clusters have been founded
   * @param beats rises while any member of the latest one lives
   * @param contact the member that beat last; empty once the last one has left
   */
  public record Entry(long generation, long beats, String contact) {}

  private final PostgresStore store;

  public ClusterRegister(PostgresStore store) {
    this.store = store;
  }

  public Entry read() {
    return store.read(
        sql ->
            sql.first(
                    "SELECT generation, beats, contact FROM pickmix_cluster",
                    row -> new Entry(row.getLong(1), row.getLong(2), row.getString(3)))
                .orElseThrow(() -> new StoreException("pickmix_cluster has lost its row")));
  }

  /** Starts the next generation, unless the row has changed since it was seen. */
  public boolean found(Entry seen, String contact) {
    String text =
        "UPDATE pickmix_cluster SET generation = ?, contact = ? WHERE generation = ? AND beats = ?";
    long generation = seen.generation();
    return store.write(sql -> sql.update(text, generation + 1, contact, generation, seen.beats()))
        == 1;
  }

  /** Shows that a generation is alive. Returns false if another has replaced it. */
  public boolean beat(long generation, String contact) {
    String text = "UPDATE pickmix_cluster SET beats = beats + 1, contact = ? WHERE generation = ?";
    return store.write(sql -> sql.update(text, contact, generation)) == 1;
  }

  /** Says that a generation's last member has left, so that the next node need not wait to see. */
  public void vacate(long generation) {
    beat(generation, "");
  }
}
