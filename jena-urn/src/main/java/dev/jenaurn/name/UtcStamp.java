package dev.jenaurn.name;

import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A period of UTC, as the {@code duri:} and {@code tdb:} schemes and PWIDs write it.
 *
 * <pre>
 * stamp = YYYY [ "-" MM [ "-" DD ] ] [ "T" hh [ ":" mm [ ":" ss [ "." 1*digit ] ] ] ] [ "Z" ]
 * </pre>
 *
 * @param text the stamp in upper case
 * @param digits its fields as {@code YYYYMMDDhhmmss…}, as far as it gives them
 */
record UtcStamp(String text, String digits) {
  private static final Pattern STAMP =
      Pattern.compile(
          "(\\d{4}(?:-\\d\\d){0,2})(?:[Tt](\\d\\d(?::\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)?)[Zz]|[Zz])?(?=:)");

  /** The stamp that stands at an index and is followed by a colon; null if none does. */
  static @Nullable UtcStamp at(String name, int from) {
    Matcher stamp = STAMP.matcher(name).region(from, name.length());
    if (!stamp.lookingAt()) {
      return null;
    }
    String digits = stamp.group(1).replace("-", "");
    if (stamp.group(2) != null) {
      digits += "0101".substring(digits.length() - 4);
      digits += stamp.group(2).replace(":", "").replace(".", "");
    }
    // A leap second is allowed here, and counts as the second before it.
    if (digits.startsWith("235960", 8)) {
      digits = Edits.replace(digits, 12, 14, "59");
    }
    return new UtcStamp(stamp.group().toUpperCase(Locale.ROOT), digits);
  }

  /** Reports a field that does not exist, at the index of the stamp. */
  void check(int index, Flaws flaws) {
    Flaws fields = new Flaws();
    TaiDate.checkFields(digits, 0, digits.length(), fields);
    flaws.addAll(fields, field -> index);
  }

  boolean hasTime() {
    return digits.length() > 8;
  }

  Instant start() {
    return Timestamps.fields(digits).toInstant(ZoneOffset.UTC);
  }

  /** The last nanosecond of the period. */
  Instant end() {
    LocalDateTime start = Timestamps.fields(digits);
    LocalDateTime next =
        switch (digits.length()) {
          case 4 -> start.plusYears(1);
          case 6 -> start.plusMonths(1);
          case 8 -> start.plusDays(1);
          case 10 -> start.plusHours(1);
          case 12 -> start.plusMinutes(1);
          default -> start.plusNanos((long) Math.pow(10, Math.max(0, 23 - digits.length())));
        };
    return next.minusNanos(1).toInstant(ZoneOffset.UTC);
  }
}
