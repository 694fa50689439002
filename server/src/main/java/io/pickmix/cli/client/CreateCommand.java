package io.pickmix.cli.client;

import io.grpc.Status;
import io.pickmix.cli.CommandFailure;
import io.pickmix.cli.ExitCode;
import io.pickmix.client.PickmixClient;
import io.pickmix.client.PickmixException;
import io.pickmix.v1.Learner;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pickmix create}. */
@Command(name = "create", description = "Creates a learner from a spec file. Safe to repeat.")
public final class CreateCommand extends ClientCommand {
  @Parameters(paramLabel = "LEARNER", description = "Letters, digits, '-', '_', '.' and '/'.")
  private String name = "";

  @Option(
      names = {"-f", "--file"},
      required = true,
      paramLabel = "SPEC",
      description = "The spec, in YAML or JSON.")
  private Path file = Path.of("");

  @Override
  void run(PickmixClient client) throws IOException {
    try {
      Learner learner = client.create(name, SpecFile.read(file, this::notice)).get();
      report(learner, name + " is ready: " + Wording.summary(learner.getSpec().getSpace()));
    } catch (PickmixException e) {
      if (e.code() != Status.Code.ALREADY_EXISTS) {
        throw e;
      }
      throw new CommandFailure(
          ExitCode.CONFLICT, e.getMessage() + "; 'pickmix update' changes a learner");
    }
  }
}
