package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.links.pin.LinkFinder.Link;
import dev.jenaurn.links.pin.NodeDates.Choice;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** Gives each link that was found its date, and tells for a statement what is to be written. */
@SuppressWarnings("EnumOrdinal") // Columns hold numbers, and never leave the process.
final class DatedLinks {
  /**
   * What is to be written for a statement.
   *
   * @param statement its number
   * @param owner the IRI or the subject that is to reference the name, if any is
   * @param isPresent whether the data has the name already
   * @param isNode as {@link Link#isNode}
   */
  record Citation(
      int statement, Duri name, @Nullable Node owner, boolean isPresent, boolean isNode) {}

  final PinTable pins;

  private final PinOptions options;
  private final Nodes nodes;
  private final LinkStatements statements;
  private final ArchiveLinks archiveLinks;
  private final String noDate;

  // By the number of the statement.
  private final Column pinOf = new Column();
  private final Column ownerOf = new Column();

  private final BitSet isNode = new BitSet();
  private final BitSet needsReference = new BitSet();

  private final Column passedOver;
  private final NodeDates dates;
  private final Column sourceOf = new Column();
  private final Column inheritedFrom = new Column();
  private final Column problemOf = new Column();

  private final Column undated = new Column();
  private final Numbering problems = new Numbering();
  private final BitSet inheritingPins = new BitSet();

  /** Whether a link may have several names, so that each owner must say which is its own. */
  private boolean ownersHaveDates;

  private int citations;
  private final BitSet pinsOfNodes = new BitSet();
  private final BitSet overriddenPins = new BitSet();

  DatedLinks(LinkFinder found, PinOptions options) {
    this.options = options;
    this.nodes = found.nodes;
    this.statements = found.statements;
    this.passedOver = found.passedOver;
    this.dates = found.dates;
    this.pins = new PinTable(nodes);
    this.archiveLinks = new ArchiveLinks(options.resolver.archives());
    boolean named = !options.dateProperties.isEmpty();
    this.noDate = "it has no " + (named ? String.join(" or ", options.dateProperties) : "date");
    this.ownersHaveDates = named || options.replaces;
    found.forEachLink(
        link -> {
          try {
            add(link, found.earlier);
          } catch (IllegalArgumentException tooLongForAName) {
            found.passOver(link.number(), PassedOver.MALFORMED);
          }
        });
  }

  private void add(Link link, EarlierPins earlier) {
    Optional<Duri> archived = archiveLinks.nameIn(link.url());
    String page = archived.map(Duri::uri).orElse(link.url());
    Choice own = dates.choose(link.datedBy(), link.object(), link.isResource());
    int owner = link.isListItem() ? dates.namedOwner(link.subject()) : own.owner();
    Temporal given = options.date == null && own.yields() ? options.fallbackDate : options.date;
    boolean isFromData = archived.isEmpty() && given == null && own.date() != null;
    Temporal date = archived.<Temporal>map(Duri::instant).orElse(isFromData ? own.date() : given);
    DateSource source =
        isFromData
            ? own.source()
            : archived.isPresent() ? DateSource.ARCHIVE_LINK : DateSource.GIVEN_DATE;
    Instant instant = date == null ? null : HumanDates.duri(page, date).instant();
    int url = nodes.add(page);
    int node = link.isLiteral() ? nodes.add(link.url()) : link.object();
    Instant present = earlier.find(link.graph(), node, url, owner, link.subject()).orElse(null);
    source = present == null ? source : DateSource.ALREADY_PINNED;
    int known = pins.size();
    int pin;
    if (present != null && !present.equals(instant)) {
      pin = pins.indexOf(url, present, source, false);
    } else if (date != null) {
      // An archive's link and a time that the user gave are meant exactly.
      pin = pins.indexOf(url, date, source, isFromData || date instanceof LocalDate);
    } else {
      undated.add(link.number());
      problemOf.set(link.number(), problems.add(own.problem().isEmpty() ? noDate : own.problem()));
      return;
    }
    citations++;
    pinOf.set(link.number(), pin);
    ownerOf.set(link.number(), owner);
    sourceOf.set(link.number(), source.ordinal());
    if (isFromData && present == null && own.isInherited()) {
      inheritedFrom.set(link.number(), own.from());
      if (pin == known) {
        inheritingPins.set(pin);
      }
    }
    isNode.set(link.number(), link.isNode());
    if (link.isNode()) {
      pinsOfNodes.set(pin);
    }
    needsReference.set(link.number(), earlier.isReferenced(url));
    ownersHaveDates |= isFromData;
    if (options.date != null
        && own.date() != null
        && !own.yields()
        && archived.isEmpty()
        && present == null) {
      overriddenPins.set(pin);
    }
  }

  /** What is to be written for a statement; empty unless its object is a link with a date. */
  Optional<Citation> citation(Quad statement) {
    int number = statements.find(statement);
    if (pinOf.get(number) == NONE) {
      return Optional.empty();
    }
    Pin pin = pins.get(pinOf.get(number));
    Duri name = pin.name();
    int owner = ownerOf.get(number);
    Node referrer = null;
    if (owner != NONE && (ownersHaveDates || needsReference.get(number))) {
      referrer =
          nodes.isBlank(owner) ? statement.getSubject() : NodeFactory.createURI(nodes.iri(owner));
    }
    boolean isPresent =
        sourceOf.get(number) == DateSource.ALREADY_PINNED.ordinal() && name.equals(pin.cited());
    return Optional.of(new Citation(number, name, referrer, isPresent, isNode.get(number)));
  }

  List<UndatedLink> undated() {
    return listOf(
        undated.size(),
        index -> {
          Decision link = decision(undated.get(index));
          return new UndatedLink(link.text(), link.subject(), link.problem().orElseThrow());
        });
  }

  List<Decision> decisions() {
    return listOf(statements.size(), this::decision);
  }

  private Decision decision(int number) {
    LinkStatements.Statement statement = statements.get(number);
    return new Decision(
        nodes.iri(statement.object()),
        present(dates.namedOwner(statement.subject()), nodes::iri),
        nodes.iri(statement.predicate()),
        present(pinOf.get(number), pins::get),
        present(sourceOf.get(number), ordinal -> DateSource.values()[ordinal]),
        present(inheritedFrom.get(number), from -> nodes.isBlank(from) ? "" : nodes.iri(from)),
        present(passedOver.get(number), ordinal -> PassedOver.values()[ordinal]),
        present(problemOf.get(number), problems::text));
  }

  private static <T> Optional<T> present(int number, IntFunction<T> value) {
    return number == NONE ? Optional.empty() : Optional.of(value.apply(number));
  }

  /** Its items are made when they are asked for, as there may be millions. */
  private static <T> List<T> listOf(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  Map<PassedOver, Long> passedOver() {
    Map<PassedOver, Long> counts = new EnumMap<>(PassedOver.class);
    IntStream.range(0, passedOver.size())
        .map(passedOver::get)
        .filter(ordinal -> ordinal != NONE)
        .forEach(ordinal -> counts.merge(PassedOver.values()[ordinal], 1L, Long::sum));
    return counts;
  }

  int inherited() {
    return inheritingPins.cardinality();
  }

  boolean ownersHaveDates() {
    return ownersHaveDates;
  }

  int citations() {
    return citations;
  }

  int overridden() {
    return overriddenPins.cardinality();
  }

  int nodesAmongLinks() {
    return pinsOfNodes.cardinality();
  }
}
