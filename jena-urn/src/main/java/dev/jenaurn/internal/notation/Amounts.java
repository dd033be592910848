package dev.jenaurn.internal.notation;

import dev.jenaurn.internal.values.Words;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.lib.IRILib;

/**
 * Reads the values of settings, so that a flag, the assembler and a context mean the same by a
 * text. Each method throws {@link IllegalArgumentException} for a text of another kind.
 */
public final class Amounts {
  private static final Pattern AMOUNT =
      Pattern.compile("\\+?(\\d{1,19}(?:\\.\\d{1,9})?|\\.\\d{1,9}) ?([a-z]*)");
  private static final long SECOND = 1000;
  private static final long DAY = 86_400 * SECOND;
  private static final Map<String, Long> MILLISECONDS =
      Map.of(
          "ms",
          1L,
          "",
          SECOND,
          "s",
          SECOND,
          "m",
          60 * SECOND,
          "min",
          60 * SECOND,
          "h",
          DAY / 24,
          "d",
          DAY,
          "w",
          7 * DAY,
          "y",
          365 * DAY + DAY / 4);

  private Amounts() {}

  /** Such as {@code 90s}, {@code 30d} or {@code PT2H}. A bare number counts seconds. */
  public static Duration duration(String text) {
    Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    try {
      Long unit = amount.matches() ? MILLISECONDS.get(amount.group(2)) : null;
      Duration time =
          unit == null ? Duration.parse(text.strip()) : Duration.ofMillis(times(amount, unit));
      if (!time.isNegative()) {
        return time;
      }
    } catch (DateTimeParseException | ArithmeticException e) {
      // Refused below, like a negative one.
    }
    throw isNot(text, "a length of time such as 500ms, 90s, 10m, 12h, 30d, 2y or P365D");
  }

  /** Such as {@code 4096}, {@code 512k} or {@code 2GiB}, in bytes. Units are powers of 1024. */
  public static long size(String text) {
    Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    try {
      if (amount.matches() && amount.group(2).matches("b?|[kmg](i?b)?")) {
        return times(amount, 1L << (10 * "bkmg".indexOf((amount.group(2) + "b").charAt(0))));
      }
    } catch (ArithmeticException e) {
      // Refused below, like an unknown unit.
    }
    throw isNot(text, "a size such as 4096, 512k, 64m or 2g");
  }

  private static long times(Matcher amount, long unit) {
    return new BigDecimal(amount.group(1)).multiply(BigDecimal.valueOf(unit)).longValueExact();
  }

  /** A whole number. One that is too large for an {@code int} stands for the largest. */
  public static int count(String text) {
    if (!text.strip().matches("\\+?\\d{1,18}")) {
      throw isNot(text, "a whole number of 0 or more");
    }
    return (int) Math.min(Integer.MAX_VALUE, Long.parseLong(text.strip()));
  }

  /** {@code true} or {@code false}, in any letter case. */
  public static boolean flag(String text) {
    if (!text.strip().matches("(?i)true|false")) {
      throw isNot(text, "true or false");
    }
    return Boolean.parseBoolean(text.strip());
  }

  /** A path, or a {@code file:} IRI, which is what the assembler makes of a relative one. */
  public static Path path(String text) {
    return Path.of(text.startsWith("file:") ? IRILib.IRIToFilename(text) : text);
  }

  private static IllegalArgumentException isNot(String text, String kind) {
    return new IllegalArgumentException("'" + Words.brief(text) + "' is not " + kind);
  }
}
