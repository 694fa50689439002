package io.pickmix.learn.adaptive.legacy;

import io.pickmix.space.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is worth keeping of a stored learner. Its lists of rounds overlap.
 *
 * @param measures one for each guardrail, negated if that has an upper limit
 * @param attempts the value is NaN for a failure and otherwise 0; the round counts attempts from 0
 * @param lastMove the action from which the next move is measured
 * @param waiting rounds that were not learned yet; the value is NaN if nothing was reported
 * @param imputed pending rounds that were learned with a guessed value
 * @param periods the response curves' rounds, in the order of play
 * @param formerItems what periods pick beyond the space's items, numbered on from the last of them
 * @param points the Gaussian process's merged rounds, oldest first
 * @param stride for how many rounds of rare rewards one learned round stood
 * @param penaltySize the size of an ordinary reward, by which penalties were told; 0 if unknown
 * @param latestRound the last that was issued or, in format 1, learned
 */
public record OldLearner(
    OldOutcome reward,
    List<OldOutcome> measures,
    List<OldRound> attempts,
    @Nullable Action lastMove,
    List<OldRound> waiting,
    List<OldRound> imputed,
    List<OldRound> periods,
    List<String> formerItems,
    List<OldRound> points,
    int stride,
    double penaltySize,
    long latestRound) {}
