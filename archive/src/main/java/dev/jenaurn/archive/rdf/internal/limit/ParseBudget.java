package dev.jenaurn.archive.rdf.internal.limit;

import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Stops a parse that yields more than the limits allow, or whose thread is interrupted. */
public final class ParseBudget {
  private final RdfLimits limits;
  private long triples;
  private long characters;

  public ParseBudget(RdfLimits limits) {
    this.limits = limits;
  }

  /** Counts a triple and the text of its terms. */
  public void spend(Triple triple) {
    if (++triples > limits.triples()) {
      throw UnreadableRdf.tooLarge(
          "it has more than the limit of "
              + limits.triples()
              + " triples, which is one for each 32 bytes of urn:maxRdfBytes");
    }
    spendCharacters(length(triple));
  }

  /** Counts text that is in no triple yet. */
  public void spendCharacters(long length) {
    characters += length;
    if (characters > limits.characters()) {
      throw UnreadableRdf.tooLarge(
          "its terms expand to more than the limit of " + limits.characters() + " characters");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("interrupted while reading RDF"));
    }
  }

  private static long length(Triple triple) {
    return length(triple.getSubject()) + length(triple.getPredicate()) + length(triple.getObject());
  }

  private static long length(Node node) {
    if (node.isLiteral()) {
      return (long) node.getLiteralLexicalForm().length() + node.getLiteralDatatypeURI().length();
    }
    if (node.isTripleTerm()) {
      return length(node.getTriple());
    }
    return node.isURI() ? node.getURI().length() : 0;
  }
}
