package io.pickmix.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import io.pickmix.rpc.StoredFixture;
import io.pickmix.store.FormatOne;
import io.pickmix.store.Head;
import io.pickmix.store.SqliteStore;
import io.pickmix.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The inputs that a fuzzer starts from. Those in {@code resources/fuzz} include its findings. */
final class Seeds {
  private Seeds() {}

  /** Takes a target's name, the folder to fill, and an empty one to work in. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    List<byte[]> seeds = args[0].equals("state") ? states(Path.of(args[2])) : files(args[0]);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(args[1], "seed-" + i), seeds.get(i));
    }
  }

  /** A target's files, each also in the other form that its reader meets. */
  static List<byte[]> files(String target) throws IOException, URISyntaxException {
    List<byte[]> seeds = new ArrayList<>();
    Path folder = Path.of(Seeds.class.getResource("/fuzz/" + target).toURI());
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        seeds.add(Files.readAllBytes(file));
        seeds.add(
            target.equals("workbook")
                ? WorkbookFuzzer.zip(Files.readString(file, ISO_8859_1))
                : Files.readString(file).getBytes(UTF_16));
      }
    }
    return seeds;
  }

  /** Learners of every algorithm and family of model, in the released format and in today's. */
  private static List<byte[]> states(Path scratch) throws IOException {
    Path released = Files.createDirectory(scratch.resolve("released"));
    FormatOne.writeTo(released);
    Path grown = Files.createDirectory(scratch.resolve("grown"));
    try (InputStream database = new GZIPInputStream(FormatOne.resource("grown/pickmix.db.gz"))) {
      Files.copy(database, grown.resolve("pickmix.db"));
    }
    Path today = Files.createDirectory(scratch.resolve("today"));
    StoredFixture.write(today);
    return Stream.of(released, grown, today).flatMap(data -> learnersIn(data).stream()).toList();
  }

  static List<byte[]> learnersIn(Path dataDir) {
    try (Store store = SqliteStore.open(dataDir, false)) {
      List<Head> heads = store.list("", "", Integer.MAX_VALUE);
      return heads.stream().map(head -> StateFuzzer.inputOf(store, head)).toList();
    }
  }
}
