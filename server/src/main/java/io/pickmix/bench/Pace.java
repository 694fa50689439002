package io.pickmix.bench;

/** When the load sends a round. */
public sealed interface Pace {
  /** As soon as one is answered, with this many under way on each stream. It finds the top rate. */
  record ClosedLoop(int inFlight) implements Pace {}

  /**
   * On a schedule, over all streams, whatever the server does. Latency counts from when a round was
   * due, so a stall shows in every round that it delayed: there is no coordinated omission.
   */
  record FixedRate(int roundsPerSecond) implements Pace {}
}
