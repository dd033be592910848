package dev.jenaurn.name;

/** A text is not a name, or not a name of the kind that was asked for. */
public final class UrnParseException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN = 120;

  private final String text;
  private final int index;
  private final String reason;

  UrnParseException(String text, int index, String reason) {
    super("Cannot read " + quote(text) + ": " + new Flaw(index, reason));
    this.text = text;
    this.index = index;
    this.reason = reason;
  }

  /** The whole text that was given. */
  public String text() {
    return text;
  }

  /** Where in the text reading failed, counted from 0. */
  public int index() {
    return index;
  }

  /** The cause, without the text and the place. */
  public String reason() {
    return reason;
  }

  /** The start of a text in quotes, with nothing in it that a terminal or a log would act on. */
  static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .limit(SHOWN)
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    out.append(String.format("\\u%04X", c));
                default -> out.appendCodePoint(c);
              }
            });
    return out.append(text.codePointCount(0, text.length()) > SHOWN ? "...\"" : "\"").toString();
  }
}
