package dev.jenaurn.sparql.internal.function;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Pwid;
import dev.jenaurn.name.Urn;
import java.util.Optional;

/**
 * The duri, the tdb and the URI that go with a dated name. These work on the normal form's text, so
 * that a name whose date does not exist still finds its counterpart.
 */
final class Counterparts {
  private Counterparts() {}

  static Optional<String> duri(Urn name) {
    return isDuriOrTdb(name)
        ? Optional.of(renamed(name, "duri"))
        : Pwid.from(name).map(pwid -> pwid.toDuri().toString());
  }

  static Optional<String> tdb(Urn name) {
    return isDuriOrTdb(name)
        ? Optional.of(renamed(name, "tdb"))
        : Pwid.from(name).map(pwid -> pwid.toTdb().toString());
  }

  static Optional<String> uri(Urn name) {
    return DatedName.from(name).or(() -> withSoundDate(name)).map(DatedName::uri);
  }

  private static Optional<DatedName> withSoundDate(Urn name) {
    String nss = name.nss();
    int colon = nss.indexOf(':');
    return colon >= 0 && name.isUrn() && isDuriOrTdb(name)
        ? Urn.tryParse("urn:duri:2000" + nss.substring(colon)).flatMap(DatedName::from)
        : Optional.empty();
  }

  private static boolean isDuriOrTdb(Urn name) {
    String nid = name.nid();
    return nid.equals("duri") || nid.equals("tdb");
  }

  private static String renamed(Urn name, String nid) {
    String normal = name.normalize().toString();
    int from = name.isUrn() ? "urn:".length() : 0;
    return normal.substring(0, from) + nid + normal.substring(normal.indexOf(':', from));
  }
}
