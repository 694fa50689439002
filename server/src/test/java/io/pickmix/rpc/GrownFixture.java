package io.pickmix.rpc;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.StringValue;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a fixture for {@link GrownLearnersTest} into the folder named: default learners that have
 * learned something, and what the server said about each. The one in {@code stored/format-1/grown}
 * was written by the first release; never replace it.
 */
final class GrownFixture {
  static final List<String> NAMES = List.of("old", "wide", "knobs", "season", "retired");
  static final int PENDING = 3;
  static final int LOGGED = 12;
  static final String ANSWERS = "answers.binpb.gz";
  static final String DATABASE = "pickmix.db.gz";

  private static final String CHANNEL = "items { name: 'i%d' amount { max: 10 } }";
  private static final String BUDGET = " max_picks: 3 budget { total: 12 }";

  private GrownFixture() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectory(Path.of(args[0]));
    Path data = Files.createTempDirectory("pickmix-fixture");
    try (TestServer server = TestServer.start(new TestClock(), "--data-dir=" + data);
        OutputStream answers = compressed(folder.resolve(ANSWERS))) {
      for (String name : NAMES) {
        Calls learner = Calls.to(server, name);
        grow(learner);
        finish(learner, rounds -> play(learner, rounds), round -> "", answers);
      }
    }
    keepDatabase(data, folder);
  }

  /** Leaves a snapshot, a short log and pending decisions, and writes what the server then says. */
  static void finish(
      Calls learner, IntConsumer play, LongFunction<String> context, OutputStream answers)
      throws IOException {
    // An update writes a snapshot, so that the log then holds only what follows.
    learner.update("holdout { share: 0.1 baseline { " + learner.get().getBest() + " } }");
    play.accept(LOGGED);
    long next = learner.get().getStats().getDecisions() + 1;
    for (int i = 0; i < PENDING; i++) {
      learner
          .decide("request_id: '" + i + "' " + context.apply(next + i))
          .writeDelimitedTo(answers);
    }
    learner.get().writeDelimitedTo(answers);
    StringValue.of(digest(learner.export(0))).writeDelimitedTo(answers);
  }

  static void keepDatabase(Path data, Path folder) throws IOException {
    try (OutputStream database = compressed(folder.resolve(DATABASE))) {
      Files.copy(data.resolve("pickmix.db"), database);
    }
  }

  /** The mean reward of an action in the world of the learner with this name. */
  static double worth(String learner, Action action) {
    double sum = 0;
    for (Pick pick : action.getPicksList()) {
      int item = Integer.parseInt(pick.getItem().substring(1));
      sum +=
          learner.equals("wide")
              ? (item % 100 == 7 ? 6 + item / 100 : item % 5 / 4.0)
              : 8.0 / (1 + item) * (1 - Math.exp(-pick.getAmount() / 3));
    }
    if (action.getKnobsCount() > 0) {
      sum -= 8 * Math.pow(action.getKnobsOrThrow("x") - 0.3, 2);
      sum -= Math.pow(action.getKnobsOrThrow("y") - 1.5, 2);
    }
    return sum;
  }

  /** Of the fields that the first release exports. */
  static String digest(List<RoundRecord> rounds) {
    Hasher hasher = Hashing.sha256().newHasher();
    rounds.forEach(round -> hasher.putBytes(StoredFixture.released(round).toByteArray()));
    return rounds.size() + " rounds, " + hasher.hash();
  }

  private static void grow(Calls learner) {
    String channels = items(0, 5, CHANNEL::formatted) + BUDGET;
    switch (learner.name()) {
      case "old" -> create(learner, channels.replace("max: 10", "max: 10 step: 0.5"), 5000);
      case "wide" ->
          create(learner, items(0, 300, "items { name: 'i%d' }"::formatted) + "max_picks: 3", 1500);
      case "knobs" ->
          create(
              learner,
              channels
                  + " knobs { name: 'x' range { max: 1 } }"
                  + " knobs { name: 'y' range { min: -2 max: 3 step: 0.25 } }",
              400);
      case "season" -> create(learner, channels, 600);
      default -> {
        create(learner, channels, 200);
        learner.decide("excluded_items: 'i0'"); // It keeps an item that is about to be retired.
        String kept = CHANNEL.formatted(5) + items(2, 4, CHANNEL::formatted) + CHANNEL.formatted(0);
        learner.update("space { " + kept + BUDGET + " }");
        play(learner, 150);
      }
    }
  }

  private static void create(Calls learner, String space, int rounds) {
    play(learner.create("seed: 1 space { " + space + " }"), rounds);
  }

  private static void play(Calls learner, int rounds) {
    Random noise = new Random(rounds);
    for (int i = 0; i < rounds; i++) {
      Decision decision = learner.decide();
      double reward = worth(learner.name(), decision.getAction()) + noise.nextGaussian() / 4;
      if (learner.name().equals("season")) {
        reward += 3 * Math.sin(2 * Math.PI * decision.getRound() / 24);
      }
      learner.observe(decision, "reward: " + Math.rint(reward * 16) / 16);
    }
  }

  static String items(int from, int to, IntFunction<String> item) {
    return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(" "));
  }

  static OutputStream compressed(Path file) throws IOException {
    return new GZIPOutputStream(Files.newOutputStream(file));
  }
}
