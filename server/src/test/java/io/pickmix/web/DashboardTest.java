package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.SpaceBuilder;
import io.pickmix.client.SpecBuilder;
import io.pickmix.v1.Action;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Pick;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes. The page itself is tested in a browser, from src/test/browser. */
class DashboardTest {
  private static final String ADMIN = "admin-token-for-the-tests";
  private static final String SHOP = "shop-token-for-the-tests";
  private static TestServer server;

  @BeforeAll
  static void startWithTwoLearners(@TempDir Path directory) throws IOException {
    Path tokens =
        Files.writeString(directory.resolve("tokens"), ADMIN + " admin\n" + SHOP + " read shop/\n");
    server = TestServer.start("--tokens=" + tokens);
    SpaceBuilder space = new SpaceBuilder();
    for (int i = 0; i < 30; i++) {
      space.item("shelf " + i, 0, 1);
    }
    try (PickmixClient client = PickmixClient.builder(server.address()).token(ADMIN).build()) {
      client.create("private", new SpecBuilder(space.build()).build());
      LearnerHandle shelves =
          client.create("shop/shelves", new SpecBuilder(space.build()).seed(1).build());
      for (int round = 1; round <= 5; round++) {
        shelves.decide().observe(round);
      }
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static HttpResponse<String> asShop(String path) {
    return server.http(path, "Authorization", "Bearer " + SHOP);
  }

  @Test
  void thePageAndAllThatItLinksToLoadWithoutAToken() {
    HttpResponse<String> page = server.http("/");

    assertThat(page.headers().firstValue("Content-Security-Policy"))
        .hasValue(Assets.CONTENT_SECURITY_POLICY);
    assertThat(Pattern.compile("(?:src|href)=\"([^\"]+)\"").matcher(page.body()).results())
        .hasSizeGreaterThan(3)
        .allMatch(link -> server.http("/" + link.group(1)).statusCode() == 200);
  }

  @Test
  void aLearnerComesWithItsLatestRoundsAndItsCautions() {
    JsonObject report =
        JsonParser.parseString(asShop("/api/learner?name=shop%2Fshelves&rounds=3").body())
            .getAsJsonObject();

    assertThat(report.get("itemCount").getAsInt()).isEqualTo(30);
    assertThat(report.getAsJsonObject("timeline").get("reward")).hasToString("[3.0,4.0,5.0]");
    assertThat(report.getAsJsonObject("timeline").get("regret")).hasToString("[null,null,null]");
    assertThat(report.getAsJsonObject("forecast").getAsJsonArray("cautions")).isNotEmpty();
  }

  @Test
  void thePagesReachEveryItemOnceWithItsCurve() {
    List<JsonObject> entries =
        Stream.of("page=1", "page=2", "page=3").flatMap(DashboardTest::items).toList();

    assertThat(entries).extracting(DashboardTest::name).hasSize(30).doesNotHaveDuplicates();
    assertThat(entries)
        .noneMatch(entry -> entry.getAsJsonObject("belief").getAsJsonArray("curve").isEmpty());
  }

  @Test
  void aRequiredItemThatOnlyLosesIsOnTheFirstPageWithItsCurve() {
    SpaceBuilder space = new SpaceBuilder().item("rent", 1, 9).required("rent").maxPicks(2);
    List<PastRound> rounds = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      space.item("shelf " + i, 0, 9);
      for (double amount : List.of(1.0, 5.0, 9.0)) {
        rounds.add(io.pickmix.client.Action.of(Map.of("shelf " + i, amount)).earned(amount));
      }
      rounds.add(io.pickmix.client.Action.of(Map.of("rent", 1.0 + i % 9)).earned(-1 - i % 9));
    }
    try (PickmixClient client = PickmixClient.builder(server.address()).token(ADMIN).build()) {
      client
          .create("shop/rent", new SpecBuilder(space.build()).seed(1).build())
          .importHistory(rounds);
    }

    assertThat(items("name=shop/rent"))
        .filteredOn(entry -> name(entry).equals("rent"))
        .singleElement()
        .matches(entry -> !entry.getAsJsonObject("belief").getAsJsonArray("curve").isEmpty());
  }

  @Test
  void anItemIsFoundByAnyPartOfItsNameEvenFromALaterPage() {
    assertThat(items("item=LF+29&page=3").map(DashboardTest::name)).containsExactly("shelf 29");
  }

  private static Stream<JsonObject> items(String query) {
    return JsonParser.parseString(asShop("/api/learner?name=shop/shelves&" + query).body())
        .getAsJsonObject()
        .getAsJsonObject("itemPage")
        .getAsJsonArray("items")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject);
  }

  private static String name(JsonObject entry) {
    return entry.getAsJsonObject("item").get("name").getAsString();
  }

  @Test
  void recentRoundsComeNewestFirstWithTheirPredictions() {
    assertThat(
            JsonParser.parseString(asShop("/api/rounds?name=shop/shelves").body()).getAsJsonArray())
        .map(JsonElement::getAsJsonObject)
        .allMatch(recent -> recent.get("predicted").isJsonObject())
        .map(recent -> recent.getAsJsonObject("round").get("reward").getAsDouble())
        .containsExactly(5.0, 4.0, 3.0, 2.0, 1.0);
  }

  @Test
  void aDownloadHasImportedRoundsAndKeepsAFormulaAsText() {
    importInto("shop/formula", new SpaceBuilder().item("=1+1", 0, 9), "=1+1", 1);

    HttpResponse<String> csv = asShop("/api/rounds.csv?name=shop/formula");

    assertThat(csv.headers().firstValue("Content-Type")).hasValue("text/csv; charset=utf-8");
    assertThat(csv.body().replace("\"", "").lines())
        .containsExactly(
            "round,time,'=1+1,reward,holdout,probability,defaulted,best_reward,imported",
            "0,,1,0,false,,false,,true");
  }

  @Test
  void aDownloadThatIsTooLargeIsRefusedAndAShorterOneIsNot() {
    SpaceBuilder wide = new SpaceBuilder();
    for (int i = 0; i < 2000; i++) {
      wide.item("item " + i, 0, 9);
    }
    importInto("shop/wide", wide, "item 0", Download.MOST_SIZE / 2000);

    HttpResponse<String> refused = asShop("/api/rounds.csv?name=shop/wide&rounds=10000");

    assertThat(refused.statusCode()).isEqualTo(400);
    assertThat(refused.body()).contains("4 MB", "pickmix export");
    assertThat(asShop("/api/rounds.csv?name=shop/wide&rounds=200").body()).hasLineCount(201);
  }

  private static void importInto(String name, SpaceBuilder space, String item, int rounds) {
    Action.Builder action =
        Action.newBuilder().addPicks(Pick.newBuilder().setItem(item).setAmount(1));
    try (PickmixClient client = PickmixClient.builder(server.address()).token(ADMIN).build()) {
      client
          .create(name, new SpecBuilder(space.build()).build())
          .importHistory(
              Collections.nCopies(
                  rounds, PastRound.newBuilder().setAction(action).setReward(0).build()));
    }
  }

  @Test
  void dataNeedsATokenAndAPrefixHidesOtherLearners() {
    assertThat(List.of("grant", "learners", "learner", "rounds", "rounds.csv", "node"))
        .allMatch(route -> server.http("/api/" + route + "?name=shop/shelves").statusCode() == 401);
    assertThat(asShop("/api/learners").body()).contains("shop/shelves").doesNotContain("private");
  }

  @ParameterizedTest
  @CsvSource({
    "/api/learner?name=private, 403",
    "/api/rounds?name=private, 403",
    "/api/rounds.csv?name=private, 403",
    "/api/node, 403",
    "/api/learner?name=shop/shelves&page=0, 400",
    "/api/rounds.csv?name=shop/shelves&rounds=10001, 400",
    "/api/learner?name=shop/none, 404",
    "/api/learner, 400",
    "/api/learner?name=shop/shelves&rounds=many, 400",
    "/assets/Assets.class, 404",
    "/assets/none.js, 404"
  })
  void aRequestThatCannotBeAnsweredGetsItsStatus(String path, int status) {
    assertThat(asShop(path).statusCode()).isEqualTo(status);
  }
}
