package io.pickmix.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a server until the process is told to stop. */
@Command(
    name = "serve",
    description = "Runs the server.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer =
        "%nEvery flag can come from the environment: --max-items is PICKMIX_MAX_ITEMS. A flag that"
            + " is given wins.")
public final class ServeCommand implements Callable<Integer> {
  @Mixin private ServeOptions options = new ServeOptions();

  @Option(
      names = "--stop-on-eof",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description =
          "Stop when standard input closes, so that a program that starts the server never leaves it behind.")
  private boolean stopOnEof;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (stopOnEof) {
      stopWhenInputCloses();
    }
    options.store.choose(command.commandLine().getParseResult());
    RunningServer server = RunningServer.start(options);
    Thread.setDefaultUncaughtExceptionHandler(ServeCommand::crash);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "pickmix-stop"));
    server.awaitServing();
    PrintWriter out = command.commandLine().getOut();
    out.println("pickmix is serving gRPC on " + server.address());
    out.println("  dashboard  " + server.httpUrl() + "/");
    out.println("  metrics    " + server.httpUrl() + "/metrics");
    out.println("  learners   " + options.store.describe());
    out.flush();
    Thread.currentThread().join();
    throw new AssertionError("the process ends in the shutdown hook");
  }

  @SuppressWarnings("SystemExitOutsideMain") // It runs the same shutdown hook as SIGTERM.
  private static void stopWhenInputCloses() {
    Runnable watch =
        () -> {
          try {
            System.in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            LoggerFactory.getLogger(ServeCommand.class).debug("Standard input broke", e);
          }
          System.exit(0);
        };
    Thread thread = new Thread(watch, "pickmix-input");
    thread.setDaemon(true);
    thread.start();
  }

  private static void stop(RunningServer server) {
    server.close();
    // A stop that was asked for is a success, where the JVM would exit with 143.
    Runtime.getRuntime().halt(0);
  }

  /** A server that has lost a thread would hang calls. All that it acknowledged is stored. */
  private static void crash(Thread thread, Throwable cause) {
    try {
      LoggerFactory.getLogger(ServeCommand.class).error("Stopping: {} died", thread, cause);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }
}
