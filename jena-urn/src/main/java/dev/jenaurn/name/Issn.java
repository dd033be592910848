package dev.jenaurn.name;

import java.util.Optional;

/** {@code urn:issn:…}. The normal form has the hyphen and an upper-case X: {@code 1050-124X}. */
public final class Issn extends TypedName {
  static final String NID = "issn";
  private static final String SHAPE =
      "an ISSN is four digits, an optional hyphen, three digits, and a digit or X";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          String given = name.substring(nss).replace('x', 'X');
          String digits = PrintedNumbers.digits(given);
          if (!Mod11.hasShape(digits, 7)) {
            flaws.add(nss, PrintedNumbers.problem(this, given, SHAPE));
            return name;
          }
          String normal = Edits.replace(digits, 4, 4, "-");
          if (!given.equals(digits) && !given.equals(normal)) {
            flaws.add(nss, SHAPE);
          }
          char check = Mod11.checkDigit(digits, 7);
          if (digits.charAt(7) != check) {
            flaws.add(
                name.length() - 1,
                "the ISSN's check digit is wrong: the other digits give " + check);
          }
          return Edits.replaceRest(name, nss, normal);
        }

        @Override
        Optional<String> toUrl(Urn name) {
          return Optional.of("https://portal.issn.org/resource/ISSN/" + name.nss());
        }

        @Override
        Optional<String> nssFromUrl(String url) {
          return ResolverUrls.pathAfter(
              url, "portal.issn.org/resource/issn/", "issn.org/resource/issn/");
        }
      };

  private Issn(Urn name) {
    super(name);
  }

  /**
   * Reads {@code urn:issn:} and an ISSN with the right check digit, with or without its hyphen.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Issn parse(String text) {
    return parse(text, NID, Issn::from);
  }

  /** The name as an ISSN name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Issn> from(Urn name) {
    return repaired(name, NID).map(Issn::new);
  }

  /** The ISSN as it is printed, with its hyphen. */
  public String number() {
    return toUrn().nss();
  }
}
