package io.pickmix.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Connects to whichever of a URL's hosts takes writes, starting with the one that last did.
 *
 * <p>The driver can try several hosts itself, but gives them one time limit together. A silent
 * primary then uses it up at every attempt, and the standby is never reached.
 */
@SuppressWarnings("serial") // The pool calls getConnection, and never serializes it.
final class PostgresHosts extends PGSimpleDataSource {
  private final Driver driver = new Driver();
  private final PostgresAddress address;
  private volatile int latest;

  PostgresHosts(PostgresAddress address) {
    this.address = address;
  }

  @Override
  public Connection getConnection() throws SQLException {
    List<String> urls = address.hostUrls();
    List<String> failures = new ArrayList<>();
    for (int tried = 0, first = latest; tried < urls.size(); tried++) {
      int host = (first + tried) % urls.size();
      try {
        Connection connection = connect(urls.get(host));
        latest = host;
        return connection;
      } catch (SQLException e) {
        if (urls.size() == 1) {
          throw e;
        }
        failures.add(urls.get(host) + ": " + e.getMessage());
      }
    }
    throw new SQLException("no host takes writes (" + String.join("; ", failures) + ")");
  }

  /** A login that has timed out goes on in the driver's thread until its socket times out too. */
  private Connection connect(String url) throws SQLException {
    Properties settings = new Properties(address.properties());
    int usualSeconds = PGProperty.SOCKET_TIMEOUT.getInt(settings);
    PGProperty.SOCKET_TIMEOUT.set(settings, PostgresAddress.LOGIN_SECONDS);
    Connection connection = Objects.requireNonNull(driver.connect(url, settings));
    connection.setNetworkTimeout(Runnable::run, usualSeconds * 1000);
    return connection;
  }
}
