package dev.jenaurn.links.pin;

import dev.jenaurn.internal.values.Words;
import java.util.Optional;

/**
 * A link that gets no name, for want of a date.
 *
 * @param owner the IRI of its subject, or of the nearest node that owns a blank subject
 * @param problem whether it has no date, or what is wrong with the one that it has
 */
public record UndatedLink(String url, Optional<String> owner, String problem) {
  /** The link, its owner and the problem, for a user. */
  @Override
  public String toString() {
    return Words.brief(url)
        + " of "
        + owner.map(iri -> "<" + Words.brief(iri) + ">").orElse("a blank node")
        + ": "
        + problem;
  }
}
