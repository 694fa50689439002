package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.ITEMS;
import static io.pickmix.rpc.Calls.RANGE;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ExportRoundsResponse;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.RoundRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a fixture for {@link StoredFormatTest} into the folder named: a data directory in today's
 * format, and what the server said about each learner in it. Run it once for each new format, and
 * never over an old one.
 */
public final class StoredFixture {
  static final String ANSWERS = "answers.binpb";

  /** How far the clock had moved, which is long enough for a decision to expire. */
  static final Duration AGE = Duration.ofDays(8);

  static final String HISTORY =
      "learner: 'adaptive' rounds { action { picks { item: 'b' amount: 2 } } reward: 1.1 }";

  static final String DATED_HISTORY =
      """
      rounds { action { picks { item: 'a' amount: 1 } } reward: 1.2 time { seconds: 86400 } }
      rounds { action { picks { item: 'b' amount: 1 } } reward: 0.6 key: 'second' }
      """;

  private static final String KNOB = " knobs { name: 'k' range { max: 1 } } ";
  private static final String SINGLE =
      "space { " + ITEMS + KNOB + " } algorithm: ALGORITHM_OMDCO_SINGLE" + RANGE;
  private static final Map<String, String> SPECS =
      Map.of(
          "adaptive",
          SPACE + " default_reward: 0 holdout { baseline { picks { item: 'b' } } share: 0.2 }",
          "adaptive-knobs",
          "space { " + ITEMS + KNOB + " } feedback: FEEDBACK_TWO_POINT",
          "exp3s",
          EXP3S + " goal: GOAL_MINIMIZE",
          "gradient",
          "space { " + KNOB + " } algorithm: ALGORITHM_BANDIT_GRADIENT",
          "single",
          SINGLE,
          "switching",
          SINGLE
              + " feedback: FEEDBACK_TWO_POINT limited_switching: true assumptions { strong_concavity: 2 }",
          "subset",
          SUBSET);

  private static final String RULED_SPACE =
      "space { "
          + ITEMS
          + """
          items { name: 'd' amount { min: 0.1 max: 1 log: true } required: true } max_picks: 3
          groups { name: 'g' items: 'b' items: 'c' max_picks: 1 max_total: 0.8 }
          knobs { name: 'k' range { min: 0.01 max: 1 log: true } only_with: 'a' }
          knobs { name: 's' choices: ['x', 'y', 'z'] } }
          """;

  /** Between them they use all that came after format 1. */
  private static final Map<String, String> LATER_SPECS =
      Map.of(
          "context",
          SPACE + " default_reward: 0",
          "rules",
          RULED_SPACE
              + """
              max_move: 0.3 guardrails { measure: 'm' at_most: 0.8 }
              start { picks { item: 'd' amount: 1 } knobs { key: 'k' value: 1 } choices { key: 's' value: 'x' } }
              """,
          "settled",
          SPACE,
          "weekly",
          SPACE + " carry_over: true holdout { baseline { picks { item: 'b' } } share: 0.2 }");

  private StoredFixture() {}

  public static void main(String[] args) throws IOException {
    write(Files.createDirectory(Path.of(args[0])));
  }

  public static void write(Path folder) throws IOException {
    Map<String, String> specs = new TreeMap<>(SPECS);
    specs.putAll(LATER_SPECS);
    TestClock clock = new TestClock();
    try (TestServer server = TestServer.start(clock, "--data-dir=" + folder);
        OutputStream answers = Files.newOutputStream(folder.resolve(ANSWERS))) {
      Calls.to(server, "unplayed").create(SPACE);
      for (var entry : specs.entrySet()) {
        Calls learner = Calls.to(server, entry.getKey()).create(entry.getValue() + " seed: 1");
        learner.decide();
      }
      clock.advance(AGE);
      for (String name : specs.keySet()) {
        live(Calls.to(server, name), answers);
      }
    }
  }

  /** A round without the fields that came after the first release. */
  static RoundRecord released(RoundRecord round) {
    RoundRecord.Builder released = round.toBuilder();
    round.getAllFields().keySet().stream()
        .filter(field -> field.getNumber() > RoundRecord.ESTIMATED_REGRET_FIELD_NUMBER)
        .forEach(released::clearField);
    return released.build();
  }

  /** Leaves a snapshot, a log after it, retained rounds in both, and decisions in every state. */
  private static void live(Calls learner, OutputStream answers) throws IOException {
    // Enough rounds for streaks to have begun.
    play(learner, learner.name().equals("settled") ? 2101 : 120);
    Decision pending = learner.decide("request_id: 'pending'" + context(learner, 0));
    switch (learner.name()) {
      case "adaptive" -> {
        learner.update("space { " + ITEMS.replace("\"c\"", "\"d\"") + " max_picks: 2 }");
        learner
            .stub()
            .importHistory(Calls.parse(ImportHistoryRequest.newBuilder(), HISTORY).build());
      }
      // It retires an item with a log range, and takes away the pending decision's choice.
      case "rules" ->
          learner.update(
              RULED_SPACE
                  .replace("name: 'd'", "name: 'e'")
                  .replace("'" + pending.getAction().getChoicesOrThrow("s") + "'", "'new'"));
      case "weekly" -> {
        correct(learner, play(learner, 1).get(0));
        learner.teach(DATED_HISTORY);
      }
      // Any update writes a snapshot.
      default ->
          learner.update("holdout { share: 0.1 baseline { " + learner.get().getBest() + " } }");
    }
    learner.cancel(learner.decide());
    Decision observed = play(learner, 10).get(0);
    if (learner.name().equals("weekly")) {
      correct(learner, observed);
    }

    learner.get().writeDelimitedTo(answers);
    pending.writeDelimitedTo(answers);
    observed.writeDelimitedTo(answers);
    ExportRoundsResponse.newBuilder()
        .addAllRounds(learner.exportAll())
        .build()
        .writeDelimitedTo(answers);
  }

  /** Reports a decision's reward, with whatever else its learner needs. */
  static Outcome observe(Calls learner, Decision decision) {
    Action action = decision.getAction();
    return learner.name().equals("rules")
        ? learner.observe(
            decision,
            "reward: %s measures { key: 'm' value: %s }"
                .formatted(Calls.worth(action), Calls.amount(action, "a")))
        : learner.observe(decision, Calls::worth);
  }

  /** Gives a decision a reward a little above its first. */
  static Outcome correct(Calls learner, Decision decision) {
    return learner.observe(
        decision, "correct: true reward: " + (Calls.worth(decision.getAction()) + 0.01));
  }

  /** The first round is an ordinary one; a later learner's others may fail or be overridden. */
  private static List<Decision> play(Calls learner, int rounds) {
    boolean slips = LATER_SPECS.containsKey(learner.name()) && !learner.name().equals("settled");
    List<Decision> played = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      Decision decision = learner.decide(context(learner, round));
      played.add(decision);
      if (slips && round % 50 == 3) {
        learner.observe(decision, "failed: true");
      } else if (slips && round % 10 == 5 && !learner.name().equals("rules")) {
        learner.observe(
            decision,
            "reward: 0.6 played { picks { item: 'b' amount: 1 } } item_rewards { key: 'b' value: 0.6 }");
      } else {
        observe(learner, decision);
      }
    }
    return played;
  }

  private static String context(Calls learner, int round) {
    return learner.name().equals("context")
        ? " context { key: 'n' value { number: %d } } context { key: 'l' value { label: '%d' } }"
            .formatted(round % 7, round % 3)
        : "";
  }
}
