package dev.jenaurn.links.pin;

import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.pin.DatedLinks.Citation;
import dev.jenaurn.name.Uris;
import dev.jenaurn.vocab.URN;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;

/** The changes that write the names into the data, for one pass over it. */
final class PinEdit implements RdfEdit {
  /** A statement that is added twice does no harm, so only the recent ones are remembered. */
  private static final int REMEMBERED = 10_000;

  private final DatedLinks links;
  private final boolean replaces;
  private final BitSet met = new BitSet();
  private final Set<Quad> added =
      Collections.newSetFromMap(
          new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Quad, Boolean> eldest) {
              return size() > REMEMBERED;
            }
          });

  PinEdit(DatedLinks links, boolean replaces) {
    this.links = links;
    this.replaces = replaces;
  }

  @Override
  public Node object(Quad statement) {
    Node link = statement.getObject();
    Citation citation = replaces ? links.citation(statement).orElse(null) : null;
    if (citation == null || citation.isNode()) {
      return link;
    }
    String name = citation.name().toString();
    if (link.isLiteral() && !link.getLiteralLanguage().isEmpty()) {
      return NodeFactory.createLiteralDirLang(
          name, link.getLiteralLanguage(), link.getLiteralBaseDirection());
    }
    return Terms.respell(link, name);
  }

  @Override
  public List<Triple> additions(Quad statement) {
    Citation citation = links.citation(statement).orElse(null);
    if (citation == null) {
      return List.of();
    }
    met.set(citation.statement());
    if (citation.isPresent() || (replaces && !citation.isNode())) {
      return List.of();
    }
    Node name = NodeFactory.createURI(citation.name().toString());
    List<Triple> additions = new ArrayList<>();
    additions.add(Triple.create(asIri(statement.getObject()), URN.pinned.asNode(), name));
    if (citation.owner() != null) {
      additions.add(Triple.create(citation.owner(), DCTerms.references.asNode(), name));
    }
    additions.removeIf(
        triple -> !added.add(Quad.create(LinkStatements.graphOf(statement), triple)));
    return additions;
  }

  private static Node asIri(Node link) {
    return link.isURI()
        ? link
        : NodeFactory.createURI(
            Uris.normalize(Words.trim(link.getLiteralLexicalForm())).orElseThrow());
  }

  @Override
  public Map<String, String> prefixes() {
    return links.ownersHaveDates()
        ? Map.of("urn", URN.NS, "dct", DCTerms.NS)
        : Map.of("urn", URN.NS);
  }

  /** A stream that makes the changes on the way to another. */
  StreamRDF before(StreamRDF destination) {
    return new StreamRDFWrapper(destination) {
      @Override
      public void triple(Triple triple) {
        quad(Quad.create(Quad.defaultGraphIRI, triple));
      }

      @Override
      public void quad(Quad quad) {
        send(quad, Triple.create(quad.getSubject(), quad.getPredicate(), object(quad)));
        additions(quad).forEach(addition -> send(quad, addition));
      }

      private void send(Quad beside, Triple triple) {
        RdfEdit.send(Quad.create(beside.getGraph(), triple), destination);
      }
    };
  }

  /** Fails if the pass was over other data than was pinned, so that names went unwritten. */
  void requireAllMet() {
    int unmet = links.citations() - met.cardinality();
    if (unmet > 0) {
      throw new IllegalStateException(
          "the data has changed since it was pinned, or its blank nodes have other labels: "
              + Words.count(unmet, "link")
              + " could not be found again");
    }
  }
}
