package dev.jenaurn.name;

import java.util.ArrayDeque;
import java.util.Deque;

/** Normalizes a URI by RFC 3986 §6.2.2 and, for http and https, §6.2.3. */
final class UriSyntax {
  private static final String IN_URI = "in the embedded URI";

  private UriSyntax() {}

  /** The normal form of a URI that stands inside a name. A nested name follows its own rules. */
  static String normalize(String uri, Nesting nesting, Flaws flaws) {
    int colon = Chars.skip(uri, 0, uri.length(), Chars.SCHEME);
    if (!Chars.is(Chars.at(uri, 0), Chars.LETTER) || Chars.at(uri, colon) != ':') {
      flaws.add(0, "the embedded URI must be absolute: it starts with a scheme such as http:");
      return legal(uri, flaws);
    }
    Scan nested = Scan.of(uri);
    if (nested != null) {
      return NormalForm.normalize(uri, nested, nesting.deeper(), flaws);
    }
    if (Chars.hasWord(uri, 0, "urn:")
        || Chars.hasWord(uri, 0, "duri:")
        || Chars.hasWord(uri, 0, "tdb:")) {
      flaws.add(0, "the embedded name is unreadable");
      return legal(uri, flaws);
    }
    String spelled = Escapes.decode(legal(uri, flaws), Chars.UNRESERVED);
    Flaws ofAuthority = new Flaws();
    String normal = normalizeParts(spelled, 0, ofAuthority);
    // Where escapes have moved its characters, a flaw is placed at the start of the authority.
    flaws.addAll(ofAuthority, index -> spelled.equals(uri) ? index : Math.min(index, colon + 3));
    return normal;
  }

  /** The URI with illegal characters escaped and escapes in upper case. */
  static String legal(String uri, Flaws flaws) {
    int open = Hosts.indexOfLiteral(uri);
    int close = open < 0 ? -1 : uri.indexOf(']', open);
    int hash = uri.indexOf('#');
    StringBuilder out = new StringBuilder(uri.length());
    for (int i = 0; i < uri.length(); ) {
      char c = uri.charAt(i);
      if (Chars.is(c, Chars.NSS) || c == '?' || i == hash || i == open || i == close) {
        out.append(c);
        i++;
      } else {
        i = Escapes.appendLegal(out, uri, i, Chars.NSS, IN_URI, flaws);
      }
    }
    return out.toString();
  }

  static boolean isPlainHttp(String text, int from) {
    return Chars.hasWord(text, from, "http:") || Chars.hasWord(text, from, "https:");
  }

  /**
   * Normalizes the scheme, authority and path of an absolute URI whose characters and escapes are
   * normal already. The URI runs from an index to the end of the text.
   */
  static String normalizeParts(String text, int from, Flaws flaws) {
    int colon = text.indexOf(':', from);
    String uri = Edits.lowerCase(text, from, colon);
    int defaultPort = uri.startsWith("http:", from) ? 80 : uri.startsWith("https:", from) ? 443 : 0;
    if (!uri.startsWith("//", colon + 1)) {
      if (defaultPort > 0) {
        flaws.add(colon + 1, "\"//\" and a host must follow the scheme of the embedded URI");
      }
      String normal = removeDotSegments(uri, colon + 1);
      // Without its "/.", such a path would be read as an authority.
      return normal.startsWith("//", colon + 1)
          ? Edits.replace(normal, colon + 1, colon + 1, "/.")
          : normal;
    }
    int path = endOfAuthority(uri, colon + 3);
    uri =
        defaultPort > 0 && Chars.at(uri, path) != '/'
            ? Edits.replace(uri, path, path, "/")
            : removeDotSegments(uri, path);
    return Hosts.normalizeAuthority(uri, colon + 3, path, defaultPort, flaws);
  }

  static int endOfAuthority(String uri, int from) {
    for (int i = from; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (c == '/' || c == '?' || c == '#') {
        return i;
      }
    }
    return uri.length();
  }

  /** A path without a root, as in {@code data:} and {@code tag:}, is text rather than segments. */
  private static String removeDotSegments(String uri, int path) {
    if (Chars.at(uri, path) != '/' || uri.indexOf("/.", path) < 0) {
      return uri;
    }
    int end = path;
    while (end < uri.length() && uri.charAt(end) != '?' && uri.charAt(end) != '#') {
      end++;
    }
    Deque<String> kept = new ArrayDeque<>();
    boolean endsInDots = false;
    for (String segment : uri.substring(path + 1, end).split("/", -1)) {
      endsInDots = segment.equals(".") || segment.equals("..");
      if (!endsInDots) {
        kept.addLast(segment);
      } else if (segment.equals("..")) {
        kept.pollLast();
      }
    }
    if (endsInDots) {
      kept.addLast("");
    }
    return Edits.replace(uri, path + 1, end, String.join("/", kept));
  }
}
