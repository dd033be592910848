package dev.jenaurn.name;

import java.util.Optional;

/** A user's {@link Namespace}, held to the generic syntax. */
final class UserRules extends Rules {
  private final Namespace namespace;

  UserRules(String nid, Namespace namespace) {
    super(nid);
    this.namespace = namespace;
  }

  @Override
  String normalize(String name, int nss, Flaws flaws) {
    String normal =
        namespace.normalize(
            name.substring(nss), flaw -> flaws.add(nss + flaw.index(), flaw.message()));
    if (normal.isEmpty()) {
      flaws.add(nss, "nothing of the NSS counts in this namespace");
      return name;
    }
    StringBuilder legal = new StringBuilder(normal.length());
    Flaws ofTheResult = new Flaws();
    for (int i = 0; i < normal.length(); ) {
      int kept = i == 0 && normal.charAt(0) == '/' ? 0 : Chars.NSS;
      i = Escapes.appendLegal(legal, normal, i, kept, "", ofTheResult);
    }
    return Edits.replaceRest(name, nss, legal.toString());
  }

  @Override
  Optional<String> toUrl(Urn name) {
    return namespace.toUrl(name.nss());
  }

  @Override
  Optional<String> nssFromUrl(String url) {
    return namespace.fromUrl(url);
  }
}
