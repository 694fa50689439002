package io.pickmix.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Transactions on PostgreSQL, each of which ends in bounded time whatever the database does. */
final class PostgresPool implements AutoCloseable {
  private static final int CONNECTIONS = 10;
  private static final Duration CONNECTION_WAIT = Duration.ofSeconds(3);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

  /** The SQLSTATE of a write to a database that has been demoted to a standby. */
  private static final String READ_ONLY = "25006";

  /**
   * The database ends the transaction of a paused server, and acknowledges a commit only once it
   * and its synchronous standbys have synced it, or else warns.
   */
  private static final String SESSION_SETTINGS =
      """
      SET idle_in_transaction_session_timeout = '10s';
      SET lock_timeout = '5s';
      SET client_min_messages = warning;
      SELECT set_config('synchronous_commit',
        CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END,
        false)
      """;

  private final String url;
  private final HikariDataSource connections;
  private final Watchdog watchdog = new Watchdog();
  private final AtomicBoolean retrying = new AtomicBoolean();
  private volatile @Nullable Outage outage;

  private record Outage(StoreException cause, long retryAtNanos) {}

  PostgresPool(PostgresAddress address) {
    url = address.url();
    HikariConfig config = new HikariConfig();
    config.setPoolName("pickmix-store");
    config.setDataSource(new PostgresHosts(address));
    config.setAutoCommit(false);
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    config.setConnectionInitSql(SESSION_SETTINGS);
    config.setIsolateInternalQueries(true);
    config.setMinimumIdle(2);
    config.setMaximumPoolSize(CONNECTIONS);
    config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
    config.setValidationTimeout(CONNECTION_WAIT.toMillis() / 2);
    try {
      connections = new HikariDataSource(config);
    } catch (RuntimeException e) {
      throw failure(e);
    }
  }

  /** Runs work and commits it. Past the time limit the call fails. */
  <T> T transact(Duration limit, Sql.Work<T> work) {
    try (Connection connection = connect()) {
      return watchdog.run(
          connection,
          limit,
          sql -> {
            T result = work.run(sql);
            commit(connection);
            return result;
          });
    } catch (SQLException e) {
      if (READ_ONLY.equals(e.getSQLState())) {
        // The connections are sound, so the pool would keep them. New ones go to the new primary.
        connections.getHikariPoolMXBean().softEvictConnections();
      }
      throw failure(e);
    }
  }

  /** When its wait for a standby is cancelled, a commit succeeds with only a warning. */
  private static void commit(Connection connection) throws SQLException {
    connection.clearWarnings();
    connection.commit();
    SQLWarning warning = connection.getWarnings();
    if (warning != null) {
      throw new SQLException("the commit was not confirmed: " + warning.getMessage(), warning);
    }
  }

  /** In an outage one caller at a time waits for the database, and the others fail at once. */
  private Connection connect() {
    Outage known = outage;
    if (known != null
        && (System.nanoTime() - known.retryAtNanos() < 0 || !retrying.compareAndSet(false, true))) {
      throw new StoreException(String.valueOf(known.cause().getMessage()), known.cause());
    }
    try {
      Connection connection = connections.getConnection();
      outage = null;
      return connection;
    } catch (SQLException e) {
      // Or each idle connection to a silent database would be tested in turn, for seconds.
      connections.getHikariPoolMXBean().softEvictConnections();
      StoreException failure = failure(e);
      outage = new Outage(failure, System.nanoTime() + RETRY_PAUSE.toNanos());
      throw failure;
    } finally {
      if (known != null) {
        retrying.set(false);
      }
    }
  }

  private StoreException failure(Exception e) {
    boolean fromPool =
        e instanceof SQLTransientConnectionException || e instanceof RuntimeException;
    Throwable reason = fromPool && e.getCause() != null ? e.getCause() : e;
    return new StoreException(url + ": " + reason.getMessage(), e);
  }

  @Override
  public void close() {
    connections.close();
    watchdog.close();
  }
}
