package io.pickmix.learn.adaptive.evidence;

import io.pickmix.learn.CorruptStateException;

/** Which part of a model chose an action. Stored decisions hold the codes, so none may change. */
public enum Source {
  CHAMPION(0),
  CHALLENGER(1),
  SPOT_CHECK(2),
  /** Imported history, a held-out round, an override, or another family of model. */
  ELSEWHERE(3),
  /** The champion's last action, played again without a new draw. */
  REPEAT(4);

  private static final Source[] ALL = values();

  private final int code;

  Source(int code) {
    this.code = code;
  }

  public boolean isChampion() {
    return this == CHAMPION || this == REPEAT;
  }

  int code() {
    return code;
  }

  static Source of(int code) {
    for (Source source : ALL) {
      if (source.code == code) {
        return source;
      }
    }
    throw new CorruptStateException("no source of an action has the code " + code);
  }
}
