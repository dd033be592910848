package dev.jenaurn.internal.values;

import java.time.Duration;
import java.util.Locale;

/** Words and numbers as messages, reports and pages show them. */
public final class Words {
  private static final int LONGEST_QUOTE = 200;

  private Words() {}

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

  /** Whether a character is one that {@link #trim} removes. */
  public static boolean isSpace(char c) {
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

  /** Such as "1,200". */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A number from 0 to 1 with two decimals, rounded down so that only 1 shows as "1.00". */
  public static String share(double share) {
    return String.format(Locale.ROOT, "%.2f", Math.floor(share * 100 + 1e-9 * (1 - share)) / 100);
  }

  /** A length of time, without its sign, in the largest unit of which it has two or more. */
  public static String span(Duration duration) {
    Duration span = duration.abs();
    long days = span.toDays();
    if (days >= 730) {
      return count(Math.round(days / 365.25), "year");
    } else if (days >= 61) {
      return count(Math.round(days / 30.44), "month");
    } else if (days >= 2) {
      return count(days, "day");
    } else if (span.toHours() >= 2) {
      return count(span.toHours(), "hour");
    } else if (span.toMinutes() >= 2) {
      return count(span.toMinutes(), "minute");
    }
    return count(span.toSeconds(), "second");
  }
}
