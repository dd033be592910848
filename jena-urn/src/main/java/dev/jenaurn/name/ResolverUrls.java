package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds names in the URLs of resolvers that carry a whole name. */
final class ResolverUrls {
  /** RFC 2169: the query string is the name, and is not decoded. */
  private static final Pattern URI_RES =
      Pattern.compile("(?i)https?://[^?#]*/uri-res/[NI]2\\w+\\?((?:urn|duri|tdb):.+)");

  /** The name ends the path, as at urn.fi, or is a parameter, as at urn.kb.se. */
  private static final Pattern CARRIED =
      Pattern.compile(
          "(?i)https?://(?:[^?#]*?/(urn(?::|%3A)[^?#]+)|[^#]*?[?=](urn(?::|%3A)[^&#]+))([^#]*)(#.*)?");

  private ResolverUrls() {}

  static Optional<String> nameIn(String url) {
    Matcher service = URI_RES.matcher(url);
    if (service.matches()) {
      return Optional.of(service.group(1));
    }
    return ReplayUrls.duriOf(url).or(() -> carried(url));
  }

  private static Optional<String> carried(String url) {
    Matcher found = CARRIED.matcher(url);
    if (!found.matches()) {
      return Optional.empty();
    }
    String name = found.group(1) != null ? found.group(1) : found.group(2);
    String fragment = found.group(4) == null ? "" : found.group(4);
    return Optional.of((name.charAt(3) == '%' ? Percent.decode(name) : name) + fragment);
  }

  /**
   * What follows a host and the start of a path in an http or https URL, up to any query.
   *
   * @param bases each a host and path in lower case, such as {@code doi.org/}
   */
  static Optional<String> pathAfter(String url, String... bases) {
    if (!UriSyntax.isPlainHttp(url, 0)) {
      return Optional.empty();
    }
    int host = url.indexOf(':') + "://".length();
    for (String base : bases) {
      if (Chars.hasWord(url, host, base)) {
        return Optional.of(url.substring(host + base.length()).split("[?#]", 2)[0]);
      }
    }
    return Optional.empty();
  }
}
