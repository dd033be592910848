package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.internal.values.References;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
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

  /** The local names of the properties by which a document's own terms point to its header. */
  private static final Pattern BELONGING =
      Pattern.compile(
          "[#/](?:isDefinedBy|inScheme|topConceptOf|isPartOf|annotatedSource|prefixes)$");

  /** What the reader had to drop, or has doubts of. */
  public final List<String> warnings = new ArrayList<>();

  /** Whether any of its IRIs was relative. Only {@link Document#outlined} finds that out. */
  public boolean usesBase;

  /** Whether any of those takes the base's query too, as {@code <#A>} does. */
  public boolean usesQuery;

  private final Set<String> imports = new TreeSet<>();
  private final Set<Node> ontologies = new LinkedHashSet<>();
  private final Set<Node> importers = new HashSet<>();
  private final Map<Node, String> versions = new HashMap<>();
  private final Set<Node> cited = new HashSet<>();

  /** Its predicates and classes, each with whether it is one of belonging. */
  private final Map<Node, Boolean> terms = new HashMap<>();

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
    Stream.of(IMPORTS, VERSION_IRI)
        .forEach(property -> graph.find(Node.ANY, property, Node.ANY).forEach(outline::triple));
    List.copyOf(outline.ontologies)
        .forEach(ontology -> graph.find(Node.ANY, Node.ANY, ontology).forEach(outline::triple));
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
    boolean belongs =
        terms.computeIfAbsent(property, term -> BELONGING.matcher(term.toString()).find());
    if (!object.isURI()) {
      return;
    } else if (property.equals(TYPE)) {
      terms.putIfAbsent(object, false);
      if (object.equals(ONTOLOGY)) {
        ontologies.add(subject);
      }
      return;
    } else if (property.equals(VERSION_IRI)) {
      versions.put(subject, object.getURI());
    } else if (property.equals(IMPORTS)) {
      importers.add(subject);
      imports.add(object.getURI());
    }
    boolean isOwnTerm = subject.isURI() && subject.getURI().startsWith(object.getURI());
    if (property.equals(IMPORTS) ? !subject.equals(object) : !belongs && !isOwnTerm) {
      cited.add(object);
    }
  }

  /** The objects of {@code owl:imports}, as written and sorted. */
  public Set<String> imports() {
    return imports;
  }

  /**
   * Documents also describe the ontologies that they import or cite. The header is the one that has
   * imports and that nothing cites. With only one of these signs, it must also come first.
   */
  private Optional<Node> header() {
    ToIntFunction<Node> signs =
        each -> (importers.contains(each) ? 2 : 0) + (cited.contains(each) ? 0 : 1);
    List<Node> ranked =
        Stream.concat(ontologies.stream(), importers.stream())
            .distinct()
            .sorted(Comparator.comparingInt(signs).reversed())
            .toList();
    int most = ranked.isEmpty() ? 0 : signs.applyAsInt(ranked.get(0));
    if (most == 0 || (ranked.size() > 1 && signs.applyAsInt(ranked.get(1)) == most)) {
      return Optional.empty();
    }
    return most == 3
        ? Optional.of(ranked.get(0))
        : ontologies.stream().findFirst().filter(ranked.get(0)::equals);
  }

  /** The ontology IRI of its header, and then its version IRI, as written. */
  public List<String> iris() {
    return header().filter(header -> header.isURI() && ontologies.contains(header)).stream()
        .flatMap(
            own -> Stream.concat(Stream.of(own.getURI()), Stream.ofNullable(versions.get(own))))
        .toList();
  }

  /** The same, as they are asked for. */
  public Set<DocumentRequest> names() {
    return iris().stream().map(DocumentRequest::document).collect(Collectors.toSet());
  }

  /** Whether it has ontologies, of which none is clearly the header. */
  public boolean hasUnclearHeader() {
    return header().isEmpty() && !ontologies.isEmpty();
  }

  /** The web namespaces of its predicates and classes, sorted. */
  public Set<String> namespaces() {
    Set<String> namespaces = new TreeSet<>();
    for (Node term : terms.keySet()) {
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
