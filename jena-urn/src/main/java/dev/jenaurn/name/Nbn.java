package dev.jenaurn.name;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A National Bibliography Number, {@code urn:nbn:COUNTRY[:SUBSPACE]…-LOCAL} (RFC 8458). Case is
 * ignored up to the first hyphen.
 */
public final class Nbn extends TypedName {
  static final String NID = "nbn";
  private static final int ALPHANUMERIC = Chars.LETTER | Chars.DIGIT;

  /** The characters that the German check digit covers, and the number that each stands for. */
  private static final String CODED = "0123456789abcdefghijklmnopqrstuvwxyz:-_/.";

  private static final int[] CODES = {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 41, 18, 14, 19, 15, 16, 21, 22, 23, 24, 25, 42, 26, 27, 13, 28, 29,
    31, 12, 32, 33, 11, 34, 35, 36, 37, 38, 17, 39, 43, 45, 47
  };

  /** Colons alone, as in Finland and Croatia. German names always have their hyphen. */
  private static final Pattern NATIONAL_FORM =
      Pattern.compile("(?!de)[a-z]{2}:[A-Za-z0-9]+:[\\w.:-]+");

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int hyphen = name.indexOf('-', nss);
          int country = Chars.skip(name, nss, name.length(), Chars.LETTER);
          int end = country;
          while (Chars.at(name, end) == ':' && Chars.is(Chars.at(name, end + 1), ALPHANUMERIC)) {
            end = Chars.skip(name, end + 1, name.length(), ALPHANUMERIC);
          }
          if (country != nss + 2) {
            flaws.add(nss, "an NBN starts with a two-letter country code");
            return name;
          } else if (end != hyphen || hyphen == name.length() - 1) {
            flaws.add(
                end, "a hyphen and the local part must follow the NBN's country and subspaces");
            return Chars.at(name, country) == ':' ? Edits.lowerCase(name, nss, country) : name;
          }
          return Edits.lowerCase(name, nss, hyphen);
        }

        @Override
        List<String> notes(Urn name) {
          if (isNationalForm(name)) {
            return List.of(
                "RFC 8458 asks for a hyphen before the local part, but national libraries issue this form");
          }
          return from(name).filter(Nbn::hasDoubtfulCheckDigit).isPresent()
              ? List.of(
                  "a German NBN ends in a check digit, and this one does not match; it may be mistyped, though some issued names fail the test too")
              : List.of();
        }

        @Override
        Optional<String> toUrl(Urn name) {
          String resolver =
              switch (new Nbn(name).country()) {
                case "de", "ch" -> "https://nbn-resolving.org/";
                case "fi" -> "http://urn.fi/";
                case "at" -> "https://resolver.obvsg.at/";
                case "se" -> "https://urn.kb.se/resolve?urn=";
                default -> "";
              };
          return resolver.isEmpty() ? Optional.empty() : Optional.of(resolver + name.key());
        }
      };

  private Nbn(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:nbn:fi-fe201003181510} or {@code urn:nbn:de:bvb:19-146642}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Nbn parse(String text) {
    return parse(text, NID, Nbn::from);
  }

  /** The name as an NBN; empty in the cases where {@link #parse} would throw. */
  public static Optional<Nbn> from(Urn name) {
    return repaired(name, NID).map(Nbn::new);
  }

  /**
   * Whether a name's only flaw is that it has colons where RFC 8458 asks for a hyphen, as in {@code
   * urn:nbn:fi:au:slm:s123}. National libraries issue such names, so they cannot be repaired.
   */
  public static boolean isNationalForm(Urn name) {
    return name.nid().equals(NID)
        && name.flaws().size() == 1
        && !name.normalize().isValid()
        && NATIONAL_FORM.matcher(name.nss()).matches()
        && !name.nss().endsWith("-");
  }

  /** The two-letter country code, in lower case. */
  public String country() {
    return toUrn().nss().substring(0, 2);
  }

  /** The subspaces between the country and the hyphen, outermost first. */
  public List<String> subspaces() {
    String nss = toUrn().nss();
    return Stream.of(nss.substring(0, nss.indexOf('-')).split(":", -1)).skip(1).toList();
  }

  /** What follows the first hyphen. */
  public String local() {
    String nss = toUrn().nss();
    return nss.substring(nss.indexOf('-') + 1);
  }

  /**
   * Whether this is a German NBN whose last digit is not the check digit of the rest. That is a
   * warning and no flaw: RFC 8458 has no check digit, and some published names fail the test.
   */
  public boolean hasDoubtfulCheckDigit() {
    if (!country().equals("de")) {
      return false;
    }
    String key = toUrn().key();
    StringBuilder codes = new StringBuilder();
    for (int i = 0; i < key.length() - 1; i++) {
      int known = CODED.indexOf(Chars.lower(key.charAt(i)));
      if (known < 0) {
        return false;
      }
      codes.append(CODES[known]);
    }
    long sum = 0;
    for (int i = 0; i < codes.length(); i++) {
      sum += (i + 1L) * (codes.charAt(i) - '0');
    }
    return key.charAt(key.length() - 1) - '0'
        != sum / (codes.charAt(codes.length() - 1) - '0') % 10;
  }
}
