package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Offer;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.window.Round;
import io.pickmix.learn.adaptive.window.Source;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Decides what the local model tries in each round, and steers that by what its rounds cost. */
final class Exploration {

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

  private final Optimism optimism = new Optimism();
  private final Turns turns = new Turns();
  private final Scouting scouting;

  /** A sum over several picks seldom has a second peak, and a search for one is costly. */
  private final boolean severalPicks;

  Exploration(Coordinates coordinates, Survey survey) {
    this.coordinates = coordinates;
    this.survey = survey;

    scouting = new Scouting(survey.dimensions());
    severalPicks = coordinates.space().maxPicks() > 1;
  }

  /** Whether it finds nothing more that is worth a try near what it knows. */
  boolean isExhausted() {
    return optimism.isExhausted();
  }

  /** Takes how many scouts are out. */
  boolean wantsToScout(long out) {
    return !severalPicks && scouting.isDue(survey.age(), survey.levelling(), out);
  }

  /** Null for a round that it leaves to a smoother model. */
  @Nullable Proposal propose(Offer offer, UniformRandomProvider random) {
    if (wantsToScout(
        offer.awaited().get().stream().filter(round -> round.source() == Source.SCOUT).count())) {
      return scout(offer, random);
    }
    double ruggedness = severalPicks ? 0 : survey.ruggedness();
    if (random.nextDouble() > turns.ownShare(survey.age(), ruggedness)) {
      return null;
    }

    double nearby = optimism.nearby(ruggedness);
    double elsewhere = severalPicks ? nearby : optimism.elsewhere();
    Acquisition surface =
        surface(survey.criteria().upperBound(survey.best(), nearby, elsewhere), offer);
    return new Proposal(
        surface.climbNear(RIVALS, NEAR_MOVES, random).climbFar(FAR_MOVES, random), Source.LOCAL);
  }

  private Proposal scout(Offer offer, UniformRandomProvider random) {
    Action lead = scouting.lead();
    double gain = lead == null ? SCOUT_GAIN : LEAD_GAIN;
    Acquisition surface = surface(survey.criteria().chanceOfGain(survey.best(), gain), offer);
    if (lead != null) {
      return new Proposal(surface.climbBeside(lead, NEAR_MOVES, random), Source.SCOUT);
    }
    for (int climb = 0; climb < SCOUT_CLIMBS; climb++) {
      surface.climbFar(FAR_MOVES, random);
    }
    return new Proposal(surface, Source.SCOUT);
  }

  private Acquisition surface(ToDoubleFunction<Action> criterion, Offer offer) {
    return new Acquisition(
        coordinates,
        survey,
        offer.awaited().get().stream().map(Round::action).toList(),
        criterion,
        offer);
  }

  /** Notes what a live round earned, and by how many deviations that was more than expected. */
  void review(MeasuredPoint sample, Source source, double surprise) {
    double cost = survey.shortfall(sample.action()) / survey.process().warp().unit();
    if (source == Source.SCOUT) {
      scouting.review(sample, surprise);
    } else if (source == Source.LOCAL) {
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
  }

  void restore(StateReader in) {
    optimism.restore(in);
    turns.restore(in);
    scouting.restore(in);
  }

  void carry(Exploration earlier) {
    optimism.carry(earlier.optimism);
    turns.carry(earlier.turns);
    scouting.carry(earlier.scouting);
  }
}
