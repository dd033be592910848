package dev.jenaurn.archive;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.util.Optional;

/**
 * What is looked up for a URI.
 *
 * @param url without a fragment; a URN is replaced by its resolver URL, where it has one
 * @param fragment with its {@code #}, or empty
 */
record Target(String url, String fragment) {
  static Target of(String uri) {
    int hash = uri.indexOf('#');
    String bare = hash < 0 ? uri : uri.substring(0, hash);
    String url = Urn.tryParse(bare).flatMap(Urn::toUrl).orElse(bare);
    return new Target(url, hash < 0 ? "" : uri.substring(hash));
  }

  /** A dated name means the same at any date, so of nested ones the innermost decides. */
  static DatedName innermost(DatedName name) {
    Optional<DatedName> inner = Urn.tryParse(name.uri()).flatMap(DatedName::from);
    return inner.isPresent() ? innermost(inner.get()) : name;
  }

  static boolean isWeb(String url) {
    return url.startsWith("http://") || url.startsWith("https://");
  }

  /** A location with the fragment put back, in place of any that it has. */
  String withFragment(String location) {
    int hash = location.indexOf('#');
    return hash < 0 || fragment.isEmpty()
        ? location + fragment
        : location.substring(0, hash) + fragment;
  }
}
