package dev.jenaurn.links.pin;

import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The distinct pairs of a URL and a date. A {@link Pin} is made only when it is asked for. */
final class PinTable extends AbstractList<Pin> {
  private static final Holding NOT_ASKED = new Holding.NotAsked();

  /** Past this many, failures share one message, as each has a long one of its own. */
  private static final int FAILURES_KEPT = 1000;

  private static final Holding FURTHER_FAILURE = new Holding.Unknown("An archive failed.");

  private final Nodes nodes;
  private final Numbering keys = new Numbering();
  private final Column urls = new Column();
  private final List<DateSource> sources = new ArrayList<>();
  private final List<Temporal> dates = new ArrayList<>();
  private final BitSet takesWholeDay = new BitSet();
  private final List<Holding> holdings = new ArrayList<>();
  private int failures;

  PinTable(Nodes nodes) {
    this.nodes = nodes;
  }

  /**
   * The index of a pin, which is added if it is new.
   *
   * @param wholeDay whether a capture from later on the date's day counts as well
   */
  int indexOf(int url, Temporal date, DateSource source, boolean wholeDay) {
    int index = keys.add(url + " " + date);
    if (index == dates.size()) {
      urls.add(url);
      sources.add(source);
      dates.add(date);
      takesWholeDay.set(index, wholeDay);
    }
    return index;
  }

  /** Asks the archives for every pin. */
  void ask(ArchiveQuestions archives, Progress progress) {
    try (Workers lookups = Workers.forLookups()) {
      for (int i = 0; i < size(); i++) {
        Duri name = cited(i);
        LocalDate day = takesWholeDay.get(i) ? dayOf(dates.get(i)) : null;
        lookups.inOrder(
            () -> archives.ask(name, day),
            holding -> {
              boolean further = holding instanceof Holding.Unknown && ++failures > FAILURES_KEPT;
              holdings.add(further ? FURTHER_FAILURE : holding);
              progress.update("Asking the archives", holdings.size(), size());
            });
      }
      lookups.finish();
    }
  }

  private static @Nullable LocalDate dayOf(Temporal date) {
    if (date instanceof Instant time) {
      return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
    return date instanceof LocalDate day ? day : null;
  }

  private Duri cited(int index) {
    return HumanDates.duri(nodes.iri(urls.get(index)), dates.get(index));
  }

  DateSource source(int index) {
    return sources.get(index);
  }

  @Override
  public Pin get(int index) {
    Objects.checkIndex(index, size());
    return new Pin(
        cited(index), source(index), holdings.isEmpty() ? NOT_ASKED : holdings.get(index));
  }

  @Override
  public int size() {
    return dates.size();
  }
}
