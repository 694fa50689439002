package io.pickmix.table;

/** A file cannot be read as asked. The message names the file, the place, and the fix. */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TableException(String place, String problem) {
    super(place + ": " + problem);
  }
}
