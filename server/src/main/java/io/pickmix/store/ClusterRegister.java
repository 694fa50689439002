package io.pickmix.store;

import java.security.SecureRandom;
import java.util.Optional;

/**
 * Where a node learns which cluster is using its database, so that it neither founds a second one
 * nor joins one that uses another database.
 *
 * <p>A copy of the database has all of its rows, so no stored value can prove that two nodes share
 * it. Instead a joining node writes a new random number, and a member's next beat answers it with
 * the cluster's id. Only a member that writes to this very database can do so.
 */
public final class ClusterRegister {
  /**
   * The register's one row.
   *
   * @param cluster the id of the latest cluster, which is random so that no other database's
   *     cluster has it
   * @param beats rises while any member of that cluster lives
   * @param contact the member that beat last; empty once the last one has left
   */
  public record Entry(long cluster, long beats, String contact) {}

  private final PostgresStore store;
  private final SecureRandom random = new SecureRandom();
  private long challenge = random.nextLong();

  public ClusterRegister(PostgresStore store) {
    this.store = store;
  }

  public Entry read() {
    return store.read(
        sql ->
            sql.first(
                    "SELECT cluster, beats, contact FROM pickmix_cluster_register",
                    row -> new Entry(row.getLong(1), row.getLong(2), row.getString(3)))
                .orElseThrow(
                    () -> new StoreException("pickmix_cluster_register has lost its row")));
  }

  /** Founds a cluster and returns its id, unless the row has changed since it was seen. */
  public Optional<Long> found(Entry seen, String contact) {
    long cluster = random.nextLong();
    String text =
        "UPDATE pickmix_cluster_register SET cluster = ?, contact = ? WHERE cluster = ? AND beats = ?";
    return store.write(
        sql -> {
          if (sql.update(text, cluster, contact, seen.cluster(), seen.beats()) == 0) {
            return Optional.empty();
          }
          sql.update("DELETE FROM pickmix_challenges");
          return Optional.of(cluster);
        });
  }

  /** The id of the cluster to join, once a member has answered. Call it until one has. */
  public synchronized Optional<Long> askToJoin() {
    long asked = challenge;
    Optional<Long> answer =
        store.write(
            sql -> {
              sql.update(
                  "INSERT INTO pickmix_challenges VALUES (?, NULL) ON CONFLICT DO NOTHING", asked);
              return sql.first(
                  """
                  DELETE FROM pickmix_challenges WHERE challenge = ? AND cluster IS NOT NULL
                  RETURNING cluster
                  """,
                  row -> row.getLong(1),
                  asked);
            });
    if (answer.isPresent()) {
      challenge = random.nextLong();
    }
    return answer;
  }

  /**
   * Shows that a cluster is alive, and answers the nodes that ask to join. Returns false if another
   * cluster has replaced it.
   */
  public boolean beat(long cluster, String contact) {
    String text =
        "UPDATE pickmix_cluster_register SET beats = beats + 1, contact = ? WHERE cluster = ?";
    return store.write(
        sql -> {
          if (sql.update(text, contact, cluster) == 0) {
            return false;
          }
          sql.update("UPDATE pickmix_challenges SET cluster = ? WHERE cluster IS NULL", cluster);
          return true;
        });
  }

  /** Says that a cluster's last member has left, so that the next node need not wait to see. */
  public void vacate(long cluster) {
    beat(cluster, "");
  }
}
