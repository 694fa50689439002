package io.pickmix.store;

import static io.pickmix.store.Changes.append;
import static io.pickmix.store.Changes.contents;
import static io.pickmix.store.Changes.creation;
import static io.pickmix.store.Changes.head;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.Example;
import net.jqwik.api.lifecycle.AfterProperty;

class SqliteStoreTest extends SqlStoreContract {
  private Path root;
  private Path directory;

  @Override
  Store openEmpty() throws IOException {
    root = Files.createTempDirectory("pickmix-test");
    directory = root.resolve("not yet/50% #1?");
    return reopen();
  }

  @Override
  Store reopen() {
    return SqliteStore.open(directory, true);
  }

  @AfterProperty // jqwik does not run an override that lacks it.
  @Override
  void close() throws Exception {
    super.close();
    MoreFiles.deleteRecursively(root, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  @Example
  void refusesADirectoryThatIsInUse() {
    assertThatThrownBy(this::reopen).hasMessageContaining("in use by another pickmix process");
    commit(creation("a"));
  }

  @Example
  void whatItCreatesIsForItsOwnerAloneEvenInAnOpenDirectory() throws IOException {
    commit(creation("a"));
    Path fresh = root.resolve("fresh");
    Path open = Files.createDirectory(root.resolve("open"));

    Backup.copy(directory, fresh);
    Backup.copy(directory, open);

    for (Path made :
        List.of(
            directory, directory.resolve("pickmix.db-wal"), fresh, open.resolve("pickmix.db"))) {
      assertThat(Files.getPosixFilePermissions(made))
          .as(made.toString())
          .allMatch(permission -> permission.name().startsWith("OWNER"));
    }
  }

  @Example
  void leavesAFileThatIsNoDatabaseAsItIs() throws IOException {
    store.close();
    String text = "not a database\n".repeat(100);
    Path file = Files.writeString(directory.resolve("pickmix.db"), text);
    assertThatThrownBy(this::reopen).hasMessageContainingAll("pickmix.db", "not a database");
    assertThat(file).hasContent(text);
  }

  @Example
  void syncsEveryCommitUnlessAskedNotTo() {
    assertThat(writerSetting("synchronous")).as("FULL").isEqualTo(2);
    store.close();
    store = SqliteStore.open(directory, false);
    assertThat(writerSetting("synchronous")).as("NORMAL").isEqualTo(1);
  }

  @Example
  void aReadNeitherWaitsForAnOpenCommitNorSeesIt() {
    commit(creation("a"));
    String seen =
        ((SqlStore) store)
            .write(
                sql -> {
                  SqlCommit.apply(sql, List.of(append("a", 2)));
                  return CompletableFuture.supplyAsync(() -> contents(store, "a")).join();
                });
    assertThat(seen).isEqualTo("s1[]");
  }

  @Example
  void diskUseStaysBoundedThroughManyCheckpoints() throws IOException {
    commit(creation("a"));
    Random random = new Random(1);
    byte[] payload = new byte[1 << 20];
    for (int version = 2; version < 60; version++) {
      random.nextBytes(payload);
      List<HistoryChunk> chunks = List.of(new HistoryChunk(version, payload));
      commit(new Change.Checkpoint(head("a", version), payload, chunks, version - 2));
    }
    assertThat(Files.size(directory.resolve("pickmix.db"))).isLessThan(8 << 20);
    assertThat(Files.size(directory.resolve("pickmix.db-wal")))
        .isLessThanOrEqualTo(SqliteStore.WAL_LIMIT_BYTES);
  }

  private long writerSetting(String pragma) {
    return ((SqlStore) store).write(sql -> sql.number("PRAGMA " + pragma));
  }
}
