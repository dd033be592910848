package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.internal.values.References;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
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

  /** Every RDF tool knows these without reading them. */
  private static final Set<String> BUILT_IN = Set.of(RDF.uri, RDFS.uri, OWL2.NS, XSD.NS);

  /** A subject that may be the document's header. */
  private static final class Candidate {
    final Set<Node> objects = new HashSet<>();
    final Set<String> versions = new TreeSet<>();
    boolean isOntology;
    boolean imports;
  }

  /** What the reader had to drop, or has doubts of. */
  public final List<String> warnings = new ArrayList<>();

  /** Whether any of its IRIs was relative. Only {@link Document#outlined} finds that out. */
  public boolean usesBase;

  /** Whether any of those takes the base's query too, as {@code <#A>} does. */
  public boolean usesQuery;

  private final Set<String> imports = new TreeSet<>();
  private final Map<Node, Candidate> candidates = new HashMap<>();
  private final Set<Node> terms = new HashSet<>();

  /** A subject's type may follow its other statements, so those of the latest one are kept. */
  private final List<Node> latestObjects = new ArrayList<>();

  private Node latest = Node.ANY;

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
    graph
        .find(Node.ANY, TYPE, ONTOLOGY)
        .andThen(graph.find(Node.ANY, IMPORTS, Node.ANY))
        .mapWith(Triple::getSubject)
        .toSet()
        .forEach(subject -> graph.find(subject, Node.ANY, Node.ANY).forEach(outline::triple));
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
    } else if (!subject.equals(latest)) {
      moveOn(subject);
    }
    latestObjects.add(object);
    if (property.equals(TYPE)) {
      terms.add(object);
      if (object.equals(ONTOLOGY)) {
        candidate(subject).isOntology = true;
      }
    } else if (property.equals(VERSION_IRI)) {
      candidate(subject).versions.add(object.getURI());
    } else if (property.equals(IMPORTS)) {
      candidate(subject).imports = true;
      imports.add(object.getURI());
    }
  }

  private Candidate candidate(Node subject) {
    return candidates.computeIfAbsent(subject, unused -> new Candidate());
  }

  private void moveOn(Node subject) {
    Candidate candidate = candidates.get(latest);
    if (candidate != null) {
      candidate.objects.addAll(latestObjects);
      candidate.objects.remove(latest);
    }
    latestObjects.clear();
    latest = subject;
  }

  /** The objects of {@code owl:imports}, as written and sorted. */
  public Set<String> imports() {
    return imports;
  }

  /**
   * Documents also describe the ontologies that they import or cite. The header is the one that no
   * other refers to, and that has imports or a version if any has.
   */
  private Optional<Node> header() {
    moveOn(Node.ANY);
    Set<Node> cited = new HashSet<>();
    candidates.values().forEach(candidate -> cited.addAll(candidate.objects));
    Set<Node> headers = new HashSet<>(candidates.keySet());
    if (!cited.containsAll(headers)) {
      headers.removeAll(cited);
    }
    Predicate<Candidate> isPlain = each -> !each.imports && each.versions.isEmpty();
    if (!candidates.values().stream().allMatch(isPlain)) {
      headers.removeIf(each -> isPlain.test(candidate(each)));
    }
    return headers.stream().filter(only -> headers.size() == 1).findFirst();
  }

  /** The ontology IRI of its header, and then its version IRI, as written. */
  public List<String> iris() {
    return header().filter(header -> header.isURI() && candidate(header).isOntology).stream()
        .flatMap(own -> Stream.concat(Stream.of(own.getURI()), candidate(own).versions.stream()))
        .toList();
  }

  /** The same, as they are asked for. */
  public Set<DocumentRequest> names() {
    return iris().stream().map(DocumentRequest::document).collect(Collectors.toSet());
  }

  /** Whether it has several ontologies, of which none is clearly the header. */
  public boolean hasUnclearHeader() {
    return header().isEmpty() && candidates.values().stream().anyMatch(each -> each.isOntology);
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
