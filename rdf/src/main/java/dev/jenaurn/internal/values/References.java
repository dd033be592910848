package dev.jenaurn.internal.values;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/**
 * Resolves relative references by RFC 3986 §5.2. Unlike {@code java.net.URI} and Jena, it checks no
 * characters, as pages and files are full of addresses that those refuse.
 */
public final class References {
  private References() {}

  /** Whether the text opens with a scheme and its colon. */
  public static boolean hasScheme(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !(i > 0 && ((c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.'))) {
        return i > 0 && c == ':';
      }
    }
    return false;
  }

  /** Whether an address is an http or https URL. */
  public static boolean isWeb(String address) {
    return address.regionMatches(true, 0, "http://", 0, 7)
        || address.regionMatches(true, 0, "https://", 0, 8);
  }

  /** An http or https address as a request takes it, with no fragment; empty for any other text. */
  public static Optional<URI> webUri(String address) {
    try {
      URI uri = new URI(Percent.ascii(Percent.repairIri(withoutFragment(address))));
      return isWeb(address) && uri.getHost() != null && uri.getPort() <= 65535
          ? Optional.of(uri)
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** The text up to its first {@code #}. */
  public static String withoutFragment(String text) {
    return text.substring(0, indexOfAny(text, "#", 0));
  }

  /** The text from its first {@code #} on; empty if it has none. */
  public static String fragment(String text) {
    return text.substring(indexOfAny(text, "#", 0));
  }

  /**
   * The target of a reference. One that has a scheme is returned as it is, since dot segments are
   * part of a URN.
   */
  public static String resolve(String base, String reference) {
    if (hasScheme(reference)) {
      return reference;
    }
    String scheme = hasScheme(base) ? base.substring(0, base.indexOf(':') + 1) : "";
    if (reference.startsWith("//")) {
      int path = indexOfAny(reference, "/?#", 2);
      return scheme + reference.substring(0, path) + withoutDots(reference.substring(path));
    }
    if (reference.isEmpty() || reference.startsWith("#")) {
      return withoutFragment(base) + reference;
    }
    int query = indexOfAny(base, "?#", 0);
    if (reference.startsWith("?")) {
      return base.substring(0, query) + reference;
    }
    boolean hasAuthority = base.startsWith("//", scheme.length());
    int path = hasAuthority ? indexOfAny(base, "/?#", scheme.length() + 2) : scheme.length();
    String folder = base.substring(path, Math.max(path, base.lastIndexOf('/', query - 1) + 1));
    if (reference.startsWith("/")) {
      folder = "";
    } else if (hasAuthority && folder.isEmpty()) {
      folder = "/";
    }
    return base.substring(0, path) + withoutDots(folder + reference);
  }

  /** Removes the dot segments of a path, which a query and a fragment may follow. */
  private static String withoutDots(String text) {
    int end = indexOfAny(text, "?#", 0);
    StringBuilder path = new StringBuilder(text.length());
    int root = text.startsWith("/") ? 1 : 0;
    path.append(text, 0, root);
    for (int start = root, stop; start <= end; start = stop + 1) {
      stop = indexOfAny(text, "/?#", start);
      String segment = text.substring(start, stop);
      if (segment.equals("..")) {
        path.setLength(Math.max(root, path.lastIndexOf("/", path.length() - 2) + 1));
      } else if (!segment.equals(".")) {
        path.append(text, start, Math.min(stop + 1, end));
      }
    }
    return path.append(text, end, text.length()).toString();
  }

  private static int indexOfAny(String text, String characters, int from) {
    int index = from;
    while (index < text.length() && characters.indexOf(text.charAt(index)) < 0) {
      index++;
    }
    return index;
  }
}
