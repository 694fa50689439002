package io.pickmix.store;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A connection that prepares each statement once. One thread uses it at a time. */
final class Sql implements AutoCloseable {
  /** The body of a transaction. */
  @FunctionalInterface
  interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** Reads the current row. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Runs a statement that is too rare to be worth preparing. */
  void execute(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }

  /** Returns how many rows were changed. */
  @CanIgnoreReturnValue
  int update(String text, Object... parameters) throws SQLException {
    return bind(text, parameters).executeUpdate();
  }

  /**
   * Runs a statement for each set of parameters, in one trip, and returns the rows each changed.
   */
  @CanIgnoreReturnValue
  int[] batch(String text, List<Object[]> parameters) throws SQLException {
    if (parameters.isEmpty()) {
      return new int[0];
    }
    for (Object[] each : parameters) {
      bind(text, each).addBatch();
    }
    return prepare(text).executeBatch();
  }

  <T> List<T> all(String text, Row<T> reader, Object... parameters) throws SQLException {
    try (ResultSet rows = query(text, parameters)) {
      List<T> values = new ArrayList<>();
      while (rows.next()) {
        values.add(reader.read(rows));
      }
      return values;
    }
  }

  <T> Optional<T> first(String text, Row<T> reader, Object... parameters) throws SQLException {
    try (ResultSet rows = query(text, parameters)) {
      return rows.next() ? Optional.of(reader.read(rows)) : Optional.empty();
    }
  }

  /** The first column of the first row, or 0 if there is no row. */
  long number(String text, Object... parameters) throws SQLException {
    return first(text, row -> row.getLong(1), parameters).orElse(0L);
  }

  /** The caller closes the rows. */
  ResultSet query(String text, Object... parameters) throws SQLException {
    return bind(text, parameters).executeQuery();
  }

  private PreparedStatement bind(String text, Object[] parameters) throws SQLException {
    PreparedStatement statement = prepare(text);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  private PreparedStatement prepare(String text) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    return statement;
  }

  /** Closes the connection, and with it the statements and any open transaction. */
  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
