package dev.jenaurn.archive;

import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.DateAndUri;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Optional;

/**
 * What is looked up for a URI.
 *
 * @param url without a fragment; a URN is replaced by its resolver URL, where it has one
 * @param fragment with its {@code #}, or empty
 */
record Target(String url, String fragment) {
  static Target of(String given, Namespaces namespaces) {
    String uri = dated(given).map(name -> innermost(name).uri()).orElse(given);
    String bare = References.withoutFragment(uri);
    String url = namespaces.tryParse(bare).flatMap(Urn::toUrl).orElse(bare);
    return new Target(url, References.fragment(uri));
  }

  /** A dated name means the same at any date, so of nested ones the innermost decides. */
  static DatedName innermost(DatedName name) {
    return dated(name.uri()).map(Target::innermost).orElse(name);
  }

  /** The URI of a name with its escapes left as they were typed, where that is another. */
  static Optional<String> asTyped(DatedName name) {
    return name instanceof DateAndUri parts ? parts.undecodedUri() : Optional.empty();
  }

  private static Optional<DatedName> dated(String uri) {
    return Urn.tryParse(uri).flatMap(DatedName::from);
  }

  /** A location with the fragment put back, in place of any that it has. */
  String withFragment(String location) {
    return fragment.isEmpty() ? location : References.withoutFragment(location) + fragment;
  }
}
