package io.pickmix.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.pickmix.v1.Action;
import io.pickmix.v1.Estimate;
import io.pickmix.v1.Feature;
import io.pickmix.v1.ForecastRequest;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.Item;
import io.pickmix.v1.Learner;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of a learner's latest rounds, beside what today's model expects of its action and context.
 *
 * @param predicted null if the round failed, or the model was not or could not be asked
 */
record RecentRound(RoundRecord round, @Nullable Estimate predicted) {
  /** As many as one forecast takes. */
  static final int MOST = 100;

  /**
   * Each context takes a forecast of its own, and each forecast a search on the learner's shard.
   */
  static final int MOST_CONTEXTS = 50;

  /** The options and features that one look may search, over all its contexts and models. */
  private static final int MOST_SEARCHED = 1000;

  /** Returns the rounds newest first, given at most {@link #MOST} of them oldest first. */
  static List<RecentRound> of(
      Learner learner,
      List<RoundRecord> rounds,
      Function<ForecastRequest, ForecastResponse> model) {
    List<Integer> newestFirst =
        IntStream.range(0, rounds.size()).mapToObj(i -> rounds.size() - 1 - i).toList();
    Predicate<Action> known = knownTo(learner.getSpec().getSpace());
    Map<Map<String, Feature>, List<Integer>> byContext =
        newestFirst.stream()
            .filter(i -> hasBeliefs(learner) && !rounds.get(i).getFailed())
            .filter(i -> known.test(Timeline.played(rounds.get(i))))
            .collect(groupingBy(i -> rounds.get(i).getContextMap(), LinkedHashMap::new, toList()));
    Map<Integer, Estimate> predicted = new HashMap<>();
    for (var alike :
        Iterables.limit(byContext.entrySet(), affordable(learner.getSpec(), byContext.keySet()))) {
      List<Integer> places = alike.getValue();
      ForecastRequest.Builder request =
          ForecastRequest.newBuilder().setLearner(learner.getName()).putAllContext(alike.getKey());
      places.forEach(i -> request.addActions(Timeline.played(rounds.get(i))));
      ForecastResponse forecast = model.apply(request.build());
      for (int plan = 0; plan < places.size(); plan++) {
        predicted.put(places.get(plan), forecast.getActions(plan).getReward());
      }
    }
    return newestFirst.stream().map(i -> new RecentRound(rounds.get(i), predicted.get(i))).toList();
  }

  /** How many of the contexts can be forecast. */
  private static int affordable(LearnerSpec spec, Set<Map<String, Feature>> contexts) {
    Space space = spec.getSpace();
    int options =
        space.getItemsCount()
            + space.getKnobsList().stream().mapToInt(knob -> 1 + knob.getChoicesCount()).sum();
    int features = contexts.stream().mapToInt(Map::size).max().orElse(0);
    int each = Math.max(1, (options + features) * (1 + spec.getGuardrailsCount()));
    return Ints.constrainToRange(MOST_SEARCHED / each, 1, MOST_CONTEXTS);
  }

  /** A model of knobs alone does not say whether it has beliefs, so it is always asked. */
  private static boolean hasBeliefs(Learner learner) {
    return learner.hasInsight()
        && learner.getInsight().getItemsCount() == learner.getSpec().getSpace().getItemsCount();
  }

  /**
   * Whether the space still has an action's items and choices, which an update may have removed.
   */
  private static Predicate<Action> knownTo(Space space) {
    Set<String> items = space.getItemsList().stream().map(Item::getName).collect(toSet());
    return action ->
        action.getPicksList().stream().allMatch(pick -> items.contains(pick.getItem()))
            && space.getKnobsList().stream()
                .filter(knob -> knob.getChoicesCount() > 0)
                .allMatch(
                    knob ->
                        knob.getChoicesList().contains(action.getChoicesMap().get(knob.getName())));
  }
}
