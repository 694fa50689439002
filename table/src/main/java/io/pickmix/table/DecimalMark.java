package io.pickmix.table;

/** What separates a number's whole part from its fraction. The other mark groups thousands. */
public enum DecimalMark {
  /** Whatever the file's own numbers prove. A number that could be either is an error. */
  AUTO,
  /** As in 1,234.5. */
  POINT,
  /** As in 1.234,5. */
  COMMA
}
