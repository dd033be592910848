package dev.jenaurn.name;

import java.util.Optional;

/**
 * A Life Science Identifier, {@code urn:lsid:AUTHORITY:NAMESPACE:OBJECT[:REVISION]}. Only the
 * authority ignores case.
 */
public final class Lsid extends TypedName {
  static final String NID = "lsid";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int parts = 1;
          for (int i = name.indexOf(':', nss); i >= 0; i = name.indexOf(':', i + 1)) {
            parts++;
          }
          boolean isWellFormed =
              (parts == 3 || parts == 4) && name.indexOf("::", nss - 1) < 0 && !name.endsWith(":");
          if (!isWellFormed) {
            flaws.add(nss, "an LSID is authority:namespace:object, with an optional :revision");
          }
          return Hosts.lowerCase(name, nss, endOfPart(name, nss), isWellFormed);
        }

        @Override
        Optional<String> toUrl(Urn name) {
          return Optional.of("http://lsid.tdwg.org/" + name.key());
        }
      };

  private Lsid(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:lsid:taxa.example:names:11815}, with or without a revision.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Lsid parse(String text) {
    return parse(text, NID, Lsid::from);
  }

  /** The name as an LSID; empty in the cases where {@link #parse} would throw. */
  public static Optional<Lsid> from(Urn name) {
    return repaired(name, NID).map(Lsid::new);
  }

  /** Who issued it, usually a domain name, in lower case. */
  public String authority() {
    return part(0, 4);
  }

  /** The collection within the authority. */
  public String namespace() {
    return part(1, 4);
  }

  /** The identifier within the collection. */
  public String object() {
    return part(2, 4);
  }

  /** The version of the object, if the name gives one. */
  public Optional<String> revision() {
    return Optional.of(part(3, 4)).filter(revision -> !revision.isEmpty());
  }
}
