package io.pickmix.access;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Metadata;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.MetadataUtils;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.rpc.Calls;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.wire.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
  private static final String ADMIN = "admin-0123456789abcdef";
  private static final String SHOP = "play-0123456789abcdef";
  private static final String READER = "read-0123456789abcdef";

  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path directory) throws IOException {
    String asWindowsSavesIt =
        "# ours\r\n%s admin\r\n\r\n  %s\tPLAY shop/ # the shop\r\n%s read"
            .formatted(ADMIN, SHOP, READER);
    Path tokens = Files.writeString(directory.resolve("tokens"), asWindowsSavesIt, UTF_16);
    server = TestServer.start("--tokens=" + tokens);
    List.of("shop/ads", "shop/seats", "shopping").forEach(name -> as(ADMIN, name).create(EXP3S));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void onlyHealthNeedsNoToken() {
    assertRefused(Reason.UNAUTHENTICATED, Calls.to(server, "shop/ads")::get);
    assertRefused(Reason.UNAUTHENTICATED, as(ADMIN + "x", "shop/ads")::get).doesNotContain(ADMIN);
    assertThat(server.http("/metrics").statusCode()).isEqualTo(401);

    var health = HealthGrpc.newBlockingStub(server.channel());
    assertThat(health.check(HealthCheckRequest.getDefaultInstance()).getStatus())
        .isEqualTo(ServingStatus.SERVING);
    assertThat(server.http("/healthz").statusCode()).isEqualTo(200);
  }

  @Test
  void eachRoleMayDoOnlyItsOwnAndLess() {
    Calls player = as(SHOP, "shop/ads");
    Calls reader = as(READER, "shop/ads");
    Decision decision = player.decide();

    assertThat(reader.get().getStats().getDecisions()).isPositive();
    assertThat(reader.export(0)).isEmpty();
    assertRefused(Reason.PERMISSION_DENIED, reader::decide);
    assertRefused(Reason.PERMISSION_DENIED, () -> reader.observe(decision, "reward: 1"));
    assertRefused(Reason.PERMISSION_DENIED, () -> reader.cancel(decision));
    assertRefused(Reason.PERMISSION_DENIED, () -> player.create(EXP3S));
    assertRefused(Reason.PERMISSION_DENIED, () -> player.update(""));
    assertRefused(Reason.PERMISSION_DENIED, player::delete);
    var history = ImportHistoryRequest.newBuilder().setLearner("shop/ads").build();
    assertRefused(Reason.PERMISSION_DENIED, () -> player.stub().importHistory(history));
  }

  @Test
  void aPrefixHidesOtherLearnersEvenWhetherTheyExist() {
    assertRefused(Reason.PERMISSION_DENIED, as(SHOP, "shopping")::get);
    assertRefused(Reason.PERMISSION_DENIED, as(SHOP, "missing")::get);
    assertRefused(Reason.PERMISSION_DENIED, () -> as(SHOP, "shopping").export(0));

    assertThat(listed(SHOP, "")).containsExactly("shop/ads", "shop/seats");
    assertThat(listed(SHOP, "shop/s")).containsExactly("shop/seats");
    assertThat(listed(SHOP, "shopp")).isEmpty();
    assertThat(server.http("/metrics", "Authorization", "Bearer " + SHOP).statusCode())
        .isEqualTo(403);
    assertThat(server.http("/metrics", "Authorization", "bearer " + READER).statusCode())
        .isEqualTo(200);
  }

  @Test
  void eachPartOfARequestOnAStreamIsChecked() throws Exception {
    Calls player = as(SHOP, "shop/seats");
    var stream = OptimizerServiceGrpc.newBlockingV2Stub(player.stub().getChannel()).streamRounds();
    String text =
        "observe { learner: 'shop/seats' decision_id: '%s' reward: 1 } decide { learner: 'shopping' }"
            .formatted(player.decide().getId());

    stream.write(Calls.parse(StreamRoundsRequest.newBuilder(), text).build());

    assertThat(stream.read().getFailure().getReason()).isEqualTo("PERMISSION_DENIED");
    stream.halfClose();
  }

  @ParameterizedTest
  @CsvSource({
    "secret-0123456789abcdef, must be TOKEN ROLE",
    "admin secret-0123456789abcdef, 16 to 512",
    "0123456789abcdef secret, 'must be admin, play or read'",
    "0123456789abcdef read secret*, the prefix",
    "secret-0123456789abcdef read|secret-0123456789abcdef play, 'line 2: the token is also on'",
    "'# secret', has none"
  })
  void aBadTokenFileNamesTheRuleAndRepeatsNothingFromIt(String lines, String message) {
    assertThatThrownBy(() -> Tokens.parse("tokens.txt", lines.replace('|', '\n')))
        .hasMessageStartingWith("tokens.txt")
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }

  private static List<String> listed(String token, String prefix) {
    var request = ListLearnersRequest.newBuilder().setPrefix(prefix).build();
    return as(token, "").stub().listLearners(request).getLearnersList().stream()
        .map(LearnerSummary::getName)
        .toList();
  }

  private static Calls as(String token, String learner) {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    return new Calls(
        server.stub().withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers)),
        learner);
  }
}
