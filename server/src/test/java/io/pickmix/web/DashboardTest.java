package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.SpaceBuilder;
import io.pickmix.client.SpecBuilder;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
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
  void aLearnerComesWithItsLatestRoundsAndItsBestCurves() {
    JsonObject report =
        JsonParser.parseString(asShop("/api/learner?name=shop%2Fshelves&rounds=3").body())
            .getAsJsonObject();

    assertThat(report.get("itemCount").getAsInt()).isEqualTo(30);
    assertThat(report.getAsJsonObject("timeline").get("reward")).hasToString("[3.0,4.0,5.0]");
    assertThat(report.getAsJsonObject("timeline").get("regret")).hasToString("[null,null,null]");
    assertThat(report.getAsJsonObject("learner").getAsJsonObject("insight").getAsJsonArray("items"))
        .hasSize(Timeline.MOST_LINES)
        .noneMatch(item -> item.getAsJsonObject().getAsJsonArray("curve").isEmpty());
  }

  @Test
  void dataNeedsATokenAndAPrefixHidesOtherLearners() {
    assertThat(server.http("/api/learners").statusCode()).isEqualTo(401);
    assertThat(asShop("/api/learners").body()).contains("shop/shelves").doesNotContain("private");
  }

  @ParameterizedTest
  @CsvSource({
    "/api/learner?name=private, 403",
    "/api/node, 403",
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
