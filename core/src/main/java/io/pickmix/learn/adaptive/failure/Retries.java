package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.space.Action;
import io.pickmix.space.Feasibility;
import io.pickmix.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Tries failed actions again. No reward came of them, so no model may ever ask for them. */
final class Retries {
  private final Coordinates coordinates;

  Retries(Coordinates coordinates) {
    this.coordinates = coordinates;
  }

  /** Now and then an action in one of these causes, the oftener the more it is in doubt. */
  @Nullable Action draw(List<Cause> causes, UniformRandomProvider random) {
    Cause cause = causes.get(random.nextInt(causes.size()));
    Action failed = cause.latestFailure();
    if (hasNumbers(failed) && random.nextDouble() < cause.doubtOfExtent()) {
      return withOtherNumbers(failed, random);
    }
    double doubt = cause.doubt();
    return doubt < 1 && random.nextDouble() < doubt / 2 ? failed : null;
  }

  private boolean hasNumbers(Action action) {
    return IntStream.range(0, coordinates.knobs()).anyMatch(coordinates::isNumber)
        || Arrays.stream(action.items()).anyMatch(item -> coordinates.amount(item).varies());
  }

  private Action withOtherNumbers(Action action, UniformRandomProvider random) {
    double[] amounts = new double[action.items().length];
    Arrays.setAll(
        amounts,
        pick -> coordinates.amount(action.items()[pick]).fromUnit(random.nextDouble(-1, 1)));
    double[] knobs = action.knobs().clone();
    Arrays.setAll(
        knobs,
        k ->
            coordinates.isNumber(k)
                ? coordinates.knob(k).fromUnit(random.nextDouble(-1, 1))
                : knobs[k]);
    Space space = coordinates.space();
    return Feasibility.repair(
        space, space.usualConditions(), new Action(action.items(), amounts, knobs));
  }
}
