package io.pickmix.learn.adaptive.advice;

import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One number in an action, such as an amount or a knob, and the values that it has had. */
final class Variable {
  /** Values this close, as a share of their size, are the same for all that rewards can tell. */
  private static final double STILL = 0.03;

  /** A value is far outside those seen if it is beyond them by this share of their span. */
  private static final double FAR = 0.25;

  private final String name;
  private final ToDoubleFunction<Action> reading;
  private final double least;
  private final double most;
  private final double size;
  private final double mean;
  private final double deviation;

  /** The values less their mean, as a vector of length 1; all 0 if they are equal. */
  private final double[] direction;

  Variable(String name, ToDoubleFunction<Action> reading, List<Action> seen) {
    this.name = name;
    this.reading = reading;
    double[] values = seen.stream().mapToDouble(reading).toArray();
    DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
    least = summary.getMin();
    most = summary.getMax();
    size = Math.max(Math.abs(least), Math.abs(most));
    double span = Math.max(Double.MIN_NORMAL, most - least);
    double[] centred = Arrays.stream(values).map(v -> (v - summary.getAverage()) / span).toArray();
    double length = Math.sqrt(Arrays.stream(centred).map(v -> v * v).sum());
    mean = summary.getAverage();
    deviation = span * (length / Math.sqrt(values.length));
    direction = Arrays.stream(centred).map(v -> most > least ? v / length : 0).toArray();
  }

  String name() {
    return name;
  }

  boolean moved() {
    return most - least > STILL * size;
  }

  /** Whether an action gives it a value unlike any that it has had. */
  boolean isNewIn(Action action) {
    return beyond(action) > STILL * size;
  }

  boolean isUsedIn(Action action) {
    return reading.applyAsDouble(action) != 0;
  }

  boolean isFarOutIn(Action action) {
    return isNewIn(action) && beyond(action) > FAR * (most - least);
  }

  private double beyond(Action action) {
    double value = reading.applyAsDouble(action);
    return Math.max(least - value, value - most);
  }

  /** Whether an action moves one of the two a deviation further from its mean than the other. */
  boolean partsFrom(Variable other, Action action) {
    return Math.abs(standardScore(action) - other.standardScore(action)) > 1;
  }

  private double standardScore(Action action) {
    return (reading.applyAsDouble(action) - mean) / deviation;
  }

  double correlation(Variable other) {
    double sum = 0;
    for (int round = 0; round < direction.length; round++) {
      sum += direction[round] * other.direction[round];
    }
    return sum;
  }
}
