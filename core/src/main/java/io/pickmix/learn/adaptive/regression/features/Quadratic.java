package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.KnobSurface;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The reward as a function of the knobs, when the picks are given. */
final class Quadratic implements KnobSurface {
  private final Coordinates coordinates;
  private final double[] slopes;
  private final double[] curves;

  /** Symmetric, with a zero diagonal; the rows are empty where knobs are too many to pair. */
  private final double[][] pairs;

  /** What the choices add, which is linear in each of the other knobs. */
  private @Nullable ToDoubleFunction<double[]> choices;

  Quadratic(Coordinates coordinates, boolean paired) {
    this.coordinates = coordinates;
    slopes = new double[coordinates.knobs()];
    curves = new double[coordinates.knobs()];
    pairs = new double[coordinates.knobs()][paired ? coordinates.knobs() : 0];
  }

  /** Adds a multiple of a knob, or of its square. */
  void add(int knob, int power, double weight) {
    (power == 1 ? slopes : curves)[knob] += weight;
  }

  void setPair(int one, int other, double weight) {
    pairs[one][other] = weight;
    pairs[other][one] = weight;
  }

  void setChoices(ToDoubleFunction<double[]> effect) {
    choices = effect;
  }

  @Override
  public double at(double[] knobs) {
    double sum = choices == null ? 0 : choices.applyAsDouble(knobs);
    for (int knob = 0; knob < knobs.length; knob++) {
      double slope = (slopes[knob] + slopeAtZero(knob, knobs)) / 2;
      sum += knobs[knob] * (slope + curves[knob] * knobs[knob]);
    }
    return sum;
  }

  @Override
  public double gradient(int knob, double[] knobs) {
    return slopeAtZero(knob, knobs) + slopeByChoices(knob, knobs) + 2 * curves[knob] * knobs[knob];
  }

  @Override
  public double summit(int knob, double[] knobs) {
    if (choices != null && coordinates.choices(knob) > 0) {
      return bestChoice(choices, knob, knobs.clone());
    }
    double slope = slopeAtZero(knob, knobs) + slopeByChoices(knob, knobs);
    if (curves[knob] < 0) {
      return slope / (-2 * curves[knob]);
    }
    return slope == 0 && curves[knob] == 0 ? knobs[knob] : Math.copySign(1, slope);
  }

  private double bestChoice(ToDoubleFunction<double[]> effect, int knob, double[] knobs) {
    double best = knobs[knob];
    double most = effect.applyAsDouble(knobs);
    for (int choice = 0; choice < coordinates.choices(knob); choice++) {
      knobs[knob] = coordinates.knob(knob).toUnit(choice);
      double value = effect.applyAsDouble(knobs);
      if (value > most) {
        most = value;
        best = knobs[knob];
      }
    }
    return best;
  }

  private double slopeAtZero(int knob, double[] knobs) {
    double slope = slopes[knob];
    double[] row = pairs[knob];
    for (int other = 0; other < row.length; other++) {
      slope += row[other] * knobs[other];
    }
    return slope;
  }

  private double slopeByChoices(int knob, double[] knobs) {
    if (choices == null || coordinates.choices(knob) > 0) {
      return 0;
    }
    double[] moved = knobs.clone();
    moved[knob] += 1;
    return choices.applyAsDouble(moved) - choices.applyAsDouble(knobs);
  }
}
