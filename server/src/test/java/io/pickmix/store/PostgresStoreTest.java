package io.pickmix.store;

import static io.pickmix.faults.TestPostgres.PASSWORD;
import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.contents;
import static io.pickmix.store.Changes.creation;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.google.common.base.Throwables;
import io.pickmix.faults.TcpProxy;
import io.pickmix.faults.TestPostgres;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.Example;

class PostgresStoreTest extends SqlStoreContract {
  private final TestPostgres postgres = TestPostgres.shared();
  private String url;

  @Override
  Store openEmpty() {
    url = postgres.newUrl();
    return reopen();
  }

  @Override
  Store reopen() {
    return PostgresStore.open(url, PASSWORD);
  }

  @Example
  void serversThatStartTogetherCreateTheTablesOnce() {
    url = postgres.newUrl();
    List<CompletableFuture<Store>> starts =
        Stream.generate(
                () -> CompletableFuture.supplyAsync(this::reopen, task -> new Thread(task).start()))
            .limit(4)
            .toList();
    for (CompletableFuture<Store> start : starts) {
      try (Store started = start.join()) {
        assertThat(started.count()).isZero();
      }
    }
  }

  @Example
  void waitsForTheSyncEvenWhereTheDatabasesDefaultIsNotTo() {
    Map.of("off", "on", "local", "on", "remote_write", "on", "remote_apply", "remote_apply")
        .forEach(
            (given, used) -> {
              try (PostgresStore lax =
                  PostgresStore.open(url + "&options=-c%20synchronous_commit=" + given, PASSWORD)) {
                assertThat(setting(lax, "synchronous_commit")).as(given).isEqualTo(used);
                assertThat(setting(lax, "fsync")).isEqualTo("on");
              }
            });
  }

  private static String setting(PostgresStore store, String name) {
    return store.read(sql -> sql.first("SHOW " + name, row -> row.getString(1))).orElseThrow();
  }

  @Example
  void aPasswordFilesLastLineBreakIsNoPartOfThePassword() {
    for (String lineBreak : List.of("\n", "\r\n")) {
      try (Store other = PostgresStore.open(url, PASSWORD + lineBreak)) {
        assertThat(other.count()).isZero();
      }
    }
  }

  @Example
  void failsWhileTheDatabaseIsDownAndThenResumes() {
    commit(creation("a"));
    postgres.crash();
    try {
      assertThatThrownBy(() -> commit(append("a", 2))).isInstanceOf(StoreException.class);
      assertThatThrownBy(store::probe).isInstanceOf(StoreException.class);
    } finally {
      postgres.start();
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreException(StoreException.class)
        .untilAsserted(() -> commit(append("a", 2)));
    assertThat(contents(store, "a")).isEqualTo("s1[e2]");
  }

  @Example
  void givesUpOnADatabaseThatGoesSilentDuringALargeWrite() throws IOException {
    try (TcpProxy proxy = new TcpProxy(postgres.port());
        PostgresStore distant = PostgresStore.open(postgres.through(proxy, url), PASSWORD)) {
      Sql.Work<Integer> work =
          sql -> {
            proxy.cut();
            return sql.update(
                "INSERT INTO pickmix_log VALUES ('a', 1, ?)", (Object) new byte[32 << 20]);
          };
      assertThatThrownBy(() -> distant.write(Duration.ofSeconds(1), work))
          .isInstanceOf(StoreException.class);
      proxy.heal();
    }
  }

  @Example
  void installsAndWorksUnderAPublicationOfAllTables() {
    try (TestPostgres published = TestPostgres.create()) {
      published.execute("CREATE PUBLICATION everything FOR ALL TABLES");
      try (PostgresStore fresh = PostgresStore.open(published.url(), PASSWORD)) {
        fresh.probe();
        ClusterRegister register = new ClusterRegister(fresh);
        assertThat(register.beat(register.found(register.read(), "a").orElseThrow(), "a")).isTrue();
      }
      assertThat(
              published.count(
                  "pg_stat_user_tables WHERE relid NOT IN (SELECT indrelid FROM pg_index WHERE indisprimary)"))
          .as("tables without a key")
          .isZero();
    }
  }

  @Example
  void takesThePasswordFromTheUrlToo() {
    try (Store other =
        PostgresStore.open(url + "&password=" + URLEncoder.encode(PASSWORD, UTF_8), null)) {
      assertThat(other.count()).isZero();
    }
  }

  @Example
  void noFailureShowsThePassword() {
    String bare = "jdbc:postgresql://127.0.0.1:" + postgres.port() + "/postgres";
    for (String wrong :
        List.of(
            url + "&password=hunter2",
            url + "&password=hunter2%",
            bare + ";password=hunter2",
            bare + "?user=pickmix;password=hunter2",
            bare.replace("//", "//pickmix:hunter2@"),
            bare.replace("//", "//pickmix:hunter2?@"),
            bare.replace("jdbc:postgresql", "postgres") + "?password=hunter2")) {
      Throwable failure = catchThrowable(() -> PostgresStore.open(wrong, null).close());
      assertThat(failure).isInstanceOf(StoreException.class);
      assertThat(Throwables.getStackTraceAsString(failure)).doesNotContain("hunter2");
    }
  }
}
