package dev.jenaurn.links.pin;

import dev.jenaurn.links.pin.Vocabularies.DateProperty;
import dev.jenaurn.links.pin.Vocabularies.Role;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Reads statements in any order, and keeps what pinning needs: the links, the dates, which node
 * owns which, and the names that are there already.
 */
final class LinkFinder extends StreamRDFBase {
  /**
   * A statement whose object is a link, by the numbers of its nodes.
   *
   * @param number its number among the {@link #statements}
   * @param url the link in normal form
   * @param isListItem whether the subject is a cell of an RDF list, which takes no other statement
   * @param isNode whether the data describes the link too, so that replacing it would cut the graph
   */
  record Link(
      int number,
      int graph,
      int subject,
      int object,
      String url,
      boolean isLiteral,
      boolean isListItem,
      boolean isNode) {}

  /** What one predicate means, by the vocabularies and the user's choices. */
  private static final class Use {
    String iri = "";
    Role role = Role.OTHER;
    boolean isChosen;
    boolean isExcluded;
    boolean leadsToPart;
    int datePosition;
    @Nullable DateProperty usualDate;
    int valuesSampled;
  }

  /**
   * So many of a property's values are looked at, to tell whether it could be suggested for dates.
   */
  private static final int SAMPLE = 20;

  final Nodes nodes = new Nodes();
  final LinkStatements statements = new LinkStatements(nodes);
  final EarlierPins earlier = new EarlierPins();
  final NodeDates dates;
  final Map<PassedOver, Long> passedOver = new EnumMap<>(PassedOver.class);

  private final PinOptions options;
  private final PropertyNames names = new PropertyNames();
  private final Map<String, Use> uses = new HashMap<>();
  private final Set<String> propertiesWithDates = new HashSet<>();
  private final BitSet described = new BitSet();
  private final Instant now = Instant.now();
  private boolean isZoteros;

  LinkFinder(PinOptions options) {
    this.options = options;
    this.dates = new NodeDates(options.dateProperties.size(), now);
  }

  @Override
  public void prefix(String prefix, String iri) {
    names.addPrefix(prefix, iri);
    uses.clear();
  }

  @Override
  public void triple(Triple triple) {
    quad(Quad.create(Quad.defaultGraphIRI, triple));
  }

  @Override
  public void quad(Quad quad) {
    Node subject = quad.getSubject();
    Node object = quad.getObject();
    Use use = use(quad.getPredicate().getURI());
    if (addEarlierPin(quad)) {
      return;
    }
    if (subject.isURI() && LinkText.isHttp(subject.getURI())) {
      described.set(nodes.add(subject));
    }
    if (!quad.isTriple() && !quad.isDefaultGraph()) {
      described.set(nodes.add(quad.getGraph()));
    }
    if (object.isLiteral()) {
      addDate(subject, use, object.getLiteralLexicalForm());
    } else if (object.isBlank() || (use.leadsToPart && object.isURI())) {
      dates.addPart(nodes.add(subject), nodes.add(object));
      if (quad.getPredicate().equals(DCTerms.isPartOf.asNode())) {
        dates.addContainer(nodes.add(subject), nodes.add(object));
      }
    } else if (object.isURI() && quad.getPredicate().equals(RDF.Nodes.type)) {
      isZoteros = isZoteros || Vocabularies.isZoteros(object.getURI());
    }
    String text = LinkText.of(object);
    if (text != null) {
      PassedOver objection = objectionTo(text, object, use);
      if (objection == null) {
        statements.add(quad);
      } else {
        passOver(objection);
      }
    }
  }

  private Use use(String predicate) {
    return uses.computeIfAbsent(
        predicate,
        unused -> {
          Use use = new Use();
          use.iri = Vocabularies.canonical(predicate);
          use.role = Vocabularies.role(use.iri);
          use.isChosen = names.indexOf(use.iri, options.properties) >= 0;
          use.isExcluded =
              names.indexOf(use.iri, options.excludedProperties) >= 0
                  || (!use.isChosen && !options.properties.isEmpty());
          use.leadsToPart = Vocabularies.leadsToPart(use.iri);
          use.datePosition = names.indexOf(use.iri, options.dateProperties);
          use.usualDate = Vocabularies.dateProperty(use.iri).orElse(null);
          isZoteros = isZoteros || Vocabularies.isZoteros(use.iri);
          return use;
        });
  }

  private boolean addEarlierPin(Quad quad) {
    boolean isPinned = quad.getPredicate().equals(URN.pinned.asNode());
    if (!quad.getObject().isURI()
        || !(isPinned || quad.getPredicate().equals(DCTerms.references.asNode()))) {
      return false;
    }
    Duri name = Urn.tryParse(quad.getObject().getURI()).flatMap(Duri::from).orElse(null);
    if (name != null) {
      int graph = nodes.add(LinkStatements.graphOf(quad));
      int subject = nodes.add(quad.getSubject());
      if (isPinned) {
        earlier.addPinned(graph, subject, name.instant());
      } else {
        earlier.addReference(graph, subject, nodes.add(name.uri()), name.instant());
      }
    }
    return name != null;
  }

  private void addDate(Node subject, Use use, String text) {
    if (options.dateProperties.isEmpty()) {
      if (use.usualDate != null) {
        dates.add(nodes.add(subject), use.usualDate, text);
      }
      return;
    }
    if (use.datePosition >= 0) {
      dates.add(nodes.add(subject), use.datePosition, text);
    }
    if (use.valuesSampled < SAMPLE) {
      use.valuesSampled++;
      if (use.usualDate != null
          || text.matches("\\D{0,12}[12]\\d{3}([-/]\\d\\d?){0,2}([T ].{0,20})?")) {
        propertiesWithDates.add(use.iri);
      }
    }
  }

  /** What speaks against a link that can be told from its statement alone. */
  private static @Nullable PassedOver objectionTo(String text, Node object, Use use) {
    boolean isAddress = use.isChosen || use.role == Role.ADDRESS;
    if (use.role == Role.LABEL && !isAddress) {
      return PassedOver.IN_TEXT;
    }
    PassedOver ofText = LinkText.objectionTo(text, isAddress || object.isURI());
    if (ofText != null) {
      return ofText;
    }
    // Zotero holds the URL of an item in rdf:value, and that may be a page of any host.
    boolean mayBeTerm = !isAddress && !(object.isLiteral() && use.iri.equals(RDF.value.getURI()));
    if (mayBeTerm && (use.role == Role.TERM || Vocabularies.isInCodeList(text))) {
      return PassedOver.CODE_LIST;
    }
    return use.isExcluded ? PassedOver.EXCLUDED : null;
  }

  void passOver(PassedOver reason) {
    passedOver.merge(reason, 1L, Long::sum);
  }

  /**
   * Ends the reading, and gives each link in the order of the data.
   *
   * @throws IllegalArgumentException if a date property matched nothing
   */
  void forEachLink(Consumer<Link> action) {
    for (String name : names.unmatched(options.dateProperties)) {
      List<String> near = names.nearest(name, propertiesWithDates);
      throw new IllegalArgumentException(
          "no statement has the date property "
              + name
              + (near.isEmpty()
                  ? ", and no other holds dates"
                  : "; try " + String.join(", ", near)));
    }
    dates.finish(nodes, isZoteros);
    for (int number = 0; number < statements.size(); number++) {
      link(number).ifPresent(action);
    }
  }

  private Optional<Link> link(int number) {
    LinkStatements.Statement statement = statements.get(number);
    Use use = use(nodes.iri(statement.predicate()));
    String url = Uris.normalize(nodes.iri(statement.object())).orElse("");
    boolean isNode = !statement.isLiteral() && described.get(statement.object());
    if (LinkText.host(url).isEmpty()) {
      passOver(PassedOver.MALFORMED);
    } else if (isNode && !isPageElsewhere(statement, use)) {
      passOver(PassedOver.OWN_NODE);
    } else if (LinkText.isOnHost(url, options.excludedHosts)
        || !(options.hosts.isEmpty() || LinkText.isOnHost(url, options.hosts))) {
      passOver(PassedOver.EXCLUDED);
    } else {
      boolean identifiesSubject =
          statement.object() == statement.subject() && use.iri.endsWith("/identifier");
      return Optional.of(
          new Link(
              number,
              statement.graph(),
              statement.subject(),
              statement.object(),
              url,
              statement.isLiteral(),
              use.iri.equals(RDF.first.getURI()),
              isNode || identifiesSubject));
    }
    return Optional.empty();
  }

  /** Whether an object is a link although the data describes it, as DCAT-AP does landing pages. */
  private boolean isPageElsewhere(LinkStatements.Statement statement, Use use) {
    if (use.role != Role.CITATION || use.isChosen) {
      return use.isChosen || use.role == Role.ADDRESS;
    }
    int owner = dates.namedOwner(statement.subject());
    return owner == Column.NONE
        || !LinkText.host(nodes.iri(owner)).equals(LinkText.host(nodes.iri(statement.object())));
  }

  /** The chosen and excluded properties that no statement has, which are likely mistyped. */
  List<String> unusedProperties() {
    return names.unmatched(
        Stream.concat(options.properties.stream(), options.excludedProperties.stream()).toList());
  }
}
