package io.pickmix.learn.adaptive;

/**
 * Finds the best knobs for given picks. There the model is a quadratic, in knobs scaled to [-1, 1].
 */
final class KnobSearch {
  private static final int MAX_SWEEPS = 30;
  private static final double TOLERANCE = 1e-4;

  private final Layout layout;
  private final double[] slopes;
  private final double[] curves;
  private final double[][] pairs;
  private final double[] gradient;

  KnobSearch(Layout layout) {
    this.layout = layout;
    int knobs = layout.knobs();
    slopes = new double[knobs];
    curves = new double[knobs];
    pairs = new double[knobs][layout.pairsKnobs() ? knobs : 0];
    gradient = new double[knobs];
  }

  /**
   * Moves the knobs uphill, one at a time, paying {@code caution} for each unit of mean squared
   * distance from home.
   */
  void improve(double[] knobs, double[] weights, Picks picks, double[] home, double caution) {
    readQuadratic(weights, picks);
    for (int knob = 0; knob < knobs.length; knob++) {
      curves[knob] -= caution / knobs.length;
      slopes[knob] += 2 * home[knob] * caution / knobs.length;
    }
    System.arraycopy(slopes, 0, gradient, 0, slopes.length);
    for (int knob = 0; knob < knobs.length; knob++) {
      shift(knob, knobs[knob]);
    }
    double moved = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved > TOLERANCE; sweep++) {
      moved = 0;
      for (int knob = 0; knob < knobs.length; knob++) {
        double change = summit(knob) - knobs[knob];
        knobs[knob] += change;
        shift(knob, change);
        moved = Math.max(moved, Math.abs(change));
      }
    }
  }

  private double summit(int knob) {
    double unit =
        curves[knob] < 0 ? gradient[knob] / (-2 * curves[knob]) : Math.copySign(1, gradient[knob]);
    Axis axis = layout.knob(knob);
    return axis.toUnit(axis.snap(axis.fromUnit(unit)));
  }

  /** Passes a change in one knob on to the slopes of the others. */
  private void shift(int knob, double change) {
    double[] row = pairs[knob];
    for (int other = 0; other < row.length; other++) {
      gradient[other] += change * row[other];
    }
  }

  private void readQuadratic(double[] weights, Picks picks) {
    for (int knob = 0; knob < slopes.length; knob++) {
      slopes[knob] = weights[layout.knobSlope(knob)];
      curves[knob] = weights[layout.knobCurve(knob)] + weights[Layout.BOWL];
      for (int other = 0; other < pairs[knob].length; other++) {
        pairs[knob][other] = other == knob ? 0 : weights[layout.knobPair(knob, other)];
      }
    }
    for (int pick = 0; pick < picks.size(); pick++) {
      int item = picks.item(pick);
      double amount = layout.amount(item).toUnit(picks.amount(pick));
      Term[] terms = layout.terms(item);
      for (int index = 0; index < terms.length; index++) {
        Term term = terms[index];
        if (term.power() > 0) {
          double weight =
              weights[layout.sharedStart() + index] + weights[layout.itemStart(item) + index];
          (term.power() == 1 ? slopes : curves)[term.knob()] += weight * term.shape().at(amount);
        }
      }
    }
  }
}
