package io.pickmix.access;

import java.util.Locale;

/** What a token may do. Each role includes those before it. */
public enum Role {
  /** Get, list and export; the dashboard and the metrics. */
  READ,
  /** Also decide, observe and cancel. */
  PLAY,
  /** Also create, update, import and delete. */
  ADMIN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
