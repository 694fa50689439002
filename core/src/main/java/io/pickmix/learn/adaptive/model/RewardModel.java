package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.space.Action;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Beliefs about what actions earn. Rewards are in the user's units, and more is better.
 *
 * <p>Only {@link #issued}, {@link #cancelled}, {@link #learn} and {@link #amend} change a model.
 * Any randomness in those must follow from its state, since a log is replayed through them alone.
 */
public interface RewardModel {
  /** Draws one plausible world for a round (Thompson sampling). */
  Proposal propose(long round, Context context, UniformRandomProvider random);

  /** How many rounds in a row one proposal may serve, as so few would hardly move its beliefs. */
  default int steadyRounds() {
    return 1;
  }

  /** Notes an action that was handed out, whoever chose it. They come in the order of play. */
  default void issued(long round, Action action, Context context, Origin origin) {}

  /** Notes that a round was never played. */
  default void cancelled(long round) {}

  /**
   * Learns from an observation, and returns what it had expected. Rounds come in any order, and one
   * with a probe comes twice.
   */
  Prediction learn(Observation observation);

  /**
   * Learns that an observation's reward was really this one, as when a click comes after it was
   * counted as a miss. The beliefs move, and become no surer.
   */
  void amend(Observation learned, double reward);

  /** Replaces an imported observation of the same day, and returns whether it still held one. */
  default boolean restate(Action before, Observation restated) {
    return false;
  }

  /** Whether it has seen enough to believe anything. Until then its estimates mean nothing. */
  boolean hasBeliefs();

  /**
   * The surface whose best action it would recommend, on which it holds its doubts against an
   * action. With no context it is for the average of the contexts seen lately, as are the
   * estimates.
   */
  Surface advice(Context context);

  /** The mean reward of an action, once it has taken full effect. */
  Estimate expected(Action action, Context context);

  /** Much the same as {@link #expected}'s value, and cheap enough to ask in every round. */
  default double mean(Action action, Context context) {
    return expected(action, context).value();
  }

  /** How much more one action earns than another. */
  Estimate difference(Action one, Action other, Context context);

  /**
   * How much less than its usual action this one earns. It is asked in every round, so is cheap.
   */
  double shortfall(Action action, Context context);

  /** How many changes in the world it has noticed. */
  long changes();

  /**
   * Refuses a context that clashes with earlier ones.
   *
   * @throws io.pickmix.space.InvalidInputException which names the feature
   */
  default void check(Context context) {}

  /** How much each feature of the context matters, the greatest first. */
  default List<Explanation.Influence> influences() {
    return List.of();
  }

  /** As in {@link Explanation}; null for a model without carry-over. */
  default @Nullable Estimate carryOverRounds() {
    return null;
  }

  /** Whole sentences on what its data cannot tell about this recommendation. */
  default List<String> cautions(Action best) {
    return List.of();
  }

  /** Writes all that it has learned. */
  void save(StateWriter out);

  /** Reads what {@link #save} wrote, into a blank model of the same space and options. */
  void restore(StateReader in);

  /**
   * Takes over, as a blank model, what one of another space has learned, and leaves that one as it
   * is. The two were built alike, so they are of one class unless the spaces call for different
   * ones.
   */
  void carry(RewardModel earlier, Renumbering renumbering);
}
