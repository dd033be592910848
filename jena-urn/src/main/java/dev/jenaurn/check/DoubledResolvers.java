package dev.jenaurn.check;

import dev.jenaurn.name.Namespaces;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** URLs in which a program has put a resolver's address before one that was a URL already. */
final class DoubledResolvers {
  private static final Pattern OUTER =
      Pattern.compile("(?i)https?://[^/?#]+/+(?:resolve(?:r)?(?:/|\\?urn=))?(?=https?://|doi:)");

  private DoubledResolvers() {}

  /** The URL without the resolvers that stand before the last one; the URL itself if it has one. */
  static String innermost(String url, Namespaces namespaces) {
    int start = 0;
    for (Matcher outer = OUTER.matcher(url); outer.region(start, url.length()).lookingAt(); ) {
      start = outer.end();
    }
    return start > 0 && namespaces.fromUrl(url.substring(start)).isPresent()
        ? url.substring(start)
        : url;
  }
}
