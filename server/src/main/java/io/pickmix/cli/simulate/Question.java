package io.pickmix.cli.simulate;

import java.io.Console;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks whoever is at the terminal for a yes or a no. */
final class Question {
  /** A terminal may have nobody at it, as in a container that was started with one. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Question() {}

  /** No terminal, or no answer in time, is a no. */
  @SuppressWarnings("SystemConsoleNull") // isTerminal covers the releases where it is never null.
  static boolean ask(String question) throws InterruptedException {
    Console console = System.console();
    if (console == null || !isTerminal(console)) {
      return false;
    }
    System.out.print(question + " [y/N] ");
    System.out.flush();
    FutureTask<Integer> firstLetter = new FutureTask<>(System.in::read);
    Thread reader = new Thread(firstLetter, "pickmix-question");
    reader.setDaemon(true);
    reader.start();
    try {
      int letter = firstLetter.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      return letter == 'y' || letter == 'Y';
    } catch (ExecutionException | TimeoutException noAnswer) {
      System.out.println();
      return false;
    }
  }

  /** Java 22 to 24 give a console even to a pipe, and have this method to tell. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
