package io.pickmix.store;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.slf4j.LoggerFactory;

/** Transactions on PostgreSQL, each of which ends in bounded time whatever the database does. */
final class PostgresPool implements AutoCloseable {
  private static final int CONNECTIONS = 10;
  private static final Duration CONNECTION_WAIT = Duration.ofSeconds(3);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

  /**
   * The database ends the transaction of a paused server, and never acknowledges before its sync.
   */
  private static final String SESSION_SETTINGS =
      """
      SET idle_in_transaction_session_timeout = '10s';
      SET lock_timeout = '5s';
      SELECT set_config('synchronous_commit', 'on', false)
      WHERE current_setting('synchronous_commit') = 'off'
      """;

  private final String url;
  private final HikariDataSource connections;
  private final ScheduledThreadPoolExecutor watchdog =
      new ScheduledThreadPoolExecutor(
          1,
          new ThreadFactoryBuilder()
              .setNameFormat("pickmix-store-watchdog")
              .setDaemon(true)
              .build());
  private final AtomicBoolean retrying = new AtomicBoolean();
  private volatile @Nullable Outage outage;

  private record Outage(StoreException cause, long retryAtNanos) {}

  PostgresPool(PostgresAddress address) {
    url = address.url();
    HikariConfig config = new HikariConfig();
    config.setPoolName("pickmix-store");
    config.setDriverClassName(Driver.class.getName());
    config.setJdbcUrl(url);
    config.setDataSourceProperties(address.properties());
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
    watchdog.setRemoveOnCancelPolicy(true);
  }

  /** Runs work and commits it. Past the time limit the connection is cut, and the call fails. */
  <T> T transact(Duration limit, Sql.Work<T> work) {
    try (Connection connection = connect()) {
      // A socket's own timeout covers reads, but not a write to a peer that has gone silent.
      Future<?> deadline =
          watchdog.schedule(() -> cut(connection), limit.toMillis(), TimeUnit.MILLISECONDS);
      try {
        T result = work.run(new Sql(connection));
        connection.commit();
        return result;
      } finally {
        deadline.cancel(false);
      }
    } catch (SQLException e) {
      throw failure(e);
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
      StoreException failure = failure(e);
      outage = new Outage(failure, System.nanoTime() + RETRY_PAUSE.toNanos());
      throw failure;
    } finally {
      if (known != null) {
        retrying.set(false);
      }
    }
  }

  private static void cut(Connection connection) {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException e) {
      LoggerFactory.getLogger(PostgresPool.class).debug("The connection was already closed", e);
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
    watchdog.shutdownNow();
  }
}
