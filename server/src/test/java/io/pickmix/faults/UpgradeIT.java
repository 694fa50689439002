package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.pickmix.store.Backup;
import io.pickmix.store.FormatOne;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ExportRoundsResponse;
import io.pickmix.v1.Learner;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real jar upgrades the fixture of format 1, though its first attempt is killed. */
class UpgradeIT {
  @TempDir Path directory;

  @BeforeEach
  void copyTheFixture() throws IOException {
    FormatOne.writeTo(directory);
  }

  @Test
  void inSqlite() throws Exception {
    List<String> before = contents(InterruptedUpgrade.connect(directory));
    try (ServerProcess server =
        new ServerProcess("upgrade-sqlite", List.of(), List.of("--data-dir=" + directory))) {
      InterruptedUpgrade.ofSqlite(server, directory);
      assertThat(contents(InterruptedUpgrade.connect(directory))).isEqualTo(before);

      assertServesTheFixture(server);
    }
  }

  @Test
  void inPostgres() throws Exception {
    String url = TestPostgres.shared().newUrl();
    FormatOne.copy(directory, url);
    List<String> before = contents(TestPostgres.connect(url));
    try (ServerProcess server =
        new ServerProcess("upgrade-postgres", List.of(), List.of("--store=" + url))) {
      InterruptedUpgrade.ofPostgres(server, url);
      assertThat(contents(TestPostgres.connect(url))).isEqualTo(before);

      assertServesTheFixture(server);
    }
  }

  @Test
  void aBackupLeavesTheFormatAsItIs(@TempDir Path backup) throws SQLException {
    List<String> before = contents(InterruptedUpgrade.connect(directory));

    assertThat(Backup.copy(directory, backup)).as("seven played, and one not").isEqualTo(8);

    assertThat(contents(InterruptedUpgrade.connect(directory))).isEqualTo(before);
    assertThat(contents(InterruptedUpgrade.connect(backup))).isEqualTo(before);
  }

  /** Some pending decisions have expired by the real clock; StoredFormatTest checks the rest. */
  private static void assertServesTheFixture(ServerProcess server) throws Exception {
    server.start();
    int learners = 0;
    try (Caller caller = new Caller(List.of(server.address()), 0);
        InputStream answers = FormatOne.resource("answers.binpb")) {
      for (Learner was; (was = Learner.parseDelimitedFrom(answers)) != null; learners++) {
        var unusedPending = Decision.parseDelimitedFrom(answers);
        ObserveRequest again = Specs.reward(was.getName(), Decision.parseDelimitedFrom(answers), 1);
        var unusedRounds = ExportRoundsResponse.parseDelimitedFrom(answers);
        DecideRequest decide =
            DecideRequest.newBuilder().setLearner(was.getName()).setRequestId("next").build();

        assertThat(caller.call(stub -> stub.decide(decide)).value().getDecision().getRound())
            .isEqualTo(was.getStats().getDecisions() + 1);
        assertThat(caller.call(stub -> stub.observe(again)).value().getOutcome())
            .isEqualTo(Outcome.OUTCOME_DUPLICATE);
      }
    }
    assertThat(learners).isEqualTo(7);
  }

  /** The format and every cell of the learners' tables. It closes the connection. */
  private static List<String> contents(Connection connection) throws SQLException {
    List<String> cells = new ArrayList<>();
    try (connection;
        Statement statement = connection.createStatement()) {
      for (String table : Iterables.concat(List.of("pickmix_format"), FormatOne.TABLES)) {
        try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table + " ORDER BY 1, 2")) {
          while (rows.next()) {
            for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
              Object cell = rows.getObject(i);
              cells.add(cell instanceof byte[] bytes ? Arrays.toString(bytes) : cell.toString());
            }
          }
        }
      }
    }
    return cells;
  }
}
