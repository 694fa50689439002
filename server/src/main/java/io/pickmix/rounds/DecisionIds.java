package io.pickmix.rounds;

import io.pickmix.rounds.Event.Decided;

/**
 * The ids of one learner's decisions: {@code incarnation-time-round}.
 *
 * <p>The incarnation keeps a reward from reaching a later learner of the same name. The time keeps
 * it from reaching another decision with the same round, as there can be once a backup is restored.
 */
final class DecisionIds {
  private static final int RADIX = Character.MAX_RADIX;

  private final String prefix;

  DecisionIds(long incarnation) {
    prefix = Long.toUnsignedString(incarnation, RADIX) + '-';
  }

  String of(Decided decision) {
    return prefix + Long.toHexString(decision.timeMillis()) + '-' + decision.round();
  }

  /** The round in an id of this learner's form, or else 0. */
  long round(String id) {
    int start = id.lastIndexOf('-') + 1;
    if (!id.startsWith(prefix) || start <= prefix.length()) {
      return 0;
    }
    try {
      return Long.parseLong(id, start, id.length(), 10);
    } catch (NumberFormatException e) {
      return 0;
    }
  }
}
