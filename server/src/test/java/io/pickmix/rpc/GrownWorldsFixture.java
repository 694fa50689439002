package io.pickmix.rpc;

import com.google.protobuf.DoubleValue;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Writes a fixture for {@link GrownLearnersTest} into the folder named: a learner for each {@link
 * GrownWorld} with no retained rounds, what the server said about each, and what each went on to
 * earn. The one in {@code stored/format-2/grown} was written by the second release; never replace
 * it.
 */
final class GrownWorldsFixture {
  /** For each world, what random play earns and then what the learner did. */
  static final String EARNINGS = "earnings.binpb.gz";

  static final String NO_ROUNDS = "--retain-rounds=0";

  private GrownWorldsFixture() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectory(Path.of(args[0]));
    Path data = Files.createTempDirectory("pickmix-fixture");
    grow(data, folder);
    GrownFixture.keepDatabase(data, folder);
    playOn(data, folder);
  }

  private static void grow(Path data, Path folder) throws IOException {
    TestClock clock = new TestClock();
    try (TestServer server = TestServer.start(clock, "--data-dir=" + data, NO_ROUNDS);
        OutputStream answers = GrownFixture.compressed(folder.resolve(GrownFixture.ANSWERS))) {
      for (GrownWorld world : GrownWorld.values()) {
        Calls learner = Calls.to(server, world.learnerName()).create("seed: 1 " + world.spec);
        world.prepare(learner);
        world.play(learner, clock, world.age);
        GrownFixture.finish(
            learner, rounds -> world.play(learner, clock, rounds), world::context, answers);
      }
    }
  }

  private static void playOn(Path data, Path folder) throws IOException {
    TestClock clock = clockAtEnd();
    try (TestServer server = TestServer.start(clock, "--data-dir=" + data, NO_ROUNDS);
        OutputStream earnings = GrownFixture.compressed(folder.resolve(EARNINGS))) {
      for (GrownWorld world : GrownWorld.values()) {
        List<Decision> next = world.play(Calls.to(server, world.learnerName()), clock, world.trial);
        DoubleValue.of(world.earned(randomPlay(server, world))).writeDelimitedTo(earnings);
        DoubleValue.of(world.earned(next)).writeDelimitedTo(earnings);
      }
    }
  }

  /** Time passes only in the world of clicks. */
  static TestClock clockAtEnd() {
    TestClock clock = new TestClock();
    clock.advance(Duration.ofSeconds(GrownWorld.CLICKS.age + GrownFixture.LOGGED));
    return clock;
  }

  /** A learner that is told nothing plays at random. */
  private static List<Decision> randomPlay(TestServer server, GrownWorld world) {
    Calls blank = Calls.to(server, "blank-" + world.learnerName()).create(world.spec);
    return LongStream.rangeClosed(1, 900)
        .mapToObj(
            round -> {
              Decision decision = blank.decide(world.context(round));
              blank.cancel(decision);
              return decision;
            })
        .toList();
  }
}
