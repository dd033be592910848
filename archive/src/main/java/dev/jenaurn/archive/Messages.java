package dev.jenaurn.archive;

import dev.jenaurn.name.Duri;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The wording that outcomes share. */
final class Messages {
  private static final int MAX_LISTED = 3;

  private Messages() {}

  static String of(Capture capture) {
    return "the capture of " + capture.url() + " at " + capture.time();
  }

  /** The name that resolves to a capture; empty where an archive lists a URL that is no URI. */
  static Optional<Duri> nameOf(Capture capture) {
    try {
      return Optional.of(Duri.of(capture.url(), capture.time()));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static String of(Match match) {
    return switch (match) {
      case EXACT -> "an exact match";
      case BEFORE -> "the latest before the instant";
      case AFTER -> "the nearest, after the instant";
    };
  }

  /** The first few items, and how many more there are. */
  static String list(List<String> items) {
    String first = items.stream().limit(MAX_LISTED).collect(Collectors.joining("; "));
    int more = items.size() - MAX_LISTED;
    return more > 0 ? first + "; and " + more + " more" : first;
  }

  static String failures(List<ArchiveException> failures) {
    return list(failures.stream().map(failure -> "" + failure.getMessage()).toList());
  }

  /** Archives supply parts of a message, which must stay one line in a log or a terminal. */
  static String oneLine(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
