package dev.jenaurn.name;

import java.util.Optional;
import java.util.UUID;

/** {@code urn:uuid:…} (RFC 9562): 32 hex digits in five groups, lower-cased. */
public final class Uuid extends TypedName {
  static final String NID = "uuid";
  private static final int[] GROUPS = {8, 4, 4, 4, 12};

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          String lower = Edits.lowerCase(name, nss, name.length());
          if (hasFiveGroups(lower, nss)) {
            return lower;
          }
          flaws.add(nss, "a UUID is hex digits in groups of 8-4-4-4-12");
          String bare =
              lower.startsWith("%7B", nss) && lower.endsWith("%7D")
                  ? lower.substring(nss + 3, lower.length() - 3)
                  : lower.substring(nss);
          StringBuilder digits = new StringBuilder(bare.replace("-", ""));
          if (digits.length() != 32) {
            return name;
          }
          String grouped =
              digits.insert(20, '-').insert(16, '-').insert(12, '-').insert(8, '-').toString();
          return hasFiveGroups(grouped, 0) ? Edits.replaceRest(lower, nss, grouped) : name;
        }
      };

  private Uuid(Urn name) {
    super(name);
  }

  /**
   * Reads {@code urn:uuid:} and 32 hex digits in either case, with or without their hyphens and
   * braces.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Uuid parse(String text) {
    return parse(text, NID, Uuid::from);
  }

  /** The name as a UUID name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Uuid> from(Urn name) {
    return repaired(name, NID).map(Uuid::new);
  }

  /** The name of a UUID. */
  public static Uuid of(UUID uuid) {
    return parse("urn:uuid:" + uuid);
  }

  /** The 128 bits. */
  public UUID value() {
    return UUID.fromString(toUrn().nss());
  }

  private static boolean hasFiveGroups(String text, int from) {
    int end = from - 1;
    for (int digits : GROUPS) {
      int start = end + 1;
      end = start + digits;
      if (end > text.length()
          || !Chars.all(text, start, end, Chars.HEX)
          || (digits < 12 && Chars.at(text, end) != '-')) {
        return false;
      }
    }
    return end == text.length();
  }
}
