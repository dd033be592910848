package dev.jenaurn.name;

import java.util.Optional;

/**
 * {@code urn:isbn:…}. An ISBN-10 is equivalent to its ISBN-13, and the normal form is 13 digits.
 */
public final class Isbn extends TypedName {
  static final String NID = "isbn";

  private static final String SHAPE =
      "an ISBN is 13 digits that start with 978 or 979, or 9 digits and a digit or X";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          if (isIsbn13(name, nss) && name.charAt(name.length() - 1) == checkDigit13(name, nss)) {
            return name;
          }
          String given = name.substring(nss).replace("-", "");
          String digits = PrintedNumbers.digits(given);
          if (!isIsbn13(digits, 0) && !isIsbn10(digits)) {
            flaws.add(nss, PrintedNumbers.problem(this, name.substring(nss), SHAPE));
            return name;
          }
          if (!digits.equals(given)) {
            flaws.add(nss, "an ISBN holds only digits, hyphens and an upper-case X");
          }
          char check =
              digits.length() == 10 ? Mod11.checkDigit(digits, 9) : checkDigit13(digits, 0);
          if (digits.charAt(digits.length() - 1) != check) {
            flaws.add(
                name.length() - 1,
                "the ISBN's check digit is wrong: the other digits give " + check);
          } else if (digits.length() == 10) {
            String stem = "978".concat(digits.substring(0, 9));
            digits = stem.concat(String.valueOf(checkDigit13(stem, 0)));
          }
          return Edits.replaceRest(name, nss, digits);
        }

        /** No resolver knows all ISBNs. Finland's knows the Finnish groups. */
        @Override
        Optional<String> toUrl(Urn name) {
          String digits = name.nss();
          return digits.startsWith("978951") || digits.startsWith("978952")
              ? Optional.of("http://urn.fi/" + name.key())
              : Optional.empty();
        }
      };

  private Isbn(Urn name) {
    super(name);
  }

  /**
   * Reads {@code urn:isbn:} and an ISBN-10 or ISBN-13 with the right check digit, with or without
   * hyphens, dashes and spaces.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Isbn parse(String text) {
    return parse(text, NID, Isbn::from);
  }

  /** The name as an ISBN name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Isbn> from(Urn name) {
    return repaired(name, NID).map(Isbn::new);
  }

  /** The 13 digits, without hyphens. */
  public String isbn13() {
    return toUrn().nss();
  }

  /** The older form of 10 characters, which only an ISBN that starts with 978 has. */
  public Optional<String> isbn10() {
    String stem = isbn13().substring(3, 12);
    return isbn13().startsWith("978")
        ? Optional.of(stem + Mod11.checkDigit(stem, 9))
        : Optional.empty();
  }

  private static boolean isIsbn13(String text, int from) {
    return text.length() - from == 13
        && (text.startsWith("978", from) || text.startsWith("979", from))
        && Chars.all(text, from, text.length(), Chars.DIGIT);
  }

  private static boolean isIsbn10(String text) {
    return Mod11.hasShape(text, 9);
  }

  private static char checkDigit13(String text, int from) {
    int sum = 0;
    for (int i = 0; i < 12; i++) {
      sum += (text.charAt(from + i) - '0') * (i % 2 == 0 ? 1 : 3);
    }
    return (char) ('0' + Math.floorMod(-sum, 10));
  }
}
