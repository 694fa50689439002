package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.ItemSurface;
import io.pickmix.learn.adaptive.model.KnobSurface;
import io.pickmix.learn.adaptive.model.Picks;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Action;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** What a regression expects in one context. It holds until the regression next learns. */
final class Outlook {

  /** Advice holds this many standard deviations against an action. */
  private static final double CAUTION = 1;

  private final ContextRegression regression;
  private final ActionBasis columns;
  private final Expansion context;
  private final Search search;
  private double @Nullable [] expected;
  private @Nullable Action best;

  Outlook(ContextRegression regression, ActionBasis columns, Expansion context, Search search) {
    this.regression = regression;
    this.columns = columns;
    this.context = context;
    this.search = search;
  }

  /**
   * Draws one plausible world, this much nearer to the mean.
   *
   * @param retries whether items that have only missed are to be tried again
   */
  Surface sample(UniformRandomProvider random, double spread, boolean retries) {
    expected = fold();
    double[] drawn = regression.weights().sample(random, spread);
    regression.lumps().widen(drawn, expected, regression.noise());
    if (retries) {
      regression.lumps().retry(drawn);
    }
    return surface(drawn, best());
  }

  private double[] fold() {
    return regression.weights().fold(context, regression.noise().variance());
  }

  private Surface surface(double[] coefficients, Action usual) {
    return columns.surface(coefficients, usual, regression.noise().unit());
  }

  private Surface mean(Action usual) {
    if (expected == null) {
      expected = fold();
    }
    return surface(expected, usual);
  }

  /** It is sought from no picks at all, since the last context's may be quite wrong for this. */
  private Action best() {
    if (best == null) {
      Coordinates coordinates = columns.coordinates();
      Action none = new Picks(0).toAction(coordinates.knobValues(new double[coordinates.knobs()]));
      best = search.best(mean(none), coordinates.space().usualConditions());
    }
    return best;
  }

  double shortfall(Action action) {
    return -mean(best()).lead(action);
  }

  Estimate expected(Action action) {
    RewardNoise noise = regression.noise();
    SparseVector values = new SparseVector();
    columns.of(action, values);
    double mean = regression.weights().predict(context, values);
    return new Estimate(noise.centre() + noise.unit() * mean, noise.unit() * deviation());
  }

  Estimate difference(Action one, Action other) {
    SparseVector apart = columns.difference(one, other);
    double unit = regression.noise().unit();
    return new Estimate(unit * regression.weights().predict(context, apart), unit * deviation());
  }

  private double deviation() {
    return Math.sqrt(regression.weights().doubt());
  }

  /**
   * The mean surface, on which the action that is best on average must also beat these well-known
   * ones once the doubt about each is held against it.
   */
  Surface advice(List<Action> rivals) {
    Surface mean = mean(best());
    List<Action> starts = Stream.concat(Stream.of(best()), rivals.stream()).distinct().toList();
    return new Surface() {
      @Override
      public double value(Action action) {
        return mean.value(action) - CAUTION * expected(action).standardDeviation() / unit();
      }

      @Override
      public double unit() {
        return mean.unit();
      }

      @Override
      public List<Action> starts() {
        return starts;
      }

      @Override
      public ItemSurface items(double[] knobs) {
        return mean.items(knobs);
      }

      @Override
      public KnobSurface knobs(Picks picks) {
        return mean.knobs(picks);
      }

      @Override
      public boolean couplesKnobs() {
        return mean.couplesKnobs();
      }
    };
  }
}
