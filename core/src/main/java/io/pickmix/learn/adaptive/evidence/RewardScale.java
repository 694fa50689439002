package io.pickmix.learn.adaptive.evidence;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.List;

/**
 * Puts rewards in standard units. It need only be roughly right, as the model learns the rest. It
 * also knows whether rewards often tie, as clicks do: a rare large one is then signal, not outlier.
 */
public final class RewardScale {
  /** This many rewards must stand apart from the median, so that one absurd one sets nothing. */
  private static final int MIN_DISTINCT = Tuning.count("scale.minDistinct", 4);

  /** The spread leaves out the farthest reward, and one in this many. */
  private static final int TRIM = Tuning.count("scale.trim", 8);

  /** Makes up for the trimming, where rewards are normal. */
  private static final double TRIM_CORRECTION = Tuning.number("scale.trimCorrection", 1.3);

  /**
   * The first rewards may be a quiet night's, so for this many a wider spread sets the unit anew.
   */
  private static final int SETTLING = Tuning.count("scale.settling", 64);

  private static final double TOO_FINE = Tuning.number("scale.tooFine", 2);

  /** Over this many rewards it may turn out that outliers made the unit this much too large. */
  private static final int FIRST_REWARDS = Tuning.count("scale.firstRewards", 32);

  private static final double TOO_COARSE = Tuning.number("scale.tooCoarse", 300);

  /** A reward this many units out is ignored, unless half of the last few are. */
  private static final double ABSURD = Tuning.number("scale.absurd", 1e4);

  private static final int ABSURD_WINDOW = Tuning.count("scale.absurdWindow", 16);

  private static final double FREQUENT_TIES = Tuning.number("scale.frequentTies", 0.25);
  private static final int TIE_MEMORY = Tuning.count("scale.tieMemory", 100);

  private double centre;
  private double unit;

  /** The rewards that the units could be taken from, and how many of them came since they were. */
  private int span;

  private int settled;
  private double previous = Double.NaN;
  private double tieShare;
  private int tieCount;

  public boolean known() {
    return unit > 0;
  }

  /** One standard unit, in the units of the rewards; 0 until it is known. */
  public double unit() {
    return unit;
  }

  /** The reward that is 0 in standard units. */
  public double centre() {
    return centre;
  }

  public double standardise(double reward) {
    return (reward - centre) / unit;
  }

  public boolean isAbsurd(double reward) {
    return Math.abs(standardise(reward)) > ABSURD;
  }

  double absurdDistance() {
    return ABSURD * unit;
  }

  public boolean oftenTies() {
    return tieShare > FREQUENT_TIES;
  }

  /** Notes the newest reward. Returns the observations that it took new units from, if it did. */
  public List<Observation> review(RecentObservations recent) {
    double reward = recent.newest().reward();
    // Equal rewards before any other say nothing: the world may only now have been switched on.
    boolean silent = !known() && span <= 1 && reward == previous;
    span = silent ? 0 : Math.min(span + 1, RecentObservations.CAPACITY);
    settled = Math.min(settled + 1, SETTLING);
    if (!recent.newest().origin().equals(Origin.REPEAT)) {
      // Without noise a repeat always ties, which says nothing of the kind of reward.
      noteTie(reward);
    }
    if (known() && isAbsurd(reward)) {
      List<Observation> latest = recent.latest(ABSURD_WINDOW);
      double[] absurd = Arrays.stream(rewards(latest)).filter(this::isAbsurd).toArray();
      if (2 * absurd.length >= ABSURD_WINDOW && spread(absurd) > 0) {
        return adopt(absurd, latest.stream().dropWhile(seen -> !isAbsurd(seen.reward())).toList());
      }
    }
    if (span >= MIN_DISTINCT && (!known() || settled < SETTLING)) {
      List<Observation> all = recent.latest(span);
      double spread = spread(rewards(all));
      boolean tooCoarse =
          span <= FIRST_REWARDS
              && span == recent.size()
              && spread > 0
              && spread < unit / TOO_COARSE;
      if (spread > TOO_FINE * unit || tooCoarse) {
        return adopt(rewards(all), all);
      }
    }
    return List.of();
  }

  /** Lets the next rewards set the unit anew, since a history may have kept to a narrow range. */
  void reopen() {
    if (known() && span > FIRST_REWARDS && !oftenTies()) {
      span = 0;
      settled = 0;
    }
  }

  /**
   * Widens the unit to take in lumps of this deviation, and returns the observations since it was
   * set.
   */
  List<Observation> widen(RecentObservations recent, double deviation) {
    unit = Math.hypot(unit, deviation);
    return recent.latest(span);
  }

  private List<Observation> adopt(double[] rewards, List<Observation> observations) {
    centre = median(rewards);
    unit = spread(rewards);
    span = observations.size();
    settled = 0;
    tieCount = 0;
    previous = Double.NaN;
    Arrays.stream(rewards).forEach(this::noteTie);
    return observations;
  }

  private void noteTie(double reward) {
    tieCount = Math.min(TIE_MEMORY, tieCount + 1);
    tieShare += ((reward == previous ? 1 : 0) - tieShare) / tieCount;
    previous = reward;
  }

  /** About the standard deviation, without the outliers; 0 if too few rewards differ. */
  private static double spread(double[] rewards) {
    if (rewards.length < MIN_DISTINCT) {
      return 0;
    }
    double median = median(rewards);
    double[] distances =
        Arrays.stream(rewards).map(r -> Math.abs(r - median)).filter(d -> d > 0).sorted().toArray();
    if (distances.length < MIN_DISTINCT) {
      return 0;
    }
    int kept = distances.length - 1 - distances.length / TRIM;
    double farthest = distances[kept - 1];
    double squares = Arrays.stream(distances, 0, kept).map(d -> d / farthest).map(d -> d * d).sum();
    double differing = distances.length / (double) rewards.length;
    return TRIM_CORRECTION * farthest * Math.sqrt(squares / kept * differing);
  }

  /** The lower median, which is always one of the values. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }

  private static double[] rewards(List<Observation> observations) {
    return observations.stream().mapToDouble(Observation::reward).toArray();
  }

  public void save(StateWriter out) {
    out.writeDouble(centre);
    out.writeDouble(unit);
    out.writeInt(span);
    out.writeInt(settled);
    out.writeDouble(previous);
    out.writeDouble(tieShare);
    out.writeInt(tieCount);
  }

  public void restore(StateReader in) {
    centre = in.readDouble();
    unit = in.readDouble();
    span = in.readInt();
    settled = in.readInt();
    previous = in.readDouble();
    tieShare = in.readDouble();
    tieCount = in.readInt();
  }
}
