package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.Context;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.evidence.Source;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Decides what the local model tries in each round, and steers that by what its rounds cost. */
final class Exploration {
  private static final Origin USUAL = new Origin(Origin.LOCAL, Source.CHAMPION);
  private static final Origin SCOUT = new Origin(Origin.LOCAL, Source.SPOT_CHECK);

  /** The moves of each climb, which bound the time of a call. */
  private static final int NEAR_MOVES = 48;

  private static final int FAR_MOVES = 24;

  /** The best samples that a near climb may start from, and the far climbs of a scout. */
  private static final int RIVALS = 3;

  private static final int SCOUT_CLIMBS = 5;

  /**
   * The gain that a scout aims at, and that one beside a lead does; see {@link
   * Criteria#chanceOfGain}.
   */
  private static final double SCOUT_GAIN = Tuning.number("local.scoutGain", 1);

  private static final double LEAD_GAIN = Tuning.number("local.leadGain", 0.1);

  private final Coordinates coordinates;
  private final Survey survey;
  private final RewardModel general;
  private final Optimism optimism = new Optimism();
  private final Turns turns = new Turns();
  private final Scouting scouting;

  /** A sum over several picks seldom has a second peak, and a search for one is costly. */
  private final boolean severalPicks;

  /** The latest decisions whose rewards have not come, by round. */
  private final NavigableMap<Long, Action> pending = new TreeMap<>();

  Exploration(Coordinates coordinates, Survey survey, RewardModel general) {
    this.coordinates = coordinates;
    this.survey = survey;
    this.general = general;
    scouting = new Scouting(survey.dimensions());
    severalPicks = coordinates.space().maxPicks() > 1;
  }

  /** Whether it finds nothing more that is worth a try near what it knows. */
  boolean isExhausted() {
    return optimism.isExhausted();
  }

  boolean wantsToScout() {
    return !severalPicks && scouting.isDue(survey.age(), survey.levelling());
  }

  Proposal propose(long round, Context context, UniformRandomProvider random) {
    if (wantsToScout()) {
      return scout(context, random);
    }
    double ruggedness = severalPicks ? 0 : survey.ruggedness();
    if (random.nextDouble() > turns.ownShare(survey.age(), ruggedness)) {
      return general.propose(round, context, random);
    }

    double nearby = optimism.nearby(ruggedness);
    double elsewhere = severalPicks ? nearby : optimism.elsewhere();
    Acquisition surface =
        surface(survey.criteria().upperBound(survey.best(), nearby, elsewhere), context);
    return new Proposal(
        surface.climbNear(RIVALS, NEAR_MOVES, random).climbFar(FAR_MOVES, random), USUAL);
  }

  private Proposal scout(Context context, UniformRandomProvider random) {
    Action lead = scouting.lead();
    double gain = lead == null ? SCOUT_GAIN : LEAD_GAIN;
    Acquisition surface = surface(survey.criteria().chanceOfGain(survey.best(), gain), context);
    if (lead != null) {
      return new Proposal(surface.climbBeside(lead, NEAR_MOVES, random), SCOUT);
    }
    for (int climb = 0; climb < SCOUT_CLIMBS; climb++) {
      surface.climbFar(FAR_MOVES, random);
    }
    return new Proposal(surface, SCOUT);
  }

  private Acquisition surface(ToDoubleFunction<Action> criterion, Context context) {
    return new Acquisition(
        coordinates, survey, List.copyOf(pending.values()), criterion, general.advice(context));
  }

  void issued(long round, Action action, Origin origin) {
    if (origin.equals(SCOUT)) {
      scouting.issued();
    }
    pending.put(round, action);
    pending.headMap(round - Survey.MAX_AWAITED, true).clear();
  }

  /** No longer awaits a round. */
  void close(long round) {
    pending.remove(round);
  }

  void closeAll() {
    pending.clear();
  }

  /** Notes what a live round earned, and by how many deviations that was more than expected. */
  void review(MeasuredPoint sample, Origin origin, double surprise) {
    double cost = survey.shortfall(sample.action()) / survey.process().warp().unit();
    if (origin.equals(SCOUT)) {
      scouting.review(sample, surprise);
    } else if (origin.equals(USUAL)) {
      optimism.steer(cost, survey.age());
    } else {
      turns.record(cost);
    }
  }

  /** Starts again, since the world has changed. */
  void reset() {
    optimism.reset();
    scouting.reset();
  }

  void save(StateWriter out) {
    optimism.save(out);
    turns.save(out);
    scouting.save(out);
    out.writeInt(pending.size());
    pending.forEach(
        (round, action) -> {
          out.writeLong(round);
          out.writeAction(action);
        });
  }

  void restore(StateReader in) {
    optimism.restore(in);
    turns.restore(in);
    scouting.restore(in);
    for (int left = in.readInt(); left > 0; left--) {
      pending.put(in.readLong(), in.readAction());
    }
  }

  void carry(Exploration earlier, Renumbering renumbering) {
    optimism.carry(earlier.optimism);
    turns.carry(earlier.turns);
    scouting.carry(earlier.scouting);
    earlier.pending.forEach((round, action) -> pending.put(round, renumbering.carry(action)));
  }
}
