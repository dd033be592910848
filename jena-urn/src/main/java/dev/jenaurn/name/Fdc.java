package dev.jenaurn.name;

import java.util.Optional;

/**
 * Federated content, {@code urn:fdc:PROVIDER:DATE:RESOURCE} (RFC 4198). Only the provider ignores
 * case; {@code 2002} and {@code 20020101} are different dates.
 */
public final class Fdc extends TypedName {
  static final String NID = "fdc";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int provider = endOfPart(name, nss);
          String lower = Hosts.lowerCase(name, nss, provider, false);
          boolean hasProvider =
              Hosts.countLabels(name, nss, provider) > 1
                  && Chars.is(name.charAt(name.lastIndexOf('.', provider - 1) + 1), Chars.LETTER);
          if (!hasProvider) {
            flaws.add(
                nss,
                "the provider must be a domain name of two or more labels, the last starting with a letter");
          }
          int date = endOfPart(name, provider + 1);
          if (date >= name.length() - 1) {
            flaws.add(name.length(), "an fdc name is provider:date:resource");
            return lower;
          }
          checkDate(name, provider + 1, date, flaws);
          for (int i = date + 1; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c == '/' || c == '~' || c == '&') {
              flaws.addIllegal(i, c, "in an fdc name");
              return hasProvider ? Edits.escape(lower, i, "/~&") : lower;
            }
          }
          return lower;
        }

        @Override
        Optional<String> toUrl(Urn name) {
          return Optional.of("http://" + new Fdc(name).provider() + "/uri-res/N2L?" + name.key());
        }
      };

  private Fdc(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:fdc:example.net:200406:report7}, whose date has 4, 6 or 8
   * digits.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Fdc parse(String text) {
    return parse(text, NID, Fdc::from);
  }

  /** The name as an fdc name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Fdc> from(Urn name) {
    return repaired(name, NID).map(Fdc::new);
  }

  /**
   * Mints a name.
   *
   * @param provider a domain name that the provider owned on the date
   * @param date {@code YYYY}, {@code YYYYMM} or {@code YYYYMMDD}
   * @param resource any text; what an fdc name cannot hold is escaped, but escapes are kept as such
   * @throws IllegalArgumentException if the parts make no valid name
   */
  public static Fdc of(String provider, String date, String resource) {
    if (provider.indexOf(':') >= 0 || date.indexOf(':') >= 0) {
      throw new IllegalArgumentException("the provider and the date of an fdc name hold no colon");
    }
    StringBuilder name = new StringBuilder("urn:fdc:" + provider + ":" + date + ":");
    Flaws repaired = new Flaws();
    for (int i = 0; i < resource.length(); ) {
      i = Escapes.appendLegal(name, resource, i, Chars.NSS, "", repaired);
    }
    return parse(name.toString());
  }

  /** The provider's domain name, in lower case. */
  public String provider() {
    return part(0, 3);
  }

  /** The date on which the provider owned the domain: 4, 6 or 8 digits. */
  public String date() {
    return part(1, 3);
  }

  /** The provider's own identifier, with its escapes. */
  public String resource() {
    return part(2, 3);
  }

  private static void checkDate(String name, int from, int to, Flaws flaws) {
    int length = to - from;
    if (!Chars.all(name, from, to, Chars.DIGIT) || length == 5 || length == 7 || length > 8) {
      flaws.add(from, "the date must be YYYY, YYYYMM or YYYYMMDD");
    } else if (length < 4) {
      flaws.add(from, "dates of one to three digits are reserved");
    } else {
      TaiDate.checkFields(name, from, to, flaws);
    }
  }
}
