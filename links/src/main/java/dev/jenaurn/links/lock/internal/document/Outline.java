package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.internal.values.References;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.XSD;

/** Notes what one document imports, what it calls itself and which vocabularies it uses. */
public final class Outline extends StreamRDFWrapper {
  private static final Node TYPE = RDF.Nodes.type;
  private static final Node IMPORTS = OWL2.imports.asNode();
  private static final Node VERSION_IRI = OWL2.versionIRI.asNode();
  private static final Node ONTOLOGY = OWL2.Ontology.asNode();
  private static final Set<Node> MENTIONS =
      Set.of(
          OWL2.priorVersion.asNode(),
          OWL2.backwardCompatibleWith.asNode(),
          OWL2.incompatibleWith.asNode());

  /** Every RDF tool knows these without reading them. */
  private static final Set<String> BUILT_IN = Set.of(RDF.uri, RDFS.uri, OWL2.NS, XSD.NS);

  /** What the reader had to drop, or has doubts of. */
  public final List<String> warnings = new ArrayList<>();

  private final Set<String> imports = new TreeSet<>();
  private final Set<String> ontologies = new HashSet<>();
  private final Set<String> versions = new HashSet<>();
  private final Set<String> mentioned = new HashSet<>();
  private final Set<Node> terms = new HashSet<>();

  public Outline() {
    this(StreamRDFLib.sinkNull());
  }

  /** An outline that passes the statements on. */
  public Outline(StreamRDF out) {
    super(out);
  }

  /** The imports and names of a graph, but not its vocabularies. */
  public static Outline ofHeader(Graph graph) {
    Outline outline = new Outline();
    graph.find(Node.ANY, TYPE, ONTOLOGY).forEach(outline::triple);
    Stream.concat(Stream.of(IMPORTS, VERSION_IRI), MENTIONS.stream())
        .forEach(property -> graph.find(Node.ANY, property, Node.ANY).forEach(outline::triple));
    return outline;
  }

  @Override
  public void triple(Triple triple) {
    note(triple.getSubject(), triple.getPredicate(), triple.getObject());
    super.triple(triple);
  }

  @Override
  public void quad(Quad quad) {
    note(quad.getSubject(), quad.getPredicate(), quad.getObject());
    super.quad(quad);
  }

  private void note(Node subject, Node property, Node object) {
    terms.add(property);
    if (!object.isURI()) {
      return;
    }
    if (property.equals(TYPE)) {
      terms.add(object);
      if (object.equals(ONTOLOGY) && subject.isURI()) {
        ontologies.add(subject.getURI());
      }
    } else if (property.equals(VERSION_IRI)) {
      versions.add(object.getURI());
    } else if (property.equals(IMPORTS) || MENTIONS.contains(property)) {
      if (property.equals(IMPORTS)) {
        imports.add(object.getURI());
      }
      if (!object.equals(subject)) {
        mentioned.add(object.getURI());
      }
    }
  }

  /** The objects of {@code owl:imports}, as written and sorted. */
  public Set<String> imports() {
    return imports;
  }

  /**
   * Its own ontology and version IRIs. OWL 1 had a document declare the ontologies that it imports
   * as well, and those are not among them.
   */
  public Set<DocumentRequest> names() {
    return Stream.concat(ontologies.stream(), versions.stream())
        .filter(iri -> !mentioned.contains(iri))
        .map(DocumentRequest::document)
        .collect(Collectors.toSet());
  }

  /** The web namespaces of its predicates and classes, sorted. */
  public Set<String> namespaces() {
    Set<String> namespaces = new TreeSet<>();
    for (Node term : terms) {
      String iri = term.isURI() ? term.getURI() : "";
      int end = iri.contains("#") ? iri.indexOf('#') : iri.lastIndexOf('/');
      if (References.isWeb(iri) && end > "https://".length()) {
        namespaces.add(iri.substring(0, end + 1));
      }
    }
    namespaces.removeAll(BUILT_IN);
    return namespaces;
  }
}
