package dev.jenaurn.name;

import java.util.Optional;

/** A source of law, {@code urn:lex:JURISDICTION:LOCAL} (RFC 9676). Case is ignored. */
public final class Lex extends TypedName {
  static final String NID = "lex";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int colon = name.indexOf(':', nss);
          if (colon <= nss || colon == name.length() - 1) {
            flaws.add(nss, "a LEX name is a jurisdiction, a colon and a local name");
            return name;
          }
          return Edits.lowerCase(name, nss, name.length());
        }

        @Override
        Optional<String> toUrl(Urn name) {
          String jurisdiction = new Lex(name).jurisdiction();
          return jurisdiction.equals("br") || jurisdiction.startsWith("br;")
              ? Optional.of("https://www.lexml.gov.br/urn/" + name.key())
              : Optional.empty();
        }
      };

  private Lex(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:lex:br:federal:lei:2008-06-19;11705}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Lex parse(String text) {
    return parse(text, NID, Lex::from);
  }

  /** The name as a LEX name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Lex> from(Urn name) {
    return repaired(name, NID).map(Lex::new);
  }

  /** The jurisdiction's code with any units, such as {@code br;sao.paulo}. */
  public String jurisdiction() {
    return part(0, 2);
  }

  /** The rest: authority, type of measure, details, and any annex, version or format. */
  public String localName() {
    return part(1, 2);
  }
}
