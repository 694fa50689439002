package io.pickmix.rpc;

import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Pick;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * The worlds of {@link GrownWorldsFixture}, one for each feature that has state of its own. The
 * fixture's learners grew up in them, so they must never change.
 */
enum GrownWorld {
  /** Which item is best depends on a label, and its best amount on a number. */
  CONTEXT(4500, 90, space(6, "amount { max: 10 }", "max_picks: 2")) {
    @Override
    String context(long round) {
      return """
          context { key: 'heat' value { number: %d } } context { key: 'town' value { label: 't%d' } }
          context { key: 'idle' value { number: %d } }
          """
          .formatted(round % 10, round % 3, round % 7);
    }

    @Override
    double worth(Action action, long round) {
      double sum = round % 10 / 2.0;
      for (Pick pick : action.getPicksList()) {
        double miss = (pick.getAmount() - 3 - 0.4 * (round % 10)) / 5;
        sum += (index(pick) % 3 == round % 3 ? 3 : 0.5) - miss * miss;
      }
      return sum;
    }
  },

  /** Two fifths of a week's effect come in the next. */
  WEEKLY(
      30,
      10,
      space(4, "amount { max: 10 }", "max_picks: 4 budget { total: 12 }") + " carry_over: true") {
    @Override
    void prepare(Calls learner) {
      Random random = new Random(1);
      StringBuilder history = new StringBuilder();
      Action before = Action.getDefaultInstance();
      for (int week = 0; week < 60; week++) {
        Action.Builder plan = Action.newBuilder();
        for (int item = 0; item < 4; item++) {
          plan.addPicksBuilder().setItem("i" + item).setAmount(random.nextInt(15) / 2.0);
        }
        long seconds = Duration.ofDays(21_490 + 7 * week).toSeconds();
        history.append(
            "rounds { action { %s } %s time { seconds: %d } }"
                .formatted(plan, report(plan.build(), before, 0, random), seconds));
        before = plan.build();
      }
      learner.teach(history.toString());
    }

    @Override
    double worth(Action action, long round) {
      return 20 + saturating(action, item -> 16.0 / (1 + item * item));
    }

    @Override
    String report(Action action, Action before, long round, Random random) {
      return reward(0.6 * worth(action, round) + 0.4 * worth(before, round), random);
    }
  },

  /** One choice always fails, and so does one end of a knob. */
  KNOBS(
      200,
      30,
      """
      space { knobs { name: 'x' range { max: 1 } } knobs { name: 'rate' range { min: 0.001 max: 1 log: true } }
              knobs { name: 'kind' choices: ['plain', 'good', 'broken'] } }
      """) {
    @Override
    double worth(Action action, long round) {
      double x = action.getKnobsOrThrow("x") - 0.6;
      double rate = Math.log10(action.getKnobsOrThrow("rate")) + 2;
      double kind = action.getChoicesOrThrow("kind").equals("good") ? 2 : 0;
      return fails(action) ? 0 : 8 + kind - 12 * x * x - rate * rate;
    }

    @Override
    String report(Action action, Action before, long round, Random random) {
      return fails(action) ? "failed: true" : super.report(action, before, round, random);
    }

    private boolean fails(Action action) {
      return action.getKnobsOrThrow("x") > 0.8 || action.getChoicesOrThrow("kind").equals("broken");
    }
  },

  /** The best item costs most. An action's worth is its reward less a fine for excess cost. */
  GUARDRAIL(
      800,
      40,
      space(5, "amount { max: 10 }", "max_picks: 3 budget { total: 12 }")
          + " guardrails { measure: 'cost' at_most: 6 }") {
    @Override
    double worth(Action action, long round) {
      return earnings(action) - Math.max(0, cost(action) - 6);
    }

    @Override
    String report(Action action, Action before, long round, Random random) {
      return "%s measures { key: 'cost' value: %s }"
          .formatted(reward(earnings(action), random), noisy(cost(action), random));
    }

    private double earnings(Action action) {
      return saturating(action, item -> 12.0 / (1 + item));
    }

    private double cost(Action action) {
      return action.getPicksList().stream()
          .mapToDouble(pick -> pick.getAmount() * (index(pick) == 0 ? 2 : 0.25))
          .sum();
    }
  },

  WIDE(3000, 40, space(300, "amount { max: 10 }", "max_picks: 3 budget { total: 12 }")) {
    @Override
    double worth(Action action, long round) {
      return saturating(action, item -> item % 100 == 7 ? 8 + item / 100 : item % 5 / 4.0);
    }
  },

  /** A round takes a second. A click comes up to 40 later, and a zero only when the wait ends. */
  CLICKS(10_000, 200, space(8, "", "") + " default_reward: 0 reward_timeout { seconds: 120 }") {
    @Override
    double worth(Action action, long round) {
      return index(action.getPicks(0)) == 5 ? 0.04 : 0.01;
    }

    @Override
    List<Decision> play(Calls learner, TestClock clock, int count) {
      Random random = new Random(count);
      Map<Integer, List<Decision>> clicks = new HashMap<>();
      List<Decision> played = new ArrayList<>();
      for (int second = 0; second < count; second++) {
        clock.advance(Duration.ofSeconds(1));
        Decision decision = learner.decide();
        played.add(decision);
        if (random.nextDouble() < worth(decision.getAction(), 0)) {
          clicks
              .computeIfAbsent(second + random.nextInt(40), due -> new ArrayList<>())
              .add(decision);
        }
        clicks
            .getOrDefault(second, List.of())
            .forEach(click -> learner.observe(click, "reward: 1"));
      }
      return played;
    }

    @Override
    String report(Action action, Action before, long round, Random random) {
      return "reward: 0";
    }
  };

  /** How many rounds the learner played before its snapshot. */
  final int age;

  /** Over how many further rounds its earnings are measured: too few to learn the world anew. */
  final int trial;

  final String spec;

  GrownWorld(int age, int trial, String spec) {
    this.age = age;
    this.trial = trial;
    this.spec = spec;
  }

  /** What an action is expected to earn. */
  abstract double worth(Action action, long round);

  String learnerName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Gives a new learner what it knows before its first round. */
  void prepare(Calls learner) {}

  /** The fields of a round's request for a decision. */
  String context(long round) {
    return "";
  }

  /** The fields of a round's report. */
  String report(Action action, Action before, long round, Random random) {
    return reward(worth(action, round), random);
  }

  /** Reports on a decision that was left pending. */
  Outcome observe(Calls learner, Decision decision) {
    Action action = decision.getAction();
    long round = decision.getRound();
    return learner.observe(decision, report(action, action, round, new Random(round)));
  }

  List<Decision> play(Calls learner, TestClock clock, int count) {
    Random random = new Random(count);
    long first = learner.get().getStats().getDecisions() + 1;
    List<Decision> played = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Decision decision = learner.decide(context(first + i));
      played.add(decision);
      Action before = played.get(Math.max(0, i - 1)).getAction();
      learner.observe(decision, report(decision.getAction(), before, first + i, random));
    }
    return played;
  }

  /** The mean worth of the decisions that were not held out. */
  double earned(List<Decision> decisions) {
    return decisions.stream()
        .filter(decision -> !decision.getHoldout())
        .mapToDouble(decision -> worth(decision.getAction(), decision.getRound()))
        .average()
        .orElseThrow();
  }

  private static String space(int items, String amount, String rules) {
    String listed =
        GrownFixture.items(0, items, i -> "items { name: 'i" + i + "' " + amount + " }");
    return "space { " + listed + " " + rules + " }";
  }

  private static int index(Pick pick) {
    return Integer.parseInt(pick.getItem().substring(1));
  }

  private static double saturating(Action action, IntToDoubleFunction ceiling) {
    return action.getPicksList().stream()
        .mapToDouble(
            pick -> ceiling.applyAsDouble(index(pick)) * -Math.expm1(-pick.getAmount() / 3))
        .sum();
  }

  private static String reward(double mean, Random random) {
    return "reward: " + noisy(mean, random);
  }

  /** Rounded, so that the fixture compresses. */
  private static double noisy(double mean, Random random) {
    return Math.rint((mean + random.nextGaussian() / 4) * 256) / 256;
  }
}
