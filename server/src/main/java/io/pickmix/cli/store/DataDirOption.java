package io.pickmix.cli.store;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Finds the data directory as {@code pickmix serve} does. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class DataDirOption {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      defaultValue = "${env:PICKMIX_DATA_DIR:-pickmix-data}",
      description = "The server's data directory. Default: $PICKMIX_DATA_DIR, or pickmix-data.")
  Path path;
}
