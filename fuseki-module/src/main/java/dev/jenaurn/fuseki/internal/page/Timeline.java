package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.History.Change;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A URL's captures as a picture and as a table, each of bounded size however many there are. */
final class Timeline {
  /** Captures closer than one part in so many of the width share a mark. */
  private static final int MOST_MARKS = 200;

  private static final int ROWS_FOR_A_NAME = 9;
  private static final int ROWS_FOR_A_URL = 100;

  private final List<History.Entry> entries;
  private final @Nullable DatedName name;
  private final int chosen;
  private final PageModel model;
  private final Axis axis;

  private Timeline(
      List<History.Entry> entries, @Nullable DatedName name, int chosen, PageModel model) {
    this.entries = entries;
    this.name = name;
    this.chosen = chosen;
    this.model = model;
    List<Instant> ends = new ArrayList<>(List.of(timeOf(0), timeOf(entries.size() - 1)));
    if (name != null) {
      ends.add(name.instant());
    }
    axis = new Axis(Collections.min(ends), Collections.max(ends));
  }

  /** Empty when there are no captures. A name marks its instant, and the capture chosen for it. */
  static Optional<Fields> of(
      String url,
      List<History.Entry> entries,
      boolean hasMore,
      @Nullable DatedName name,
      @Nullable Capture chosen,
      PageModel model) {
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Timeline(entries, name, indexOf(chosen, entries), model)
            .fields(hasMore)
            .and("all", model.addresses().page(url))
            .and("timeMap", model.addresses().of("timemap", url)));
  }

  private Fields fields(boolean hasMore) {
    List<Integer> marked = marked();
    long changes = entries.stream().filter(entry -> entry.change() == Change.CHANGED).count();
    String which = name == null ? " (the newest only)" : " (around this date only)";
    int rows = Math.min(entries.size(), name == null ? ROWS_FOR_A_URL : ROWS_FOR_A_NAME);
    int middle = name == null ? entries.size() : Math.max(chosen, 0);
    int from = Math.max(0, Math.min(middle - rows / 2, entries.size() - rows));
    return Fields.of(
            "summary",
            Words.count(entries.size(), "capture")
                + ", "
                + Words.count(changes, "change")
                + (hasMore ? which : ""))
        .and("ticks", axis.ticks())
        .and("bands", bands(marked))
        .and("marks", marked.stream().map(this::capture).toList())
        .and("instant", Optional.ofNullable(name).map(this::instant))
        .and("hasGone", marked.stream().anyMatch(i -> startsVersion(i) && isError(i)))
        .and("earlier", earlierVersion().map(this::capture))
        .and("later", laterVersion().map(this::capture))
        .and("hasChosen", chosen >= 0)
        .and("rows", IntStream.range(from, from + rows).mapToObj(this::capture).toList())
        .and("isPartial", hasMore || rows < entries.size())
        .and("isForName", name != null);
  }

  /** Where the version before the chosen capture's began. */
  private Optional<Integer> earlierVersion() {
    return Stream.iterate(chosen, i -> i >= 0, i -> i - 1)
        .filter(this::startsVersion)
        .skip(1)
        .findFirst();
  }

  private Optional<Integer> laterVersion() {
    return Stream.iterate(chosen + 1, i -> chosen >= 0 && i < entries.size(), i -> i + 1)
        .filter(this::startsVersion)
        .findFirst();
  }

  /** Of the captures that fall on one spot, the chosen one is marked, or else a change. */
  private List<Integer> marked() {
    Comparator<Integer> weight =
        Comparator.<Integer, Boolean>comparing(i -> i == chosen).thenComparing(this::startsVersion);
    Map<Long, Integer> spots = new TreeMap<>();
    for (int i = 0; i < entries.size(); i++) {
      long spot = Math.round(axis.position(timeOf(i)) * MOST_MARKS / 100);
      spots.merge(spot, i, BinaryOperator.maxBy(weight));
    }
    return List.copyOf(spots.values());
  }

  /** One band for each version, which lasts until the next is seen. */
  private List<Fields> bands(List<Integer> marked) {
    List<Integer> starts =
        marked.stream().filter(i -> startsVersion(i) || i.equals(marked.get(0))).toList();
    List<Fields> bands = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      double from = axis.position(timeOf(starts.get(i)));
      double to = i + 1 < starts.size() ? axis.position(timeOf(starts.get(i + 1))) : 100;
      bands.add(
          Fields.of("x", Axis.percent(from))
              .and("width", Axis.percent(to - from))
              .and("shade", isError(starts.get(i)) ? "gone" : "v" + i % 2));
    }
    return bands;
  }

  private Fields instant(DatedName dated) {
    double at = axis.position(dated.instant());
    return Fields.of("x", Axis.percent(at))
        .and("anchor", anchorAt(at))
        .and("text", PageDates.dateOf(dated));
  }

  /** Keeps a label near an edge inside the picture. */
  private static String anchorAt(double position) {
    if (position < 20) {
      return "start";
    }
    return position > 80 ? "end" : "middle";
  }

  private Fields capture(int index) {
    History.Entry entry = entries.get(index);
    Capture capture = entry.capture();
    int status = capture.status().orElse(200);
    String content =
        switch (entry.change()) {
          case FIRST -> "first seen";
          case CHANGED -> "changed";
          case SAME -> "unchanged";
          case UNKNOWN -> "not compared";
        };
    return Fields.of("x", Axis.percent(axis.position(capture.time())))
        .and("day", PageDates.shortDay(capture.time()))
        .and("clock", PageDates.clock(capture.time()))
        .and("content", content)
        .and("status", status == 200 ? null : (status / 100 == 3 ? "redirect " : "") + status)
        .and("archive", PublicMessages.archive(capture))
        .and("isChange", startsVersion(index))
        .and("isChosen", index == chosen)
        .and("changed", whatChanged(index))
        .and("href", pageOf(capture).orElseGet(() -> model.addresses().mementoOf(capture)));
  }

  private Optional<String> pageOf(Capture capture) {
    return RouteUrls.nameOf(capture)
        .map(duri -> model.addresses().page(name instanceof Tdb ? duri.toTdb() : duri));
  }

  /** The page that compares a changed capture with the last one before it that was no error. */
  private Optional<String> whatChanged(int index) {
    if (entries.get(index).change() != Change.CHANGED || isError(index)) {
      return Optional.empty();
    }
    return Stream.iterate(index - 1, i -> i >= 0, i -> i - 1)
        .filter(i -> !isError(i))
        .findFirst()
        .flatMap(
            i ->
                pageOf(entries.get(index).capture())
                    .map(page -> page + "&since=" + timeOf(i) + "#change"));
  }

  private boolean startsVersion(int index) {
    Change change = entries.get(index).change();
    return change == Change.FIRST || change == Change.CHANGED;
  }

  private boolean isError(int index) {
    return entries.get(index).capture().status().orElse(200) >= 400;
  }

  private Instant timeOf(int index) {
    return entries.get(index).capture().time();
  }

  /** A remote archive's replay and its listing give different objects for one capture. */
  private static int indexOf(@Nullable Capture chosen, List<History.Entry> entries) {
    int sameSecond = -1;
    for (int i = 0; chosen != null && i < entries.size(); i++) {
      Capture listed = entries.get(i).capture();
      if (listed.equals(chosen)) {
        return i;
      }
      if (listed.time().getEpochSecond() == chosen.time().getEpochSecond()) {
        sameSecond = i;
      }
    }
    return sameSecond;
  }
}
