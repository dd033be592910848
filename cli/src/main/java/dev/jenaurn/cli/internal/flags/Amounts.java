package dev.jenaurn.cli.internal.flags;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the lengths of time and the sizes that options take. */
public final class Amounts {
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15}) ?([a-z]*)");

  private Amounts() {}

  /** Such as {@code 90s}, {@code 30d} or {@code PT2H}. A bare number counts seconds. */
  public static Duration duration(String text) {
    Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    try {
      if (!amount.matches()) {
        Duration iso = Duration.parse(text);
        if (iso.isNegative()) {
          throw notADuration(text);
        }
        return iso;
      }
      long number = Long.parseLong(amount.group(1));
      return switch (amount.group(2)) {
        case "ms" -> Duration.ofMillis(number);
        case "", "s" -> Duration.ofSeconds(number);
        case "m", "min" -> Duration.ofMinutes(number);
        case "h" -> Duration.ofHours(number);
        case "d" -> Duration.ofDays(number);
        case "w" -> Duration.ofDays(7).multipliedBy(number);
        case "y" -> Duration.ofHours(8766).multipliedBy(number);
        default -> throw notADuration(text);
      };
    } catch (DateTimeParseException | ArithmeticException e) {
      throw notADuration(text);
    }
  }

  private static TypeConversionException notADuration(String text) {
    return new TypeConversionException(
        "'" + text + "' is not a length of time such as 500ms, 90s, 10m, 12h, 30d or 2y");
  }

  /** Such as {@code 4096}, {@code 512k} or {@code 2GiB}, in bytes. Units are powers of 1024. */
  public static long size(String text) {
    Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (amount.matches() && amount.group(2).matches("b?|[kmg](i?b)?")) {
      int power = "bkmg".indexOf(amount.group(2).isEmpty() ? 'b' : amount.group(2).charAt(0));
      long number = Long.parseLong(amount.group(1));
      if (number <= Long.MAX_VALUE >> (10 * power)) {
        return number << (10 * power);
      }
    }
    throw new TypeConversionException("'" + text + "' is not a size such as 4096, 512k, 64m or 2g");
  }

  /**
   * The converter for an option that takes a {@link #size}. That for durations is registered for
   * all options.
   */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return size(text);
    }
  }
}
