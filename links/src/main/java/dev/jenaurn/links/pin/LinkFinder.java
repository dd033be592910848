package dev.jenaurn.links.pin;

import dev.jenaurn.links.pin.Vocabularies.DateProperty;
import dev.jenaurn.links.pin.Vocabularies.Role;
import dev.jenaurn.links.pin.Vocabularies.Sort;
import dev.jenaurn.links.pin.Vocabularies.Way;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * Reads statements in any order, and keeps what pinning needs: the links, the dates, which node
 * owns which, and the names that are there already.
 */
@SuppressWarnings("EnumOrdinal") // Columns hold numbers, and never leave the process.
final class LinkFinder extends StreamRDFBase {
  /**
   * A statement whose object is a link, by the numbers of its nodes.
   *
   * @param number its number among the {@link #statements}
   * @param datedBy the node whose date it gets: its subject, or a part of that
   * @param url the link in normal form
   * @param isListItem whether the subject is a cell of an RDF list, which takes no other statement
   * @param isNode whether the data describes the link too, so that replacing it would cut the graph
   * @param isResource whether only that makes it a link, as for a crate's file on the web
   */
  record Link(
      int number,
      int graph,
      int subject,
      int datedBy,
      int object,
      String url,
      boolean isLiteral,
      boolean isListItem,
      boolean isNode,
      boolean isResource) {}

  /** What one predicate means, by the vocabularies and the user's choices. */
  private static final class Use {
    String iri = "";
    Role role = Role.OTHER;
    boolean isChosen;
    boolean isExcluded;
    boolean isOfImport;
    Way way = Way.DOWN;
    int datePosition;
    @Nullable DateProperty usualDate;
    int valuesSampled;
  }

  /**
   * So many of a property's values are looked at, to tell whether it could be suggested for dates.
   */
  private static final int SAMPLE = 20;

  private static final Pattern MAY_BE_DATE =
      Pattern.compile("\\s*[^\\d/]{0,12}(?:\\d\\d?\\D{1,12}){0,2}[12]\\d{3}(?:\\D.{0,30})?\\s*");

  final Nodes nodes = new Nodes();
  final LinkStatements statements = new LinkStatements(nodes);
  final EarlierPins earlier = new EarlierPins();
  final NodeDates dates;

  /** By the number of a statement, the ordinal of why it was passed over. */
  final Column passedOver = new Column();

  private final PinOptions options;
  private final PropertyNames names = new PropertyNames();
  private final Map<String, Use> uses = new HashMap<>();
  private final Set<String> propertiesWithDates = new HashSet<>();
  private final Map<String, Sort> sorts = new HashMap<>();
  private final BitSet described = new BitSet();
  private final BitSet ownNodes = new BitSet();
  private final BitSet works = new BitSet();

  /**
   * A date may be a node, such as one of {@code dct:W3CDTF}: triples of a subject, a property and
   * that.
   */
  private final Column dateNodes = new Column();

  /** By node, the number of its {@code rdf:value} or label, if that may be a date. */
  private final Column valueOfNode = new Column();

  private final Numbering valueTexts = new Numbering();

  /** By subject, a blank part that is made up to hold the date of its import. */
  private final Column imports = new Column();

  private boolean isZoteros;
  boolean isSealed;

  LinkFinder(PinOptions options) {
    this.options = options;
    this.dates = new NodeDates(Instant.now());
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
      ownNodes.set(nodes.add(quad.getGraph()));
    }
    if (object.isLiteral()) {
      addLiteral(quad, use);
    } else if (object.isURI() && quad.getPredicate().equals(RDF.Nodes.type)) {
      addType(subject, object.getURI());
    } else if (!object.isTripleTerm()) {
      addWay(quad, use);
    }
    String text = LinkText.of(object);
    if (text != null) {
      int number = statements.add(quad);
      PassedOver objection = objectionTo(text, object, use);
      if (objection != null) {
        passOver(number, objection);
      }
    }
  }

  private void addLiteral(Quad quad, Use use) {
    String text = quad.getObject().getLiteralLexicalForm();
    if (isDate(use)) {
      addDate(nodes.add(quad.getSubject()), use, text, quad.getObject().getLiteralLanguage());
    } else if ((quad.getPredicate().equals(RDF.Nodes.value)
            || quad.getPredicate().equals(RDFS.Nodes.label))
        && MAY_BE_DATE.matcher(text).matches()) {
      valueOfNode.set(nodes.add(quad.getSubject()), valueTexts.add(text));
    }
    if (!options.dateProperties.isEmpty() && use.valuesSampled++ < SAMPLE) {
      if (Vocabularies.dateProperty(use.iri).isPresent() || MAY_BE_DATE.matcher(text).matches()) {
        propertiesWithDates.add(use.iri);
      }
    }
  }

  private void addDate(int subject, Use use, String text, String language) {
    int holder = subject;
    if (use.isOfImport && use.usualDate != null) {
      holder = nodes.add(NodeFactory.createBlankNode("\0import " + subject));
      imports.set(subject, holder);
      dates.addWay(subject, Way.PART, holder, true);
      dates.add(subject, Vocabularies.MADE_BY_IMPORT, use.datePosition, text, language);
    }
    dates.add(holder, use.usualDate, use.datePosition, text, language);
  }

  private static boolean isDate(Use use) {
    return use.usualDate != null || use.datePosition >= 0;
  }

  private void addType(Node subject, String type) {
    Sort sort = sorts.computeIfAbsent(type, Vocabularies::sort);
    isZoteros = isZoteros || Vocabularies.isZoteros(type);
    if (sort != Sort.OTHER) {
      ownNodes.set(nodes.add(subject));
    }
    if (sort == Sort.WORK) {
      works.set(nodes.add(subject));
    }
  }

  private void addWay(Quad quad, Use use) {
    boolean isBlank = quad.getObject().isBlank();
    if (use.way == Way.NONE && !isBlank) {
      return;
    }
    int subject = nodes.add(quad.getSubject());
    int object = nodes.add(quad.getObject());
    dates.addWay(subject, use.way, object, isBlank);
    if (quad.getSubject().isURI() && Vocabularies.namesCrate(quad.getSubject().getURI(), use.iri)) {
      dates.addCrate(object);
    }
    if (isDate(use)) {
      IntStream.of(subject, nodes.add(quad.getPredicate()), object).forEach(dateNodes::add);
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
          use.isOfImport = Vocabularies.OF_IMPORT.contains(use.iri);
          isSealed |= Vocabularies.SEALS.contains(use.iri);
          use.way = Vocabularies.way(use.iri);
          use.datePosition = names.indexOf(use.iri, options.dateProperties);
          use.usualDate =
              options.dateProperties.isEmpty()
                  ? Vocabularies.dateProperty(use.iri).orElse(null)
                  : null;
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

  void passOver(int statement, PassedOver reason) {
    passedOver.set(statement, reason.ordinal());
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
    for (int i = 0; i < dateNodes.size(); i += 3) {
      Use use = use(nodes.iri(dateNodes.get(i + 1)));
      int text = valueOfNode.get(dateNodes.get(i + 2));
      if (text != Column.NONE) {
        addDate(dateNodes.get(i), use, valueTexts.text(text), "");
      }
    }
    dates.finish(nodes, isZoteros, works);
    for (int number = 0; number < statements.size(); number++) {
      if (passedOver.get(number) == Column.NONE) {
        link(number).ifPresent(action);
      }
    }
  }

  private Optional<Link> link(int number) {
    LinkStatements.Statement statement = statements.get(number);
    Use use = use(nodes.iri(statement.predicate()));
    String url = Uris.normalize(nodes.iri(statement.object())).orElse("");
    boolean isNode = !statement.isLiteral() && described.get(statement.object());
    if (LinkText.host(url).isEmpty()) {
      passOver(number, PassedOver.MALFORMED);
    } else if (isNode && !isPageElsewhere(statement, use)) {
      passOver(number, PassedOver.OWN_NODE);
    } else if (LinkText.isOnHost(url, options.excludedHosts)
        || !(options.hosts.isEmpty() || LinkText.isOnHost(url, options.hosts))) {
      passOver(number, PassedOver.EXCLUDED);
    } else {
      boolean identifiesSubject =
          use.iri.endsWith("/identifier")
              && (statement.object() == statement.subject() || !use.isChosen);
      int ofImport = use.isOfImport ? imports.get(statement.subject()) : Column.NONE;
      return Optional.of(
          new Link(
              number,
              statement.graph(),
              statement.subject(),
              ofImport == Column.NONE ? statement.subject() : ofImport,
              statement.object(),
              url,
              statement.isLiteral(),
              use.iri.equals(RDF.first.getURI()),
              isNode || identifiesSubject,
              isNode && use.role == Role.OTHER && !use.isChosen));
    }
    return Optional.empty();
  }

  /**
   * Whether an object is a link although the data describes it, as DCAT-AP does landing pages.
   * Zotero names its items by their URLs, and has each one's link in it once more.
   */
  private boolean isPageElsewhere(LinkStatements.Statement statement, Use use) {
    if (use.isChosen || use.role == Role.ADDRESS) {
      return true;
    } else if (isZoteros || (use.role != Role.CITATION && ownNodes.get(statement.object()))) {
      return false;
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
