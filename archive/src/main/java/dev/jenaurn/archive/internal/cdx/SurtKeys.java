package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.internal.url.UrlMatch;
import java.util.Locale;
import java.util.regex.Pattern;
import org.netpreserve.jwarc.URIs;

/** The keys by which an index is sorted. A change to them needs a new {@link Manifest#VERSION}. */
final class SurtKeys {
  private static final Pattern UNPRINTABLE = Pattern.compile("[^!-~]");

  /** Escapes are undone again and again, which takes the square of the length. */
  private static final int LONGEST = 2048;

  private SurtKeys() {}

  /** The SURT key. All URLs that count as one have the same key, and so do some that do not. */
  static String of(String url) {
    int host = url.startsWith("https://") ? 8 : url.startsWith("http://") ? 7 : -1;
    int path = host < 0 ? -1 : url.indexOf('/', host);
    boolean isShort = url.length() <= LONGEST;
    return isShort && path > host && isPlain(url, host, path)
        ? plain(url, host, path)
        : general(url);
  }

  static String general(String url) {
    // Starting from the family gives one key to all spellings that count as one URL.
    String family = UrlMatch.of(url).family();
    String bare = family.startsWith("//") ? "http:" + family : family;
    bare = bare.substring(0, Math.min(bare.length(), bare.indexOf(':') + 1 + LONGEST));
    String key;
    try {
      key = URIs.toNormalizedSurt(bare);
    } catch (IndexOutOfBoundsException unclosedBracket) {
      key = bare;
    }
    return key.isEmpty() ? "-" : UNPRINTABLE.matcher(key).replaceAll("_");
  }

  /** Most URLs need no more than a reversed host and lower case, which is ten times as fast. */
  private static boolean isPlain(String url, int host, int path) {
    if (url.startsWith("www", url.startsWith("www.", host) ? host + 4 : host)) {
      return false;
    }
    char before = '.';
    for (int i = host; i <= path; i++) {
      char c = url.charAt(i);
      boolean endsLabel = (c == '.' || c == '/') && before != '.';
      if (!endsLabel && !isLowerOrDigit(c) && c != '-') {
        return false;
      }
      before = c;
    }
    for (int i = path + 1; i < url.length(); i++) {
      char c = url.charAt(i);
      boolean plain =
          switch (c) {
            case '/', '.' -> before != '/';
            case '-', '_', '~', ',', ':', '+', '=' -> true;
            default -> isLowerOrDigit(c) || (c >= 'A' && c <= 'Z');
          };
      if (!plain) {
        return false;
      }
      before = c;
    }
    return true;
  }

  private static boolean isLowerOrDigit(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
  }

  private static String plain(String url, int host, int path) {
    int start = url.startsWith("www.", host) ? host + 4 : host;
    StringBuilder key = new StringBuilder(url.length());
    for (int end = path; end > start; ) {
      int label = Math.max(url.lastIndexOf('.', end - 1) + 1, start);
      key.append(url, label, end).append(label > start ? ',' : ')');
      end = label - 1;
    }
    int end = url.endsWith("/") && url.length() > path + 1 ? url.length() - 1 : url.length();
    return key.append(url, path, end).toString().toLowerCase(Locale.ROOT);
  }
}
