package dev.jenaurn.file.internal;

import java.io.OutputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Writes statements in the order that they come, with the labels of their blank nodes. What a
 * syntax cannot hold is refused, never dropped.
 *
 * <p>Parsers call {@code finish} after an error too, so only {@link #end} completes the document.
 */
abstract class RdfWriter extends StreamRDFBase {
  private final Lang syntax;
  private final boolean holdsAllTerms;

  RdfWriter(Lang syntax) {
    this.syntax = syntax;
    this.holdsAllTerms = Format.isTurtleFamily(syntax) || Format.isBinary(syntax);
  }

  static RdfWriter of(Lang syntax, OutputStream out) {
    if (Format.isTurtleFamily(syntax)) {
      return new TurtleWriter(syntax, out);
    } else if (syntax.equals(Lang.RDFXML)) {
      return new RdfXmlWriter(out);
    } else if (syntax.equals(Lang.JSONLD)) {
      return new JsonLdWriter(out);
    } else if (syntax.equals(Lang.TRIX)) {
      return new TrixWriter(out);
    }
    return new JenaWriter(syntax, out);
  }

  /** Completes and flushes the document. */
  public abstract void end();

  /** Writes a statement. A null graph is the default graph. */
  abstract void write(@Nullable Node graph, Triple triple);

  @Override
  public final void triple(Triple triple) {
    checked(null, triple);
  }

  @Override
  public final void quad(Quad quad) {
    checked(quad.isTriple() || quad.isDefaultGraph() ? null : quad.getGraph(), quad.asTriple());
  }

  private void checked(@Nullable Node graph, Triple triple) {
    Node object = triple.getObject();
    if (graph != null && !RDFLanguages.isQuads(syntax)) {
      throw cannotHold("the named graph " + graph);
    } else if (!holdsAllTerms) {
      if (object.isTripleTerm() && !syntax.equals(Lang.TRIX)) {
        throw cannotHold("a triple term");
      } else if (object.isLiteral()
          && object.getLiteralBaseDirection() != null
          && !syntax.equals(Lang.JSONLD)) {
        throw cannotHold("the direction of " + object);
      }
    }
    write(graph, triple);
  }

  final RiotException cannotHold(String what) {
    return new RiotException(syntax.getLabel() + " cannot hold " + what + "; TriG can");
  }
}
