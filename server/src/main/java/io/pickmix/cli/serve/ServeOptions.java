package io.pickmix.cli.serve;

import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** Every flag of {@code pickmix serve}. */
public final class ServeOptions {
  @Mixin ListenOptions listen = new ListenOptions();
  @Mixin StoreOptions store = new StoreOptions();
  @Mixin ClusterOptions cluster = new ClusterOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  ServeOptions() {}

  /** For a server inside another program. It takes nothing from the environment. */
  public static ServeOptions parse(String... flags) {
    ServeOptions options = new ServeOptions();
    new CommandLine(options).setOverwrittenOptionsAllowed(true).parseArgs(flags);
    return options;
  }
}
