package io.pickmix.examples;

import static java.util.stream.Collectors.joining;

import io.pickmix.client.Action;
import io.pickmix.client.Decision;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.RoundSession;
import io.pickmix.client.SpaceBuilder;
import io.pickmix.client.SpecBuilder;
import java.util.List;
import java.util.Map;

/** Splits a budget of 100 between two of four channels: first call by call, then on a stream. */
public final class Quickstart {
  private static final int UNARY_ROUNDS = 20;
  private static final int STREAMED_ROUNDS = 40;

  /** The world, which the learner knows only through its rewards. */
  private static final Map<String, Integer> WORTH =
      Map.of("search", 120, "social", 80, "video", 160, "radio", 40);

  private Quickstart() {}

  public static void main(String[] args) {
    SpaceBuilder space = new SpaceBuilder().maxPicks(2).budget(100);
    for (String channel : List.of("search", "social", "video", "radio")) {
      space.item(channel, 0, 100, 5);
    }

    try (PickmixClient client =
        PickmixClient.connect(args.length > 0 ? args[0] : "127.0.0.1:7650")) {
      LearnerHandle learner =
          client.create("example-java", new SpecBuilder(space.build()).seed(7).build());

      for (int i = 0; i < UNARY_ROUNDS; i++) {
        Decision decision = learner.decide();
        decision.observe(play(decision));
      }

      try (RoundSession session = client.session()) {
        Decision decision = session.decide(learner.name());
        for (int i = 1; i < STREAMED_ROUNDS; i++) {
          decision = session.observeThenDecide(decision, play(decision));
        }
        session.observe(decision, play(decision));
      }

      System.out.println("best: " + describe(learner.best()));
      learner.delete();
    }
  }

  private static double play(Decision decision) {
    Action action = decision.action();
    double reward = 0;
    for (var channel : WORTH.entrySet()) {
      double amount = action.amount(channel.getKey());
      reward += amount * (channel.getValue() - amount);
    }
    System.out.println(
        "round " + decision.round() + ": " + describe(action) + " -> " + Math.round(reward));
    return reward;
  }

  private static String describe(Action action) {
    return action.picks().entrySet().stream()
        .map(pick -> pick.getKey() + "=" + Math.round(pick.getValue()))
        .collect(joining(" "));
  }
}
