package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import java.util.Optional;

/** An SGML or XML public identifier as {@code urn:publicid:…} (RFC 3151), compared exactly. */
public final class PublicId extends TypedName {
  static final String NID = "publicid";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int slash = name.indexOf('/', nss);
          if (slash >= 0) {
            flaws.add(
                slash, "a public identifier's \"//\" is written ':', and its '/' is written %2F");
          }
          int apostrophe = name.indexOf('\'', nss);
          if (apostrophe < 0) {
            return name;
          }
          flaws.addIllegal(apostrophe, '\'', "in a public identifier");
          return Edits.escape(name, nss, "'");
        }
      };

  private PublicId(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:publicid:-:Example:DTD+Memo:EN}. For the identifier itself, use
   * {@link #of}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static PublicId parse(String text) {
    return parse(text, NID, PublicId::from);
  }

  /** The name as a public identifier name; empty in the cases where {@link #parse} would throw. */
  public static Optional<PublicId> from(Urn name) {
    return repaired(name, NID).map(PublicId::new);
  }

  /**
   * The name of a public identifier such as {@code -//OASIS//DTD DocBook XML V4.1.2//EN}.
   *
   * @throws IllegalArgumentException if it is blank
   */
  public static PublicId of(String publicIdentifier) {
    String collapsed = publicIdentifier.strip().replaceAll("[ \\t\\r\\n]+", " ");
    String escaped = Edits.escape(Escapes.encode(collapsed, Chars.NSS), 0, "+:/;'");
    return parse(
        "urn:publicid:"
            + escaped.replace("%2F%2F", ":").replace("%3A%3A", ";").replace("%20", "+"));
  }

  /** The public identifier as a document or a catalog writes it. */
  public String publicIdentifier() {
    return Percent.decode(toUrn().nss().replace("+", " ").replace(":", "//").replace(";", "::"));
  }
}
