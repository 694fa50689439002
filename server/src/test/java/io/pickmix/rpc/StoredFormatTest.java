package io.pickmix.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ExportRoundsResponse;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.Learner;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Pick;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What any release stored must open, whole. If this fails, write a migration; keep the fixture. */
class StoredFormatTest {
  /** Every fixture that there is, from {@code stored/format-1} on. */
  static Stream<Path> formats() throws URISyntaxException {
    Path first = Path.of(StoredFormatTest.class.getResource("/stored/format-1").toURI());
    return Stream.iterate(1, format -> format + 1)
        .map(format -> first.resolveSibling("format-" + format))
        .takeWhile(Files::exists);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyReleasedFormatOpensWhole(Path fixture, @TempDir Path directory) throws IOException {
    checkFixture(fixture, directory);
  }

  @Test
  void whatThisReleaseStoresOpensWhole(@TempDir Path fixture, @TempDir Path directory)
      throws IOException {
    StoredFixture.write(fixture);
    checkFixture(fixture, directory);
  }

  private static void checkFixture(Path fixture, Path directory) throws IOException {
    Files.copy(fixture.resolve("pickmix.db"), directory.resolve("pickmix.db"));
    TestClock clock = new TestClock();
    clock.advance(StoredFixture.AGE);
    List<String> checked = new ArrayList<>(List.of("unplayed"));
    try (TestServer server = TestServer.start(clock, "--data-dir=" + directory);
        InputStream answers = Files.newInputStream(fixture.resolve(StoredFixture.ANSWERS))) {
      for (Learner was;
          (was = Learner.parseDelimitedFrom(answers)) != null;
          checked.add(was.getName())) {
        checkLearner(Calls.to(server, was.getName()), was, answers);
      }
      var history = Calls.parse(ImportHistoryRequest.newBuilder(), StoredFixture.HISTORY);
      assertThat(server.stub().importHistory(history.build()).getSkipped()).isEqualTo(1);
      assertThat(Calls.to(server, "unplayed").decide().getRound()).isEqualTo(1);
      assertThat(
              server
                  .stub()
                  .listLearners(ListLearnersRequest.getDefaultInstance())
                  .getLearnersList())
          .map(LearnerSummary::getName)
          .hasSameElementsAs(checked);
    }
  }

  private static void checkLearner(Calls learner, Learner was, InputStream answers)
      throws IOException {
    Decision pending = Decision.parseDelimitedFrom(answers);
    Decision observed = Decision.parseDelimitedFrom(answers);
    ExportRoundsResponse retained = ExportRoundsResponse.parseDelimitedFrom(answers);

    Learner now = learner.get();
    assertThat(now.getSpec()).isEqualTo(was.getSpec());
    assertThat(now.getStats()).isEqualTo(was.getStats());
    // Format 2 left failures out of the lift, and gave a wrong one under carry-over.
    if (was.getStats().getFailed() == 0) {
      assertThat(now.getLift()).isEqualTo(was.getLift());
    } else {
      assertThat(now.getLift().getHoldoutRounds() + now.getLift().getLearnerRounds())
          .isBetween(
              was.getLift().getHoldoutRounds() + was.getLift().getLearnerRounds(),
              was.getStats().getDecisions());
    }
    // A later release may learn differently from the log, but not from nothing.
    assertThat(bestItems(now)).hasSameElementsAs(bestItems(was));
    boolean firstFormat = retained.getRounds(0).getKey().isEmpty();
    assertThat(learner.exportAll())
        .map(round -> firstFormat ? StoredFixture.released(round) : round)
        .isEqualTo(retained.getRoundsList());
    if (was.getSpec().getCarryOver()) {
      assertThat(learner.teach(StoredFixture.DATED_HISTORY).getImported()).isZero();
      assertThat(StoredFixture.correct(learner, observed)).isEqualTo(Outcome.OUTCOME_CORRECTED);
    }
    assertThat(learner.report(observed, "reward: 99").getDiffers() || firstFormat).isTrue();
    assertThat(learner.decide("request_id: 'pending'")).isEqualTo(pending);
    assertThat(StoredFixture.observe(learner, observed)).isEqualTo(Outcome.OUTCOME_DUPLICATE);
    assertThat(StoredFixture.observe(learner, pending)).isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(learner.decide().getRound()).isEqualTo(was.getStats().getDecisions() + 1);
  }

  private static List<String> bestItems(Learner learner) {
    return learner.getBest().getPicksList().stream().map(Pick::getItem).toList();
  }
}
