package dev.jenaurn.name;

/** The authority of a URI, and domain names. */
final class Hosts {
  private static final int LONGEST_LABEL = 63;

  private Hosts() {}

  /** The index of the bracket that opens a URI's IP literal, or -1 if its host is none. */
  static int indexOfLiteral(String uri) {
    int authority = uri.indexOf(':') + 3;
    if (uri.indexOf('[') < 0 || !uri.startsWith("://", authority - 3)) {
      return -1;
    }
    int end = UriSyntax.endOfAuthority(uri, authority);
    int host = startOfHost(uri, authority, end);
    int close = uri.indexOf(']', host);
    boolean closed = close > host + 1 && (close == end - 1 || Chars.at(uri, close + 1) == ':');
    return Chars.at(uri, host) == '[' && closed && close < end ? host : -1;
  }

  static int startOfHost(String uri, int authority, int end) {
    int at = uri.indexOf('@', authority);
    return at < 0 || at >= end ? authority : uri.lastIndexOf('@', end - 1) + 1;
  }

  /**
   * Normalizes the host and port in a range.
   *
   * @param defaultPort the port that is left out; 0 if the scheme's rules are not known
   */
  static String normalizeAuthority(String text, int from, int to, int defaultPort, Flaws flaws) {
    int host = startOfHost(text, from, to);
    if (host > from && text.indexOf('@', from) < host - 1) {
      flaws.add(text.indexOf('@', from), "'@' must be escaped in a user name");
      String user = text.substring(from, host - 1).replace("@", "%40");
      String repaired = Edits.replace(text, from, host - 1, user);
      return normalizeAuthority(
          repaired, from, to + repaired.length() - text.length(), defaultPort, flaws);
    }
    int colon = text.indexOf(':', Chars.at(text, host) == '[' ? text.indexOf(']', host) : host);
    int hostEnd = colon < 0 || colon > to ? to : colon;
    if (hostEnd == host && defaultPort > 0) {
      flaws.add(host, "the embedded URI has no host");
    }
    String uri = hostEnd < to ? normalizePort(text, hostEnd, to, defaultPort, flaws) : text;
    uri = Edits.lowerCase(uri, host, hostEnd);
    int escape = uri.indexOf('%', host);
    return escape < 0 || escape >= hostEnd
        ? uri
        : Edits.replace(uri, host, hostEnd, Idna.toAscii(uri.substring(host, hostEnd)));
  }

  private static String normalizePort(String uri, int colon, int to, int defaultPort, Flaws flaws) {
    if (Chars.skip(uri, colon + 1, to, Chars.DIGIT) < to) {
      flaws.add(colon + 1, "the port of the embedded URI must be a number");
      return uri;
    }
    if (defaultPort == 0) {
      return uri;
    }
    int first = colon + 1;
    while (first < to - 1 && uri.charAt(first) == '0') {
      first++;
    }
    return first == to || (to - first <= 3 && Chars.number(uri, first, to) == defaultPort)
        ? Edits.replace(uri, colon, to, "")
        : Edits.replace(uri, colon + 1, first, "");
  }

  /**
   * Lower-cases the host in a range. In a flawed name it is known to be a host only if it has
   * several labels: one label may be any code, in which case counts.
   */
  static String lowerCase(String name, int from, int to, boolean isWellFormed) {
    return isWellFormed || countLabels(name, from, to) > 1 ? Edits.lowerCase(name, from, to) : name;
  }

  /** How many labels the domain name in a range has; 0 if the range is no domain name. */
  static int countLabels(String text, int from, int to) {
    int labels = 0;
    for (int start = from; ; ) {
      int end = Chars.skip(text, start, to, Chars.LDH);
      if (end == start
          || end - start > LONGEST_LABEL
          || text.charAt(start) == '-'
          || text.charAt(end - 1) == '-') {
        return 0;
      }
      labels++;
      if (end == to) {
        return labels;
      }
      if (text.charAt(end) != '.') {
        return 0;
      }
      start = end + 1;
    }
  }
}
