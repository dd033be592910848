package dev.jenaurn.links.pin;

import dev.jenaurn.internal.values.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Tells from the text of an IRI or a literal whether it is a link. */
final class LinkText {
  private static final Pattern HOST = Pattern.compile("https?://(?:[^/@]*@)?(\\[.*?]|[^/:]+)");

  /** A relative IRI becomes a file: one, and is a node of the data. */
  private static final Pattern OTHER_SCHEME = Pattern.compile("(?i)(?!file:)[a-z][a-z0-9+.-]*://");

  /** Spaces that were left unescaped in a path, which a file's extension or a query ends. */
  private static final Pattern SPACED_PATH =
      Pattern.compile("[^/ ]+//[^/ ]+/[^:\\n\\r\\t]*(\\.[A-Za-z]\\w{1,4}(#\\S*)?|\\?\\S+=\\S*)");

  private LinkText() {}

  /** The text of a term, if it is or holds something like a URL; else null. */
  static @Nullable String of(Node term) {
    if (term.isURI()) {
      String iri = term.getURI();
      boolean isLike = isHttp(iri.stripLeading()) || iri.startsWith("www.");
      return isLike || OTHER_SCHEME.matcher(iri).lookingAt() ? iri : null;
    } else if (!term.isLiteral()) {
      return null;
    }
    String text = Words.trim(term.getLiteralLexicalForm());
    boolean named = text.regionMatches(true, 0, "urn:", 0, 4);
    return !named && (text.contains("://") || isHttp(text) || text.startsWith("www."))
        ? text
        : null;
  }

  static boolean isHttp(String text) {
    return text.regionMatches(true, 0, "http:/", 0, 6)
        || text.regionMatches(true, 0, "https:/", 0, 7);
  }

  /**
   * Why a text from {@link #of} is no link; null if it may be one.
   *
   * @param isAddress whether its place in the data shows that it is meant as one URL
   */
  static @Nullable PassedOver objectionTo(String text, boolean isAddress) {
    boolean spaced = StringUtils.containsWhitespace(text);
    PassedOver notOneUrl = isAddress ? PassedOver.MALFORMED : PassedOver.IN_TEXT;
    if (!isHttp(text)) {
      if (!spaced && text.startsWith("www.")) {
        return PassedOver.MALFORMED;
      }
      return OTHER_SCHEME.matcher(text).lookingAt() ? PassedOver.OTHER_SCHEME : notOneUrl;
    } else if (spaced && !isOneUrl(text, isAddress)) {
      return notOneUrl;
    }
    // Search actions and API descriptions hold URI templates, such as /search?q={query}.
    return text.indexOf('{') >= 0 && text.matches(".*\\{[\\w?&+#/,*]+}.*")
        ? PassedOver.MALFORMED
        : null;
  }

  private static boolean isOneUrl(String spaced, boolean isAddress) {
    return isAddress
        ? !spaced.substring(StringUtils.indexOfAny(spaced, " \t\r\n") + 1).contains("://")
        : SPACED_PATH.matcher(spaced).matches();
  }

  /** The host of an http or https URL; empty for other text. */
  static String host(String url) {
    Matcher start = HOST.matcher(url);
    return start.lookingAt() ? start.group(1) : "";
  }

  /** Whether a URL in normal form is on one of these hosts, or on a subdomain of one. */
  static boolean isOnHost(String url, List<String> hosts) {
    String host = "." + host(url);
    return hosts.stream()
        .anyMatch(h -> host.endsWith(h) && host.charAt(host.length() - h.length() - 1) == '.');
  }
}
