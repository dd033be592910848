package dev.jenaurn.archive.rdf.internal.term;

import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import java.util.Optional;

/** IRIs as web pages write them, with spaces and other characters that only browsers accept. */
public final class Iris {
  private Iris() {}

  /** The text with what no IRI may hold escaped. */
  public static String repair(String text) {
    return Percent.repairIri(text.strip());
  }

  /** The reference as an absolute IRI; empty when it is relative and so is the base. */
  public static Optional<String> resolve(String base, String reference) {
    return Optional.of(References.resolve(base, repair(reference))).filter(References::hasScheme);
  }
}
