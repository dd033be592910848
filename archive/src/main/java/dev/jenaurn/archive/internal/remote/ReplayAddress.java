package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.internal.notation.Timestamps;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of a memento in the shape that most archives use: {@code PREFIX/TIMESTAMP/URL}. */
record ReplayAddress(String prefix, Instant time, String original) {
  /** Proxies merge the two slashes of the inner URL. */
  private static final Pattern SHAPE =
      Pattern.compile("(?<=[/?])(\\d{14})(?:[a-z]{2}_)?/((?i:https?|ftp)):/{1,2}");

  static Optional<ReplayAddress> parse(String address) {
    Matcher shape = SHAPE.matcher(address);
    if (!shape.find()) {
      return Optional.empty();
    }
    String prefix = address.substring(0, shape.start());
    // The brackets of an IPv6 host cannot stand in a path, so they come escaped.
    String rest = address.substring(shape.end()).replaceFirst("(?i)^%5B([^/]*)%5D", "[$1]");
    String original = shape.group(2) + "://" + rest;
    return Timestamps.parse(shape.group(1)).map(time -> new ReplayAddress(prefix, time, original));
  }

  /** The address for people, at which links and styles are rewritten to work. */
  String plain() {
    return prefix + Timestamps.format(time) + "/" + original;
  }

  /** The address of the bytes as they were stored. */
  String raw() {
    return prefix + Timestamps.format(time) + "id_/" + original;
  }
}
