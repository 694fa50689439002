package io.pickmix.cli.serve;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Takes a flag that was not given from the environment: --data-dir from PICKMIX_DATA_DIR. */
final class EnvironmentDefaults implements IDefaultValueProvider {
  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String flag = option.longestName().substring("--".length());
    String value = System.getenv("PICKMIX_" + flag.replace('-', '_').toUpperCase(Locale.ROOT));
    return value == null || value.isEmpty() ? null : value;
  }
}
