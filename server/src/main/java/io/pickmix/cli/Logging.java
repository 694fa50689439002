package io.pickmix.cli;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps libraries quiet and our own log to one line an event. A {@code -D} flag overrides it. */
final class Logging {
  private static final String SLF4J = "org.slf4j.simpleLogger.";

  // Held here because java.util.logging forgets the level of a logger that nothing refers to.
  // The commands put the client's warnings into their own words.
  private static final List<Logger> QUIET =
      List.of(Logger.getLogger("io.grpc"), Logger.getLogger("io.pickmix.client"));

  /** These warn by the hundred in a routine handover or an outage, which we log once ourselves. */
  private static final List<String> NOISY =
      List.of(
          "com.zaxxer.hikari",
          "org.apache.pekko.cluster.sharding.ShardRegion",
          "org.apache.pekko.remote.artery.compress");

  private Logging() {}

  static void configure() {
    setDefault(SLF4J + "defaultLogLevel", "warn");
    setDefault(SLF4J + "log.io.pickmix", "info");
    NOISY.forEach(logger -> setDefault(SLF4J + "log." + logger, "error"));
    setDefault(SLF4J + "dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    setDefault(SLF4J + "showThreadName", "false");
    for (String flag : List.of("showDateTime", "showShortLogName")) {
      setDefault(SLF4J + flag, "true");
    }
    if (System.getProperty("java.util.logging.config.file") == null) {
      QUIET.forEach(logger -> logger.setLevel(Level.SEVERE));
    }
  }

  private static void setDefault(String property, String value) {
    System.getProperties().putIfAbsent(property, value);
  }
}
