package io.pickmix.bench;

import org.HdrHistogram.Histogram;

/**
 * What a stretch of load found.
 *
 * @param latencyNanos of the rounds that succeeded
 * @param failures rounds that the server refused
 * @param seconds from the first round sent to the last one answered
 */
public record Measurement(Histogram latencyNanos, long failures, double seconds) {
  public long rounds() {
    return latencyNanos.getTotalCount();
  }

  public double roundsPerSecond() {
    return rounds() / seconds;
  }

  public double latencyMicros(double percentile) {
    return latencyNanos.getValueAtPercentile(percentile) / 1e3;
  }
}
