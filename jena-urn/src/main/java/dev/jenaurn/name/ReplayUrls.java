package dev.jenaurn.name;

import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The URLs at which web archives replay captures: {@code BASE/YYYYMMDDhhmmss[id_]/URL}, in UTC. */
final class ReplayUrls {
  static final String WAYBACK = "https://web.archive.org/web/";

  /** The Wayback Machine also takes a shorter time, and a URL without its scheme. */
  private static final Pattern AT_WAYBACK =
      Pattern.compile(
          "(?i)https?://(?:web\\.|wayback\\.|www\\.)?archive\\.org(?::80|:443)?/web/((?:\\d\\d){2,7})(?:[a-z]{2}_)?/(.+)");

  /** Any other replay system. archive.today also writes the time as {@code 2020.07.23-153403}. */
  private static final Pattern ELSEWHERE =
      Pattern.compile(
          "(?i)https?://[^?#]*?/(\\d{14}|\\d{4}\\.\\d\\d\\.\\d\\d-\\d{6})(?:[a-z]{2}_)?/(https?:/.+)");

  private static final Pattern SCHEME = Pattern.compile("(?i)(https?|ftp):/+(.*)");

  private ReplayUrls() {}

  static Optional<String> wayback(Instant instant, String uri) {
    LocalDateTime utc = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    return SCHEME.matcher(uri).matches() && utc.getYear() >= 0
        ? Optional.of(WAYBACK + Timestamps.format(instant) + "/" + uri)
        : Optional.empty();
  }

  /** The duri of the capture that a replay URL asks for. */
  static Optional<String> duriOf(String url) {
    Matcher replay = AT_WAYBACK.matcher(url);
    if (!replay.matches() && !replay.usePattern(ELSEWHERE).matches()) {
      return Optional.empty();
    }
    Optional<Instant> time = Timestamps.parse(replay.group(1).replaceAll("\\D", ""));
    if (time.isEmpty()) {
      return Optional.empty();
    }
    // Proxies and servers often merge the two slashes of the inner URL.
    Matcher scheme = SCHEME.matcher(replay.group(2));
    String original =
        scheme.matches() ? scheme.group(1) + "://" + scheme.group(2) : "http://" + replay.group(2);
    try {
      return Optional.of(Duri.of(original, time.get()).toString());
    } catch (IllegalArgumentException notAUrl) {
      return Optional.empty();
    }
  }
}
