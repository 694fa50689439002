package io.pickmix.store;

import static io.pickmix.store.Changes.INCARNATION;
import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.checkpoint;
import static io.pickmix.store.Changes.contents;
import static io.pickmix.store.Changes.creation;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ObjectArrays;
import io.pickmix.cli.Pickmix;
import io.pickmix.faults.TestPostgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code pickmix backup} and {@code pickmix migrate}. */
class CopyCommandsTest {
  @TempDir Path root;
  private final StringWriter output = new StringWriter();
  private SqliteStore source;

  @BeforeEach
  void fillTheSource() {
    source = SqliteStore.open(root.resolve("data"), true);
    source.commit(List.of(creation("a"), creation("b")));
    source.commit(List.of(checkpoint("a", 2, 0, 10)));
    source.commit(List.of(append("a", 3)));
  }

  @AfterEach
  void close() {
    source.close();
  }

  @Test
  void aBackupOfADirectoryInUseHoldsWhatWasCommitted() {
    assertThat(run("backup", root.resolve("it's a copy").toString())).isZero();
    source.commit(List.of(append("a", 4)));
    try (Store restored = SqliteStore.open(root.resolve("it's a copy"), true)) {
      assertHoldsTheSource(restored);
    }
    assertThat(output.toString()).contains("Backed up 2 learners");
  }

  @Test
  void aBackupOverwritesNothing() {
    assertThat(run("backup", root.resolve("data").toString())).isOne();
    assertThat(output.toString()).contains("is not empty");
  }

  @Test
  void aBackupOfTheWrongDirectoryCreatesNothing() {
    assertThatThrownBy(() -> Backup.copy(root.resolve("typo"), root.resolve("copy")))
        .hasMessageContaining("typo is not a data directory");
    assertThat(root.toFile().list()).containsExactly("data");
  }

  @Test
  void anUnfinishedBackupIsNotServedAsAnEmptyDirectory() throws IOException {
    Files.createFile(root.resolve(DataDirectory.UNFINISHED_BACKUP));
    assertThatThrownBy(() -> SqliteStore.open(root, true)).hasMessageContaining("never finished");
  }

  @Test
  void migrationCopiesEverythingOnceTheServerHasStopped() {
    String url = newDatabase();
    assertThat(run("migrate", "--store", url)).isOne();
    assertThat(output.toString()).contains("in use");
    source.close();
    assertThat(run("migrate", "--store", url)).isZero();
    try (Store target = PostgresStore.open(url, null)) {
      assertHoldsTheSource(target);
    }
  }

  @Test
  void migrationCopiesNothingIfANameIsTaken() {
    source.close();
    String url = newDatabase();
    try (Store target = PostgresStore.open(url, null)) {
      target.commit(List.of(creation("b")));
      assertThat(run("migrate", "--store", url)).isOne();
      assertThat(output.toString()).contains("already has a learner named \"b\"");
      assertThat(target.count()).isOne();
    }
  }

  @Test
  void migrationCopiesNothingIfItsLastStepFails() {
    source.close();
    String url = newDatabase();
    try (PostgresStore target = PostgresStore.open(url, null)) {
      target.write(sql -> sql.update("ALTER TABLE pickmix_history ADD CHECK (end_position < 0)"));
      assertThat(run("migrate", "--store", url)).isOne();
      assertThat(target.count()).isZero();
    }
  }

  private static void assertHoldsTheSource(Store copy) {
    assertThat(contents(copy, "a")).isEqualTo("s2[e3]");
    assertThat(contents(copy, "b")).isEqualTo("s1[]");
    assertThat(copy.history("a", INCARNATION, 0).orElseThrow().rounds())
        .asString()
        .isEqualTo("h10");
    assertThat(copy.commit(List.of(append("a", 4)))).isEmpty();
  }

  private static String newDatabase() {
    return TestPostgres.shared().newUrl()
        + "&password="
        + URLEncoder.encode(TestPostgres.PASSWORD, UTF_8);
  }

  private int run(String... arguments) {
    PrintWriter writer = new PrintWriter(output);
    return Pickmix.run(
        writer, writer, ObjectArrays.concat(arguments, "--data-dir=" + root.resolve("data")));
  }
}
