package io.pickmix.learn;

import java.util.function.Supplier;

/** Saved state that will not decode. */
public final class CorruptStateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CorruptStateException(String message) {
    super(message);
  }

  private CorruptStateException(RuntimeException cause) {
    super(cause.toString(), cause);
  }

  /**
   * Runs a reader of saved state, and reports whatever it throws as corruption. So the parts of a
   * reader need not check each index, name and count that they come upon.
   */
  public static <T> T whileDecoding(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (RuntimeException e) {
      throw e instanceof CorruptStateException ? e : new CorruptStateException(e);
    }
  }
}
