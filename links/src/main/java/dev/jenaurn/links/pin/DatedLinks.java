package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.links.pin.LinkFinder.Link;
import dev.jenaurn.links.pin.NodeDates.Choice;
import dev.jenaurn.links.pin.NodeDates.Problem;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** Gives each link that was found its date, and tells for a statement what is to be written. */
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
  private final BitSet alreadyPinned = new BitSet();
  private final BitSet isNode = new BitSet();
  private final BitSet needsReference = new BitSet();

  private final Column undated = new Column();
  private final Column undatedOwners = new Column();
  private final List<String> problems = new ArrayList<>();

  /** Whether a link may have several names, so that each owner must say which is its own. */
  private boolean ownersHaveDates;

  private int citations;
  private final BitSet pinsOfNodes = new BitSet();
  private final BitSet overriddenPins = new BitSet();

  DatedLinks(LinkFinder found, PinOptions options) {
    this.options = options;
    this.nodes = found.nodes;
    this.statements = found.statements;
    this.pins = new PinTable(nodes);
    this.archiveLinks = new ArchiveLinks(options.resolver.archives());
    boolean named = !options.dateProperties.isEmpty();
    this.noDate = "it has no " + (named ? String.join(" or ", options.dateProperties) : "date");
    this.ownersHaveDates = named || options.replaces;
    found.forEachLink(
        link -> {
          try {
            add(link, found.dates, found.earlier);
          } catch (IllegalArgumentException tooLongForAName) {
            found.passOver(PassedOver.MALFORMED);
          }
        });
  }

  private void add(Link link, NodeDates dates, EarlierPins earlier) {
    Optional<Duri> archived = archiveLinks.nameIn(link.url());
    String page = archived.map(Duri::uri).orElse(link.url());
    Optional<Choice> own = dates.choose(link.subject(), link.object());
    Optional<Problem> problem = dates.problem(link.subject());
    int owner = owner(link, own, dates);
    Choice choice =
        archived.isPresent()
            ? new Choice(archived.get().instant(), DateSource.ARCHIVE_LINK, owner)
            : choose(own, problem.filter(Problem::isMistake).isEmpty(), owner);
    Instant instant = choice == null ? null : HumanDates.duri(page, choice.date()).instant();

    int url = nodes.add(page);
    int node = link.isLiteral() ? nodes.add(link.url()) : link.object();
    Instant present = earlier.find(link.graph(), node, url, owner, link.subject()).orElse(null);
    int pin;
    if (present != null && !present.equals(instant)) {
      pin = pins.indexOf(url, present, DateSource.ALREADY_PINNED, false);
    } else if (choice != null) {
      DateSource source = present == null ? choice.source() : DateSource.ALREADY_PINNED;
      // An archive's link and a time that the user gave are meant exactly.
      boolean wholeDay = choice.isFromData() || choice.date() instanceof LocalDate;
      pin = pins.indexOf(url, choice.date(), source, wholeDay);
    } else {
      undated.add(link.number());
      undatedOwners.add(dates.namedOwner(link.subject()));
      problems.add(problem.map(Problem::message).orElse(noDate));
      return;
    }
    citations++;
    pinOf.set(link.number(), pin);
    ownerOf.set(link.number(), owner);
    alreadyPinned.set(link.number(), present != null);
    isNode.set(link.number(), link.isNode());
    if (link.isNode()) {
      pinsOfNodes.set(pin);
    }
    needsReference.set(link.number(), earlier.isReferenced(url));
    ownersHaveDates |= choice != null && choice.isFromData();
    if (options.date != null && own.isPresent() && archived.isEmpty() && present == null) {
      overriddenPins.set(pin);
    }
  }

  /** The date by the user's options, if there is any. */
  private @Nullable Choice choose(Optional<Choice> own, boolean mayFallBack, int owner) {
    if (options.date != null) {
      return new Choice(options.date, DateSource.GIVEN_DATE, owner);
    } else if (own.isEmpty() && mayFallBack && options.fallbackDate != null) {
      return new Choice(options.fallbackDate, DateSource.GIVEN_DATE, owner);
    }
    return own.orElse(null);
  }

  private static int owner(Link link, Optional<Choice> own, NodeDates dates) {
    int named = dates.namedOwner(link.subject());
    if (link.isListItem()) {
      return named;
    }
    return own.map(Choice::owner).orElse(named == NONE ? link.subject() : named);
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
    boolean isPresent = alreadyPinned.get(number) && name.equals(pin.cited());
    return Optional.of(new Citation(number, name, referrer, isPresent, isNode.get(number)));
  }

  List<UndatedLink> undated() {
    return new AbstractList<>() {
      @Override
      public UndatedLink get(int index) {
        String problem = problems.get(index);
        int owner = undatedOwners.get(index);
        return new UndatedLink(
            nodes.iri(statements.get(undated.get(index)).object()),
            owner == NONE ? Optional.empty() : Optional.of(nodes.iri(owner)),
            problem);
      }

      @Override
      public int size() {
        return problems.size();
      }
    };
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
