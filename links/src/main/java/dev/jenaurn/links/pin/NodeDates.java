package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.pin.Vocabularies.DateKind;
import dev.jenaurn.links.pin.Vocabularies.DateProperty;
import dev.jenaurn.links.pin.Vocabularies.Way;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The dates that the data gives its nodes, and the choice of one for a link. A node has its own
 * date, else that of what it is a part of, else that of the nearest node that leads to it.
 */
@SuppressWarnings("EnumOrdinal") // DateKind is declared in the order of rank.
final class NodeDates {
  /** No link is older, so an earlier date is that of a work which was put online later. */
  private static final Instant START_OF_THE_WEB = Instant.parse("1991-01-01T00:00:00Z");

  /**
   * The date of a link, or why it has none.
   *
   * @param owner the nearest node with an IRI that has the date too, else the link's subject
   * @param from the node that the data gives the date
   * @param isInherited whether that is another node than the link and its owner
   * @param yields whether a fallback wins over it
   */
  record Choice(
      @Nullable Temporal date,
      String problem,
      DateSource source,
      int owner,
      int from,
      boolean isInherited,
      boolean yields) {}

  /** What a value of a date property is worth, the best first. */
  private enum Worth {
    DATE,
    /** The data should be corrected, so nothing may hide it. */
    MISTAKE,
    /** Only the user's fallback may stand in for it. */
    UNREAD,
    /** As good as none. */
    TOO_OLD,
    NONE
  }

  /**
   * A value of a date property.
   *
   * @param property null if the user named it
   * @param position that of a property which the user named
   */
  private record Value(
      Worth worth,
      @Nullable Temporal date,
      String problem,
      @Nullable DateProperty property,
      int position) {}

  private final Instant now;
  private final Numbering texts = new Numbering();
  private final List<Value> values = new ArrayList<>();

  /** Pairs of a node and a value, until it is known whose data it is. */
  private final Column given = new Column();

  /** By node: its best value, and the nodes from which it has a date as a part and by any way. */
  private final Column own = new Column();

  private final Column asPart = new Column();
  private final Column byAnyWay = new Column();
  private final Column namedOwners = new Column();
  private final Ownership parts = new Ownership();
  private final Ownership ways = new Ownership();
  private final Ownership accesses = new Ownership();
  private final Ownership wholes = new Ownership();
  private final BitSet members = new BitSet();
  private final BitSet crates = new BitSet();
  private int fromCrate = NONE;
  private boolean isZoteros;

  NodeDates(Instant now) {
    this.now = now;
  }

  /**
   * Notes a value of a well-known date property, or else of the one that the user named in a
   * position.
   */
  void add(int node, @Nullable DateProperty property, int position, String text, String language) {
    String use = property == null ? "" + position : property.kind() + " " + property.rank();
    int number = texts.add(use + " " + language + " " + text);
    if (number == values.size()) {
      values.add(read(text, language, property, position));
    }
    given.add(node);
    given.add(number);
  }

  private Value read(String text, String language, @Nullable DateProperty property, int position) {
    String its = "its date, " + Words.trim(text);
    try {
      Temporal date = CatalogueDates.read(text, language, now).orElse(null);
      // A date without a zone may be ahead of UTC by 14 hours.
      if (date != null && start(date).isAfter(now.plus(14, ChronoUnit.HOURS))) {
        return new Value(Worth.MISTAKE, null, its + ", is yet to come", property, position);
      } else if (date != null && property != null && start(date).isBefore(START_OF_THE_WEB)) {
        return new Value(Worth.TOO_OLD, null, its + ", is older than the web", property, position);
      }
      return new Value(date == null ? Worth.NONE : Worth.DATE, date, "", property, position);
    } catch (IllegalArgumentException e) {
      Worth worth = e instanceof CatalogueDates.PartlyRead ? Worth.UNREAD : Worth.MISTAKE;
      return new Value(worth, null, String.valueOf(e.getMessage()), property, position);
    }
  }

  private static Instant start(@Nullable Temporal date) {
    if (date instanceof Year year) {
      return start(year.atDay(1));
    } else if (date instanceof YearMonth month) {
      return start(month.atDay(1));
    } else if (date instanceof LocalDate day) {
      return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    return date == null ? Instant.MIN : Instant.from(date);
  }

  /** Notes that a node leads to another. A blank object is a mere part of its subject. */
  void addWay(int subject, Way way, int object, boolean isBlank) {
    if (isBlank || way == Way.PART || way == Way.ACCESS) {
      parts.add(subject, object);
    }
    if (isBlank && way == Way.WHOLE) {
      // BIBO gives the date to a journal's issue, not to its article.
      parts.add(object, subject);
    }
    switch (way) {
      case MEMBER -> addMember(subject, object);
      case WHOLE -> addMember(object, subject);
      case NOTE -> wholes.add(subject, object);
      default -> ways.add(subject, object);
    }
    if (way == Way.BOTH) {
      ways.add(object, subject);
    } else if (way == Way.ACCESS) {
      accesses.add(subject, object);
    }
  }

  /** Notes a node that leads to all others, unless there are several such. */
  void addCrate(int root) {
    crates.set(root);
  }

  private void addMember(int whole, int member) {
    ways.add(whole, member);
    wholes.add(member, whole);
    members.set(member);
  }

  /**
   * Hands the dates on, once all the data has been read.
   *
   * @param works the nodes whose dates are those of an object in a museum, and say nothing of links
   */
  void finish(Nodes nodes, boolean isZoteros, BitSet works) {
    this.isZoteros = isZoteros;
    // A less telling property must not hide a date that cannot be read.
    Comparator<Value> best =
        Comparator.<Value, Boolean>comparing(value -> value.worth.compareTo(Worth.TOO_OLD) >= 0)
            .thenComparingInt(this::kindOrder)
            .thenComparingInt(value -> value.property == null ? 0 : value.property.rank())
            .thenComparing(Value::worth)
            .thenComparing(value -> start(value.date));
    Column accessed = new Column();
    for (int i = 0; i < given.size(); i += 2) {
      int node = given.get(i);
      Value value = values.get(given.get(i + 1));
      if (works.get(node) && value.property != null) {
        continue;
      }
      if (own.get(node) == NONE || best.compare(value, valueOf(node)) < 0) {
        own.set(node, given.get(i + 1));
        if (value.worth == Worth.DATE && source(value) == DateSource.ACCESS_DATE) {
          accessed.set(node, given.get(i + 1));
        }
      }
    }
    accesses.inherit(accessed, Math::min);
    for (int node = 0; node < nodes.size(); node++) {
      if (accessed.get(node) != NONE) {
        own.set(node, accessed.get(node));
      }
      if (own.get(node) != NONE && valueOf(node).worth.compareTo(Worth.TOO_OLD) < 0) {
        asPart.set(node, node);
        byAnyWay.set(node, node);
      }
      if (!nodes.isBlank(node)) {
        namedOwners.set(node, node);
      }
    }
    // What many records lead to, such as a publisher's page, is likeliest to be as the latest has
    // it.
    IntBinaryOperator later =
        (one, other) -> start(valueOf(one).date).isBefore(start(valueOf(other).date)) ? other : one;
    parts.inherit(asPart, later);
    ways.inherit(byAnyWay, later);
    // A whole without a date is as new as its latest member, which says nothing of the others.
    wholes.inherit(byAnyWay, later);
    ways.inherit(byAnyWay, later, members);
    fromCrate = crates.cardinality() == 1 ? byAnyWay.get(crates.nextSetBit(0)) : NONE;
    parts.inherit(namedOwners, Math::min);
  }

  private Value valueOf(int node) {
    return values.get(own.get(node));
  }

  private int kindOrder(Value value) {
    if (value.property == null) {
      return value.position;
    }
    DateKind kind = value.property.kind();
    return kind == DateKind.SUBMITTED && isZoteros ? 1 : 2 * kind.ordinal();
  }

  private DateSource source(Value value) {
    if (value.property == null) {
      return DateSource.DATE_PROPERTY;
    }
    return switch (value.property.kind()) {
      case ACCESSED -> DateSource.ACCESS_DATE;
      case PUBLISHED -> DateSource.PUBLICATION_DATE;
      case SUBMITTED -> isZoteros ? DateSource.ACCESS_DATE : DateSource.CREATION_DATE;
      case CREATED -> DateSource.CREATION_DATE;
    };
  }

  /**
   * The date for a link. Of its subject's and its own, the more telling kind wins.
   *
   * @param isLinkFirst whether any date that the data gives the link itself wins
   */
  Choice choose(int subject, int link, boolean isLinkFirst) {
    int named = namedOwner(subject);
    int from = asPart.get(subject);
    int owner = named != NONE && asPart.get(named) == from ? named : subject;
    boolean isOwn = from != NONE && (from == subject || from == named || namedOwner(from) == named);
    if (asPart.get(link) == link
        && valueOf(link).worth == Worth.DATE
        && (!isOwn
            || isLinkFirst
            || (valueOf(from).worth == Worth.DATE
                && kindOrder(valueOf(link)) < kindOrder(valueOf(from))))) {
      from = link;
      isOwn = true;
    }
    boolean isDistant = from == NONE;
    if (isDistant) {
      from = byAnyWay.get(subject) == NONE ? fromCrate : byAnyWay.get(subject);
    }
    if (from == NONE) {
      int tooOld = own.get(subject) != NONE ? subject : named;
      String problem = own.get(tooOld) == NONE ? "" : valueOf(tooOld).problem;
      return new Choice(null, problem, DateSource.GIVEN_DATE, owner, NONE, false, true);
    }
    Value value = valueOf(from);
    return new Choice(
        value.date,
        value.problem,
        source(value),
        owner,
        from,
        !isOwn,
        isDistant || value.worth == Worth.UNREAD);
  }

  /**
   * The node itself if it has an IRI, else its nearest owner that has, else {@link Column#NONE}.
   */
  int namedOwner(int node) {
    return namedOwners.get(node);
  }
}
