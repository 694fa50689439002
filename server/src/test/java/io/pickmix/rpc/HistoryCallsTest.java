package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.Learner;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HistoryCallsTest {
  @AutoClose private final TestServer server = TestServer.start("--retain-rounds=1500");
  private final Calls learner = Calls.to(server, "ads");

  @Test
  void historyThatBreaksTodaysLimitsStillTeaches() {
    learner.create(SPACE + " seed: 1");

    assertThat(importHistory(history(3000)).getImported()).isEqualTo(3000);

    assertThat(learner.get().getBest().getPicksList())
        .extracting(Pick::getItem)
        .containsOnly("a", "b");
    assertThat(learner.get().getStats().getImported()).isEqualTo(3000);
    assertThat(learner.decide().getRound()).isEqualTo(1);
  }

  @Test
  void aRepeatedImportCountsOnlyItsNewRounds() {
    learner.create(SPACE);
    importHistory(history(40));
    Learner once = learner.get();

    assertThat(importHistory(history(40)).getSkipped()).isEqualTo(40);
    assertThat(learner.get()).isEqualTo(once);
    assertThat(importHistory(history(50)))
        .returns(40L, ImportHistoryResponse::getSkipped)
        .returns(10L, ImportHistoryResponse::getImported);
  }

  @Test
  void oneBadRoundImportsNothing() {
    Learner before = learner.create(SPACE).get();
    List<PastRound> rounds = history(40);
    rounds.set(39, rounds.get(39).toBuilder().clearReward().build());

    assertRefused(Reason.INVALID_ARGUMENT, () -> importHistory(rounds))
        .startsWith("rounds[39].reward: is required");
    assertThat(learner.get()).isEqualTo(before);
  }

  @Test
  void aPublishedLearnerRefusesHistory() {
    learner.create(SUBSET);
    assertRefused(Reason.UNSUPPORTED_BY_ALGORITHM, () -> importHistory(history(1)));
  }

  @Test
  void exportGivesTheRetainedRoundsAcrossSnapshots() {
    List<Decision> played = learner.create(EXP3S).play(2600, Calls::worth);

    List<RoundRecord> exported = learner.export(0);

    assertThat(exported).hasSize(1500);
    for (int i = 0; i < 1500; i++) {
      Decision decision = played.get(1100 + i);
      assertThat(exported.get(i))
          .returns(decision.getRound(), RoundRecord::getRound)
          .returns(decision.getAction(), RoundRecord::getAction)
          .returns(decision.getProbability(), RoundRecord::getProbability)
          .returns(Calls.worth(decision.getAction()), RoundRecord::getReward);
    }
    assertThat(learner.export(600)).isEqualTo(exported.subList(900, 1500));
    assertRefused(Reason.LEARNER_NOT_FOUND, () -> Calls.to(server, "other").export(0));
  }

  private ImportHistoryResponse importHistory(List<PastRound> rounds) {
    return server
        .stub()
        .importHistory(
            ImportHistoryRequest.newBuilder().setLearner("ads").addAllRounds(rounds).build());
  }

  /** Up to three picks, where the space allows two, with no regard to its budget. */
  private static List<PastRound> history(int count) {
    Random random = new Random(1);
    List<PastRound> rounds = new ArrayList<>();
    while (rounds.size() < count) {
      Action.Builder action = Action.newBuilder();
      for (String item : List.of("a", "b", "c")) {
        if (random.nextInt(4) > 0) {
          action.addPicksBuilder().setItem(item).setAmount(random.nextDouble());
        }
      }
      rounds.add(
          PastRound.newBuilder().setAction(action).setReward(Calls.worth(action.build())).build());
    }
    return rounds;
  }
}
