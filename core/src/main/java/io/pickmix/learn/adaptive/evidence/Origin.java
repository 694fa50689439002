package io.pickmix.learn.adaptive.evidence;

/**
 * What chose an action.
 *
 * @param family one of the constants here. Stored decisions hold them, so none may change
 */
public record Origin(int family, Source source) {
  public static final int LINEAR = 0;
  public static final int CONTEXT = 1;
  public static final int RESPONSE = 2;
  public static final int LOCAL = 3;

  public static final Origin ELSEWHERE = new Origin(LINEAR, Source.ELSEWHERE);

  /** The linear model's usual draw, which alone is ever repeated. */
  public static final Origin SETTLED = new Origin(LINEAR, Source.CHAMPION);

  public static final Origin REPEAT = new Origin(LINEAR, Source.REPEAT);

  private static final int SOURCES = 16;

  /** The source as a model of this family sees it. */
  public Source sourceFor(int viewer) {
    return viewer == family ? source : Source.ELSEWHERE;
  }

  public int code() {
    return family * SOURCES + source.code();
  }

  public static Origin of(int code) {
    return new Origin(code / SOURCES, Source.of(code % SOURCES));
  }
}
