package dev.jenaurn.name;

/**
 * One way in which a readable name breaks a rule.
 *
 * @param index where in the name's text, counted from 0
 * @param message what is wrong, in words that hold no control character of the name
 */
public record Flaw(int index, String message) {
  /** The message and its place, with characters counted from 1. */
  @Override
  public String toString() {
    return message + " (at character " + (index + 1) + ")";
  }
}
