package dev.jenaurn.archive.internal.url;

import dev.jenaurn.internal.text.References;
import dev.jenaurn.name.Uris;
import java.util.function.Predicate;

/**
 * Tells which captured URLs count for a URL: those that are equivalent to it, or differ only in
 * http and https or a leading {@code www.}. Index keys merge far more, such as the letter case of a
 * path or a trailing slash, which in RDF name other resources.
 */
public final class UrlMatch implements Predicate<String> {
  private final String url;
  private final String family;

  /** The last spelling tested. Listings repeat a few spellings many times. */
  private volatile Verdict last;

  private record Verdict(String captured, boolean counts) {}

  private UrlMatch(String url) {
    this.url = url;
    this.family = family(url);
    this.last = new Verdict(url, true);
  }

  /** The matcher for a URL in any spelling. Its fragment is ignored. */
  public static UrlMatch of(String url) {
    return new UrlMatch(normalize(url));
  }

  /** The normal form without the fragment; text that is no URI stays as it is. */
  public static String normalize(String url) {
    String bare = References.withoutFragment(url);
    return Uris.normalize(bare).orElse(bare);
  }

  /** The URL asked for, in normal form. */
  public String url() {
    return url;
  }

  /** Whether a capture of this URL counts. */
  @Override
  public boolean test(String captured) {
    if (captured.equals(url)) {
      return true;
    }
    Verdict verdict = last;
    if (!verdict.captured().equals(captured)) {
      verdict = new Verdict(captured, family(normalize(captured)).equals(family));
      last = verdict;
    }
    return verdict.counts();
  }

  /** Whether this is the very URL asked for, with its scheme and host. */
  public boolean isSame(String captured) {
    return captured.equals(url) || normalize(captured).equals(url);
  }

  private static String family(String url) {
    int authority = url.startsWith("http://") ? 7 : url.startsWith("https://") ? 8 : -1;
    if (authority < 0) {
      return url;
    }
    int path = url.indexOf('/', authority);
    int host = Math.max(authority, url.lastIndexOf('@', path < 0 ? url.length() : path) + 1);
    int bare = url.startsWith("www.", host) ? host + 4 : host;
    return "//" + url.substring(authority, host) + url.substring(bare);
  }
}
