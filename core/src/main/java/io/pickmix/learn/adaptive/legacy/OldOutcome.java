package io.pickmix.learn.adaptive.legacy;

import java.util.List;

/**
 * What was known of the reward, or of one measure.
 *
 * @param centre the value that is 0 in standard units
 * @param unit one standard unit; 0 if unknown
 * @param changes how many changes it had reported
 * @param recent the linear model's latest rounds, which its weights already hold
 * @param contextRounds the context model's latest rounds, whose contexts are encoded
 * @param contextLeads whether the context model predicted better than the linear one
 * @param names the features of contexts, by slot
 */
public record OldOutcome(
    double centre,
    double unit,
    boolean oftenTies,
    long changes,
    OldWeights weights,
    List<OldRound> recent,
    List<OldRound> contextRounds,
    boolean contextLeads,
    List<OldName> names,
    int nextNameId) {}
