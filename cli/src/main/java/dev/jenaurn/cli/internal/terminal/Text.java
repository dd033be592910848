package dev.jenaurn.cli.internal.terminal;

import java.time.Duration;
import java.util.Locale;

/** Words and numbers as they are shown to people. */
public final class Text {
  private static final int LONGEST_QUOTE = 200;

  private Text() {}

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

  /** The text without the white space around it, no-break and zero-width spaces included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }

  /** The text, cut short if it would flood a message. */
  public static String brief(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Such as "1 name" and "1,200 names". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A length of time in its largest fitting unit, without its sign. */
  public static String span(Duration duration) {
    Duration span = duration.abs();
    if (span.toDays() >= 730) {
      return count(Math.round(span.toDays() / 365.25), "year");
    } else if (span.toHours() >= 48) {
      return count(span.toDays(), "day");
    } else if (span.toMinutes() >= 120) {
      return count(span.toHours(), "hour");
    } else if (span.toSeconds() >= 120) {
      return count(span.toMinutes(), "minute");
    }
    return count(span.toSeconds(), "second");
  }
}
