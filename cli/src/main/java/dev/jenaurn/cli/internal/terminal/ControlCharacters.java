package dev.jenaurn.cli.internal.terminal;

/** Keeps users' text from acting on a terminal. */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** The text with each character that a terminal would act on written as a Unicode escape. */
  public static String visible(String text) {
    int plain = 0;
    while (plain < text.length() && !isControl(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length() + 8).append(text, 0, plain);
    for (int i = plain; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        shown.append(String.format("\\u%04X", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Control characters but the tab, and the marks that reorder or break a line. */
  private static boolean isControl(char c) {
    return (Character.isISOControl(c) && c != '\t')
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
