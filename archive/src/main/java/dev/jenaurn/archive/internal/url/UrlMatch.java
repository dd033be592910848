package dev.jenaurn.archive.internal.url;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.Uris;
import java.net.IDN;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells which captured URLs count for a URL: those that are equivalent to it, or differ only in
 * http and https, a leading {@code www.}, or escapes that sites do not tell apart. Index keys merge
 * far more, such as the letter case of a path or a trailing slash, which in RDF name other
 * resources.
 */
public final class UrlMatch implements Predicate<String> {
  /** Browsers and libraries disagree on whether to escape these, so sites take either. */
  private static final String ALIKE_ANYWHERE = "!'()*,:@$[]";

  private static final String ALIKE_IN_QUERY = ALIKE_ANYWHERE + "/?";

  private final String url;
  private final String family;
  private final List<String> readable;

  /** The last spelling tested. Listings repeat a few spellings many times. */
  private volatile Verdict last;

  private record Verdict(String captured, boolean counts) {}

  private UrlMatch(String url) {
    this.url = url;
    this.family = family(url);
    this.readable = readable(url);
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

  /** A text that is equal for all the URLs that count for one another. */
  public String family() {
    return family;
  }

  /**
   * Mends a spelling of this URL that an index has garbled. Where a URL is not ASCII, OutbackCDX
   * lists a question mark for each such letter, and pywb escapes its {@code ?}, {@code =} and the
   * like too. Any other URL is returned as it is.
   */
  public String ungarble(String listed) {
    if (readable.isEmpty() || test(listed)) {
      return listed;
    }
    int start = hostStart(listed);
    String rest = listed.substring(start);
    for (String form : readable) {
      if (rest.equals(form.replaceAll("[^ -~]", "?")) || Percent.decode(rest).equals(form)) {
        return listed.substring(0, start) + url.substring(hostStart(url));
      }
    }
    return listed;
  }

  /** The URL from its bare host on with its letters decoded, with the host in Punycode and not. */
  private static List<String> readable(String url) {
    if (url.indexOf('%') < 0 && !url.contains("xn--")) {
      return List.of();
    }
    String rest = url.substring(hostStart(url));
    int path = Math.max(0, rest.indexOf('/'));
    String letters = Percent.decode(rest.substring(path));
    return Stream.of(rest.substring(0, path), IDN.toUnicode(rest.substring(0, path)))
        .map(host -> host + letters)
        .filter(form -> form.chars().anyMatch(c -> c > '~'))
        .toList();
  }

  private static int hostStart(String url) {
    int host = url.contains("://") ? url.indexOf("://") + 3 : 0;
    return url.startsWith("www.", host) ? host + 4 : host;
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
    int query = url.indexOf('?') < 0 ? url.length() : url.indexOf('?');
    return "//"
        + url.substring(authority, host)
        + Percent.decode(
            url.substring(Math.min(bare, query), query), c -> ALIKE_ANYWHERE.indexOf(c) >= 0)
        + Percent.decode(url.substring(query), c -> ALIKE_IN_QUERY.indexOf(c) >= 0);
  }
}
