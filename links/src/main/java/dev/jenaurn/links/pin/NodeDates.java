package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import dev.jenaurn.internal.values.Words;
import dev.jenaurn.links.pin.Vocabularies.DateKind;
import dev.jenaurn.links.pin.Vocabularies.DateProperty;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dates that the data gives its nodes, and the choice of one for a link. */
final class NodeDates {
  /** No link is older, so an earlier date is that of a work which was put online later. */
  private static final Instant START_OF_THE_WEB = Instant.parse("1991-01-01T00:00:00Z");

  /**
   * The date of a link.
   *
   * @param owner the nearest node with an IRI that has the date too, else the link's subject
   */
  record Choice(Temporal date, DateSource source, int owner) {
    boolean isFromData() {
      return source != DateSource.GIVEN_DATE && source != DateSource.ARCHIVE_LINK;
    }
  }

  /**
   * Why a date is of no use.
   *
   * @param isMistake whether the data should be corrected, so that a fallback must not hide it
   */
  record Problem(String message, boolean isMistake) {}

  /** A value of a date property: a date, or why it is of no use, or neither, as for "n.d.". */
  private record Value(@Nullable Temporal date, @Nullable Problem problem, int rank) {}

  private record Step(Column values, DateSource source) {}

  private final Instant now;
  private final Numbering texts = new Numbering();
  private final List<Value> values = new ArrayList<>();

  // Each node's best value: by the properties that the user named, or else by kind.
  private final List<Column> byProperty;
  private final Map<DateKind, Column> byKind = new EnumMap<>(DateKind.class);

  private final Column unusable = new Column();
  private final Column containers = new Column();
  private final Column namedOwners = new Column();
  private final Ownership ownership = new Ownership();
  private List<Step> steps = List.of();

  NodeDates(int namedProperties, Instant now) {
    this.now = now;
    this.byProperty = Stream.generate(Column::new).limit(namedProperties).toList();
  }

  /** Notes a value of a well-known date property. */
  void add(int node, DateProperty property, String text) {
    add(node, column(property.kind()), property.rank(), text);
  }

  /** Notes a value of the date property that the user named in this position. */
  void add(int node, int position, String text) {
    add(node, byProperty.get(position), 0, text);
  }

  private void add(int node, Column column, int rank, String text) {
    int number = texts.add(rank + " " + text);
    if (number == values.size()) {
      values.add(read(text, rank));
    }
    Value value = values.get(number);
    int best = column.get(node);
    if (value.problem() != null) {
      if (problem(node).filter(Problem::isMistake).isEmpty()) {
        unusable.set(node, number);
      }
    } else if (value.date() != null && (best == NONE || isBetter(value, values.get(best)))) {
      column.set(node, number);
    }
  }

  private Value read(String text, int rank) {
    try {
      Temporal date = CatalogueDates.read(text, now).orElse(null);
      if (date != null && isToCome(date)) {
        return new Value(
            null, new Problem("its date, " + Words.trim(text) + ", is yet to come", true), rank);
      } else if (date != null && byProperty.isEmpty() && start(date).isBefore(START_OF_THE_WEB)) {
        return new Value(
            null,
            new Problem("its date, " + Words.trim(text) + ", is older than the web", false),
            rank);
      }
      return new Value(date, null, rank);
    } catch (IllegalArgumentException e) {
      return new Value(null, new Problem(String.valueOf(e.getMessage()), true), rank);
    }
  }

  /** A date without a zone may be ahead of UTC by 14 hours. */
  private boolean isToCome(Temporal date) {
    return start(date).isAfter(now.plus(14, ChronoUnit.HOURS));
  }

  private static boolean isBetter(Value a, Value b) {
    return a.rank() != b.rank()
        ? a.rank() < b.rank()
        : start(Objects.requireNonNull(a.date())).isBefore(start(Objects.requireNonNull(b.date())));
  }

  private static Instant start(Temporal date) {
    if (date instanceof Year year) {
      return start(year.atDay(1));
    } else if (date instanceof YearMonth month) {
      return start(month.atDay(1));
    }
    return date instanceof LocalDate day
        ? day.atStartOfDay().toInstant(ZoneOffset.UTC)
        : Instant.from(date);
  }

  void addPart(int owner, int part) {
    ownership.add(owner, part);
  }

  /**
   * Notes what a work appeared in. BIBO gives the date to a journal's issue, not to its article.
   */
  void addContainer(int work, int container) {
    containers.set(work, container);
  }

  /** Passes dates on to the parts of their nodes, once all the data has been read. */
  void finish(Nodes nodes, boolean isZoteros) {
    steps = byProperty.isEmpty() ? usualSteps(isZoteros) : namedSteps();
    Column published = column(DateKind.PUBLISHED);
    for (int node = 0; node < nodes.size(); node++) {
      int ofContainer = published.get(containers.get(node));
      if (ofContainer != NONE && published.get(node) == NONE) {
        published.set(node, ofContainer);
      }
      if (!nodes.isBlank(node)) {
        namedOwners.set(node, node);
      }
    }
    steps.forEach(step -> ownership.inherit(step.values()));
    ownership.inherit(unusable);
    ownership.inherit(namedOwners);
  }

  private List<Step> namedSteps() {
    return byProperty.stream().map(column -> new Step(column, DateSource.DATE_PROPERTY)).toList();
  }

  private List<Step> usualSteps(boolean isZoteros) {
    Step accessed = new Step(column(DateKind.ACCESSED), DateSource.ACCESS_DATE);
    Step published = new Step(column(DateKind.PUBLISHED), DateSource.PUBLICATION_DATE);
    Step created = new Step(column(DateKind.CREATED), DateSource.CREATION_DATE);
    Column submitted = column(DateKind.SUBMITTED);
    return isZoteros
        ? List.of(accessed, new Step(submitted, DateSource.ACCESS_DATE), published, created)
        : List.of(accessed, published, new Step(submitted, DateSource.CREATION_DATE), created);
  }

  private Column column(DateKind kind) {
    return byKind.computeIfAbsent(kind, unused -> new Column());
  }

  /** The date for a link, from its subject or else from what the data says of the link itself. */
  Optional<Choice> choose(int subject, int link) {
    for (Step step : steps) {
      int ofSubject = step.values().get(subject);
      int value = ofSubject != NONE ? ofSubject : step.values().get(link);
      if (value != NONE) {
        int named = namedOwner(subject);
        int owner = named != NONE && step.values().get(named) == ofSubject ? named : subject;
        Temporal date = Objects.requireNonNull(values.get(value).date());
        return Optional.of(new Choice(date, step.source(), owner));
      }
    }
    return Optional.empty();
  }

  /** Why a date that a node has is of no use; empty if it has no such date. */
  Optional<Problem> problem(int node) {
    int value = unusable.get(node);
    return value == NONE ? Optional.empty() : Optional.ofNullable(values.get(value).problem());
  }

  /**
   * The node itself if it has an IRI, else its nearest owner that has, else {@link Column#NONE}.
   */
  int namedOwner(int node) {
    return namedOwners.get(node);
  }
}
