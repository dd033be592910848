package dev.jenaurn.name;

import java.util.List;
import java.util.Optional;

/** The normal form of URIs, as dated names apply it to the URI that they embed. */
public final class Uris {
  private Uris() {}

  /**
   * Normalizes by RFC 3986 §6.2.2 and, for http and https, §6.2.3. Characters that a URI cannot
   * hold are escaped as UTF-8, a host that is not ASCII becomes Punycode, and a name follows its
   * own rules. The fragment is kept.
   *
   * @return empty unless the text is an absolute URI or IRI
   */
  public static Optional<String> normalize(String uri) {
    try {
      return Optional.of(require(uri));
    } catch (UrnParseException notAUri) {
      return Optional.empty();
    }
  }

  /** As {@link #normalize}, but throws with the cause. */
  static String require(String uri) {
    if (uri.length() > Urn.MAX_LENGTH) {
      throw ParseFailures.tooLong(uri);
    }
    if (Scan.of(uri) != null) {
      return Urn.parse(uri).normalize().toString();
    }
    Nesting nesting = new Nesting(Namespaces.standard(), 1);
    Flaws given = new Flaws();
    String normal = UriSyntax.normalize(uri.strip(), nesting, given);
    if (!given.isEmpty()) {
      Flaws left = new Flaws();
      UriSyntax.normalize(normal, nesting, left);
      List<Flaw> beyondRepair = left.toList();
      if (!beyondRepair.isEmpty()) {
        Flaw first = beyondRepair.get(0);
        throw new UrnParseException(uri, Math.min(first.index(), uri.length()), first.message());
      }
    }
    return normal;
  }
}
