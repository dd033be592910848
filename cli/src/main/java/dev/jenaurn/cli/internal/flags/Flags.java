package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands the values of flags to the {@code with} methods of the library. */
public final class Flags {
  private Flags() {}

  /** Applies an option if it was given. A value that is refused is a wrong call. */
  public static <S, V> S apply(
      S settings, String option, @Nullable V value, BiFunction<S, V, S> change) {
    try {
      return value == null ? settings : change.apply(settings, value);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(option + ": " + Failures.describe(e));
    }
  }

  /** As {@link #apply}, for a date as people type it. */
  public static <S> S applyDate(
      S settings, String option, @Nullable String text, BiFunction<S, Temporal, S> change) {
    return apply(
        settings, option, text, (s, date) -> change.apply(s, HumanDates.read(date, Instant.now())));
  }
}
