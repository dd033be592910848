package dev.jenaurn.name;

import java.util.List;
import java.util.Optional;

/**
 * What a namespace adds to RFC 8141; this class itself adds nothing. Unlike {@link Namespace}, it
 * works on the name in place, so that a name in normal form costs no new string.
 */
class Rules {
  static final Rules GENERIC = new Rules("");

  final String nid;

  Rules(String nid) {
    this.nid = nid;
  }

  /**
   * Applies the rules, and returns the same string if they change nothing. Case and hyphens may be
   * folded only in a part that has the shape that the namespace gives it: other text may be the
   * code of some other system, in which they count.
   *
   * @param name {@code urn:NID:NSS} in generic normal form, without components
   * @param nss the index of the NSS
   */
  String normalize(String name, int nss, Flaws flaws) {
    return name;
  }

  /** What is worth knowing of a name, though it is no flaw. */
  List<String> notes(Urn name) {
    return List.of();
  }

  /** Whether white space inside a name is dropped rather than escaped. */
  boolean ignoresSpace() {
    return false;
  }

  /** The address of a valid name in normal form at the namespace's usual resolver. */
  Optional<String> toUrl(Urn name) {
    return Optional.empty();
  }

  /** The NSS of the name that a URL of the namespace's own resolver stands for. */
  Optional<String> nssFromUrl(String url) {
    return Optional.empty();
  }

  /** The index of the next colon, or else the end of the name. */
  static int endOfPart(String name, int from) {
    int colon = name.indexOf(':', from);
    return colon < 0 ? name.length() : colon;
  }
}
