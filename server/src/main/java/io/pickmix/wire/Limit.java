package io.pickmix.wire;

/**
 * A limit that an operator can set.
 *
 * @param flag the {@code serve} flag that sets it, which every refusal names
 */
public record Limit(String flag, int value) {
  /** Refuses a field whose size, counted in {@code units}, is past the limit. */
  public void check(String field, int size, String units) {
    if (size > value) {
      throw Reason.INPUT_TOO_LARGE.refusal("%s: %d %s is past %s", field, size, units, this);
    }
  }

  /** Refuses text with too many characters, each of which may be two chars. */
  public void checkLength(String field, String text) {
    check(field, text.codePointCount(0, text.length()), "characters");
  }

  @Override
  public String toString() {
    return "the limit of " + value + " (" + flag + ")";
  }
}
