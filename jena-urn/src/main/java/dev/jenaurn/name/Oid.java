package dev.jenaurn.name;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code urn:oid:…} (RFC 3061): numbers joined by dots, compared exactly. */
public final class Oid extends TypedName {
  static final String NID = "oid";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          for (int arc = nss; arc <= name.length(); ) {
            int end = Chars.skip(name, arc, name.length(), Chars.DIGIT);
            if (end == arc || (end < name.length() && name.charAt(end) != '.')) {
              flaws.add(end, "an OID is numbers joined by dots");
              break;
            }
            if (name.charAt(arc) == '0' && end > arc + 1) {
              flaws.add(arc, "a number in an OID has no leading zero");
            }
            arc = end + 1;
          }
          return name;
        }
      };

  private Oid(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:oid:1.3.6.1}, whose numbers have no leading zeros.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Oid parse(String text) {
    return parse(text, NID, Oid::from);
  }

  /** The name as an OID name; empty in the cases where {@link #parse} would throw. */
  public static Optional<Oid> from(Urn name) {
    return repaired(name, NID).map(Oid::new);
  }

  /** The numbers from the root down. Those under 2.25 have 128 bits. */
  public List<BigInteger> arcs() {
    return Stream.of(toUrn().nss().split("\\.", -1)).map(BigInteger::new).toList();
  }
}
