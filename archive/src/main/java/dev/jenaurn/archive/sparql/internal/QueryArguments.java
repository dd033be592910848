package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.name.UrnParseException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** Reads the names and URLs in a query's terms. */
final class QueryArguments {
  private static final Pattern DATED =
      Pattern.compile("(?i)[\\s<]*+(?:urn:(?:duri|tdb|pwid):|(?:duri|tdb):\\d|pwid:)");

  private QueryArguments() {}

  /**
   * Whether a text starts like a dated name. Its date or URI may still be invalid. {@code
   * tdb:mygraph} is none, and may be a program's own address.
   */
  static boolean claimsDate(String text) {
    return DATED.matcher(text).lookingAt();
  }

  /** Parses a dated name, and fails the query with the cause if it is invalid. */
  static DatedName parse(String text) {
    try {
      return DatedName.parse(text);
    } catch (UrnParseException e) {
      throw QueryFailure.of(String.valueOf(e.getMessage()), e);
    }
  }

  static Optional<DatedName> name(Node term) {
    return Terms.text(term).flatMap(Urn::tryParse).flatMap(DatedName::from);
  }

  /** A URL in normal form and without its fragment. A dated name stands for the URL inside it. */
  static Optional<String> url(Node term) {
    return name(term)
        .map(DatedName::uri)
        .or(() -> Terms.text(term).flatMap(Uris::normalize))
        .map(References::withoutFragment);
  }
}
