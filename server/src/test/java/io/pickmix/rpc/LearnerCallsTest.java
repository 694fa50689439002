package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.UnknownFieldSet;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Algorithm;
import io.pickmix.v1.CreateLearnerRequest;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Feature;
import io.pickmix.v1.GetLearnerRequest;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.ListLearnersResponse;
import io.pickmix.v1.Pick;
import io.pickmix.wire.Reason;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnerCallsTest {
  @AutoClose private final TestServer server = TestServer.start();
  private final Calls learner = Calls.to(server, "shop/ads");

  @Test
  void creatingAgainWithTheSameSpecKeepsTheLearnerAndWithAnotherIsRefused() {
    learner.create(SPACE).decide();

    assertThat(learner.create(SPACE).get().getStats().getDecisions()).isEqualTo(1);
    assertRefused(Reason.LEARNER_EXISTS, () -> learner.create(SPACE + " seed: 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          space { items { name: 'a' amount { min: 5 max: 2 } } }     | space.items[0].amount: min (5.0) must be below max (2.0)
          space { knobs { name: 'k' } }                              | space.knobs[0].range: is required
          space { items { name: 'a' } max_picks: 4000000000 }        | space.max_picks: must be at most 2147483647, but is 4000000000
          space { items { name: 'a' } } default_reward: nan          | default_reward: must be a finite number, but is NaN
          space { items { name: 'a' } } reward_timeout { seconds: -1 } | reward_timeout: must be from 1 ms
          space { items { name: 'a' } } algorithm: 99                | algorithm: 99 is not a value
          space { items { name: 'a' } } holdout { share: 2 }         | holdout.share: must be above 0 and at most 1, but is 2.0
          space { items { name: 'a' } } holdout { share: 0.1 ramp: true } carry_over: true | holdout.ramp: must be unset with carry_over
          space { knobs { name: 'k' range { max: 1 } } } algorithm: ALGORITHM_EXP3S | ALGORITHM_
          """)
  void aBadSpecIsRefusedByFieldRuleAndValue(String spec, String message) {
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.create(spec)).contains(message);
    assertRefused(Reason.LEARNER_NOT_FOUND, learner::get);
  }

  @Test
  void aBadNameIsQuotedWithItsControlCharactersEscaped() {
    assertRefused(Reason.INVALID_ARGUMENT, () -> Calls.to(server, "a b\n").create(SPACE))
        .startsWith("name: may have only")
        .endsWith("\"a b\\u000a\"");
  }

  @Test
  void aFieldFromALaterReleaseIsRefusedAndNotIgnored() {
    var request = Calls.parse(CreateLearnerRequest.newBuilder(), "name: 'a' spec {" + SPACE + "}");
    var field = UnknownFieldSet.Field.newBuilder().addVarint(1).build();
    request
        .getSpecBuilder()
        .getSpaceBuilder()
        .getItemsBuilder(1)
        .setUnknownFields(UnknownFieldSet.newBuilder().addField(99, field).build());

    assertRefused(Reason.INVALID_ARGUMENT, () -> server.stub().createLearner(request.build()))
        .startsWith("pickmix.v1.Item: has field number 99");
  }

  @Test
  void soIsOneInAnImportARoundOrAContext() {
    Calls.to(server, "a").create(SPACE);
    var later =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    var history = ImportHistoryRequest.newBuilder().setLearner("a");
    history.addRoundsBuilder().setReward(1).setUnknownFields(later);
    var decide = DecideRequest.newBuilder().setLearner("a");
    Feature feature = Feature.newBuilder().setUnknownFields(later).build();

    assertRefused(Reason.INVALID_ARGUMENT, () -> server.stub().importHistory(history.build()))
        .startsWith("pickmix.v1.PastRound: has field number 99");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> server.stub().decide(decide.clone().setUnknownFields(later).build()))
        .startsWith("pickmix.v1.DecideRequest: has field number 99");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> server.stub().decide(decide.putContext("f", feature).build()))
        .startsWith("pickmix.v1.Feature: has field number 99");
  }

  @Test
  void listingPagesThroughEveryLearnerOnceInOrder() {
    List<String> names = List.of("A", "a", "a/1", "a/2", "b", "c", "d");
    names.forEach(name -> Calls.to(server, name).create(SPACE));
    List<LearnerSummary> listed = new ArrayList<>();
    ListLearnersRequest.Builder request = ListLearnersRequest.newBuilder().setPageSize(3);
    do {
      ListLearnersResponse page = server.stub().listLearners(request.build());
      assertThat(page.getLearnersCount()).isBetween(1, 3);
      listed.addAll(page.getLearnersList());
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());

    assertThat(listed).extracting(LearnerSummary::getName).isEqualTo(names);
    assertThat(listed.get(0).getAlgorithm()).isEqualTo(Algorithm.ALGORITHM_ADAPTIVE);
    assertThat(server.stub().listLearners(request.setPrefix("a/").build()).getLearnersCount())
        .isEqualTo(2);
    assertRefused(
        Reason.INVALID_ARGUMENT,
        () -> server.stub().listLearners(request.setPageToken("junk").build()));
  }

  @Test
  void aRewardForADeletedLearnerNeverReachesItsSuccessor() {
    Decision old = learner.create(EXP3S + " seed: 1").decide();
    learner.delete();
    assertRefused(Reason.LEARNER_NOT_FOUND, learner::delete);
    Decision fresh = learner.create(EXP3S + " seed: 1").decide();

    assertThat(fresh.getRound()).isEqualTo(old.getRound());
    assertRefused(Reason.DECISION_NOT_FOUND, () -> learner.observe(old, "reward: 1"));
    assertThat(learner.get().getStats().getPending()).isEqualTo(1);
  }

  @Test
  void aPublishedLearnerShowsItsParametersWithTheOverrides() {
    learner.create(SUBSET + " parameters { exploration_rate: 0.25 }");

    assertThat(learner.get().getTuning().getParameters().getExplorationRate()).isEqualTo(0.25);
    assertThat(learner.get().getTuning().getParameters().getPerturbation()).isPositive();
    assertThat(learner.get().getStats().hasEstimatedRegret()).isFalse();
  }

  @Test
  void theDefaultLearnerExplainsItselfInTheSignOfTheReportedRewards() {
    learner
        .create(SPACE + " goal: GOAL_MINIMIZE seed: 3")
        .play(300, action -> -Calls.worth(action));
    Learner read =
        server
            .stub()
            .getLearner(GetLearnerRequest.newBuilder().setName("shop/ads").setCurves(1).build())
            .getLearner();

    assertThat(read.getBest().getPicksList()).extracting(Pick::getItem).containsOnly("a", "b");
    List<ItemInsight> items = read.getInsight().getItemsList();
    assertThat(items.get(0).getContribution().getValue())
        .isLessThan(items.get(2).getContribution().getValue());
    assertThat(items)
        .extracting(item -> item.getCurveCount() > 0)
        .containsExactly(true, false, false);
    assertThat(read.getStats().getEstimatedRegret()).isPositive();
  }

  @Test
  void readingALearnerChangesNoneOfItsActions() {
    Calls watched = Calls.to(server, "watched").create(SPACE + " seed: 5");
    learner.create(SPACE + " seed: 5");
    for (int i = 0; i < 40; i++) {
      watched.get();
      assertThat(watched.actions(2)).isEqualTo(learner.actions(2));
    }
  }

  @Test
  void healthAndReflectionAnswer() throws Exception {
    var health = HealthGrpc.newBlockingStub(server.channel());
    assertThat(health.check(HealthCheckRequest.getDefaultInstance()).getStatus())
        .isEqualTo(ServingStatus.SERVING);
    assertThat(server.http("/healthz").statusCode()).isEqualTo(200);

    var reflection =
        ServerReflectionGrpc.newBlockingV2Stub(server.channel()).serverReflectionInfo();
    reflection.write(
        ServerReflectionRequest.newBuilder()
            .setFileContainingSymbol("pickmix.v1.OptimizerService")
            .build());
    assertThat(reflection.read().getFileDescriptorResponse().getFileDescriptorProtoList())
        .isNotEmpty();
    reflection.halfClose();
  }
}
