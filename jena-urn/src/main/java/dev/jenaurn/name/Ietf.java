package dev.jenaurn.name;

import java.util.List;
import java.util.Optional;

/** {@code urn:ietf:…} (RFC 2648). Case is ignored, except after {@code params:} (RFC 3553). */
public final class Ietf extends TypedName {
  static final String NID = "ietf";
  private static final List<String> NUMBERED = List.of("rfc", "std", "bcp", "fyi");
  private static final List<String> NAMED = List.of("id", "mtg");

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int end = name.length();
          if (Chars.hasWord(name, nss, "params:")) {
            return Edits.lowerCase(name, nss, nss + "params".length());
          }
          String lower = Edits.lowerCase(name, nss, end);
          int colon = lower.indexOf(':', nss);
          int id = colon < 0 ? end : colon + 1;
          if (isSeries(lower, nss, NUMBERED) && !Chars.all(lower, id, end, Chars.DIGIT)) {
            flaws.add(id, "a colon and a number must follow the series");
            return Edits.lowerCase(name, nss, id);
          } else if (isSeries(lower, nss, NAMED) && !Chars.all(lower, id, end, Chars.LDH)) {
            flaws.add(
                id, "a colon and a name of letters, digits and hyphens must follow the series");
            return Edits.lowerCase(name, nss, id);
          }
          return lower;
        }

        @Override
        Optional<String> toUrl(Urn name) {
          Ietf ietf = new Ietf(name);
          String series = ietf.series();
          return NUMBERED.contains(series)
              ? Optional.of(
                  "https://www.rfc-editor.org/"
                      + (series.equals("rfc") ? "rfc/" : "info/")
                      + series
                      + ietf.id())
              : Optional.empty();
        }

        @Override
        Optional<String> nssFromUrl(String url) {
          return ResolverUrls.pathAfter(
                  url,
                  "www.rfc-editor.org/rfc/",
                  "rfc-editor.org/rfc/",
                  "www.rfc-editor.org/info/",
                  "www.ietf.org/rfc/",
                  "tools.ietf.org/html/",
                  "datatracker.ietf.org/doc/html/")
              .filter(file -> file.matches("(rfc|std|bcp|fyi)\\d+(\\.[a-z]+|/)?"))
              .map(file -> file.substring(0, 3) + ":" + file.replaceAll("\\D", ""));
        }
      };

  private Ietf(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:ietf:rfc:8141} or {@code urn:ietf:params:xml:ns:pidf}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Ietf parse(String text) {
    return parse(text, NID, Ietf::from);
  }

  /** The name as an IETF name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Ietf> from(Urn name) {
    return repaired(name, NID).map(Ietf::new);
  }

  /** What stands before the first colon of the NSS, such as {@code rfc} or {@code params}. */
  public String series() {
    return part(0, 2);
  }

  /** What follows the series, such as an RFC's number; empty if nothing does. */
  public String id() {
    return part(1, 2);
  }

  private static boolean isSeries(String name, int nss, List<String> among) {
    for (String series : among) {
      int end = nss + series.length();
      if (name.startsWith(series, nss) && (end == name.length() || name.charAt(end) == ':')) {
        return true;
      }
    }
    return false;
  }
}
