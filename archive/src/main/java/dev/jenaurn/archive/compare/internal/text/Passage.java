package dev.jenaurn.archive.compare.internal.text;

/**
 * One line of a text that is compared.
 *
 * @param steady its text without what changes by itself
 */
public record Passage(String text, String steady) {
  /** A line of which all counts. */
  public static Passage of(String text) {
    return new Passage(text, text);
  }
}
