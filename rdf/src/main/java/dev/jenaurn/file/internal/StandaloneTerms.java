package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes the terms of a file fit for use outside it.
 *
 * @param base what relative IRIs resolve against; null leaves them relative
 * @param scope what the label of each blank node is to start with
 */
record StandaloneTerms(@Nullable String base, String scope) implements RdfEdit {
  @Override
  public Node map(Node term, @Nullable Node property) {
    if (term.isBlank()) {
      return NodeFactory.createBlankNode(scope + BlankNodes.portableLabel(term));
    } else if (term.isURI() && !References.hasScheme(term.getURI())) {
      return NodeFactory.createURI(RelativeIris.resolve(base, term.getURI()));
    }
    return term;
  }
}
