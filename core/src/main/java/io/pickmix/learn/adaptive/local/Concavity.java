package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Tests whether the world may have a second peak. A concave one has none, and in it an action
 * halfway to the best falls short by at most half as much. On a plateau, or around a narrow peak,
 * it falls short by nearly as much.
 */
final class Concavity {
  private static final boolean USED = Tuning.uses("local.concavity");

  /** The ratios of the two shortfalls at which a second peak is ruled out, and fully suspected. */
  private static final double CONCAVE = Tuning.number("local.concave", 0.5);

  private static final double FLAT = Tuning.number("local.flat", 0.7);

  /** The ratio that counts is the one that this share of the samples do not exceed. */
  private static final double QUANTILE = 0.75;

  /** Smaller shortfalls than this many deviations of the noise give no ratio. */
  private static final double CLEAR = 4;

  /** The deviations by which a point on the way gets the benefit of the doubt. */
  private static final double BENEFIT = Tuning.number("local.concaveBenefit", 0.5);

  /** A sample is far if it falls short by this share of the most that any does. */
  private static final double FAR = 0.7;

  private final GaussianProcess process;
  private final double time;
  private final double[] peak;
  private final double top;
  private final List<Chord> chords = new ArrayList<>();

  /** The line from the best action to a sample's, with the shortfall at its end and halfway. */
  private record Chord(Action end, double shortfall, double halfway) {
    double ratio() {
      return halfway / shortfall;
    }
  }

  Concavity(GaussianProcess process, Action best, double time) {
    this.process = process;
    this.time = time;
    Warp warp = process.warp();
    peak = process.embedding().point(best);
    top = warp.reward(process.mean(best, time));
    double least = CLEAR * warp.unit() * Math.sqrt(process.noiseAt(top));
    for (int i = 0; i < process.samples().size(); i++) {
      Action end = process.samples().get(i).action();
      double shortfall = top - warp.reward(process.meanAt(i));
      if (shortfall > least && !process.embedding().differInLabels(best, end)) {
        chords.add(new Chord(end, shortfall, shortfallTowards(end, 0.5)));
      }
    }
  }

  /** From 0 for a world that looks concave to 1 for one that clearly is not. */
  double doubt() {
    if (!USED) {
      return 1;
    }
    double ratio = Math.max(usual(chords, Chord::ratio), usual(farChords(), Chord::ratio));
    return ratio > CONCAVE ? Math.min(1, (ratio - CONCAVE) / (FLAT - CONCAVE)) : 0;
  }

  /**
   * How steeply rewards fall in the second quarter of the way to a far sample, over how steeply
   * they fall in the rest. It is 0.5 for a parabola, 1 for a cone, and more for a plateau.
   */
  double levelling() {
    return usual(
        farChords(),
        chord -> {
          double inner = 2 * (chord.halfway() - shortfallTowards(chord.end(), 0.25));
          double outer = chord.shortfall() - chord.halfway();
          return outer > 0 ? inner / outer : Double.POSITIVE_INFINITY;
        });
  }

  private double shortfallTowards(Action end, double share) {
    Estimate value = process.estimate(process.embedding().between(peak, end, share), time);
    return top - process.warp().reward(value.value() + BENEFIT * value.standardDeviation());
  }

  /**
   * Most samples lie near the peak, where even a plateau's is concave, so the worst count apart.
   */
  private List<Chord> farChords() {
    double worst = chords.stream().mapToDouble(Chord::shortfall).max().orElse(0);
    return chords.stream().filter(chord -> chord.shortfall() >= FAR * worst).toList();
  }

  private static double usual(List<Chord> some, ToDoubleFunction<Chord> measure) {
    double[] sorted = some.stream().mapToDouble(measure).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (QUANTILE * (sorted.length - 1) + 0.5)];
  }
}
