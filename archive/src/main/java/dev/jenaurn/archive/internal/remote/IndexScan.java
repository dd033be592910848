package dev.jenaurn.archive.internal.remote;

import static dev.jenaurn.archive.internal.remote.CdxIndex.Direction.BACKWARD;
import static dev.jenaurn.archive.internal.remote.CdxIndex.Direction.FORWARD;
import static dev.jenaurn.archive.internal.remote.Seconds.ALL;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.remote.CdxIndex.Direction;
import dev.jenaurn.archive.internal.remote.CdxReader.Page;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CDX server's rows for one URL until it has shown that none is missing.
 *
 * <p>Servers cut pages without a word, so a short page proves nothing. A page proves only the time
 * between the end that it was read from and its last row. The scan keeps track of the time that is
 * not proved, and asks for it until the rows that are wanted lie in an unbroken proved run.
 */
final class IndexScan {
  /** One more than the captures that the Wayback Machine lists in a single request. */
  static final int FIRST_ROWS = 501;

  /** The most requests for the captures around an instant. */
  static final int MAX_REQUESTS = 100;

  /** Wider queries end in a gateway timeout. */
  private static final int MOST_ROWS = 10_000;

  /** The Wayback Machine is slow to read a long history, so it is asked for this much first. */
  private static final long RECENT = Duration.ofDays(30).toSeconds();

  /** An unbroken run of rows, oldest first, with those of look-alike URLs. */
  record Run(List<CdxRow> rows, boolean hasEarlier, boolean hasLater, List<Listing.Gap> gaps) {}

  /** Where a page starts. */
  private record Start(Direction direction, long second) {
    static Start of(Direction direction, Seconds range) {
      return new Start(direction, direction == FORWARD ? range.first() : range.last());
    }
  }

  private final CdxIndex index;
  private final UrlMatch url;
  private final UnreadTime unread = new UnreadTime();
  private final NavigableMap<Long, Set<CdxRow>> rows = new TreeMap<>();
  private final Set<CdxRow> readForward = new HashSet<>();
  private final Set<CdxRow> readBackward = new HashSet<>();
  private final Set<Start> emptyPages = new HashSet<>();
  private @Nullable Page firstPage;
  private int requestsLeft = MAX_REQUESTS;
  private int pageRows = FIRST_ROWS;
  private int longestPage;
  private int held;
  private long characters;

  IndexScan(CdxIndex index, UrlMatch url) {
    this.index = index;
    this.url = url;
  }

  /** Every row. */
  Run all() throws ArchiveException {
    requestsLeft = RemoteArchive.MAX_PAGES;
    return around(Instant.MIN, row -> true, 0, Integer.MAX_VALUE);
  }

  /**
   * The first page alone, if it has captures on both sides of an instant. What lies beyond its ends
   * is left open, so whoever needs that asks again.
   */
  Run briefly(Instant instant, int count) throws ArchiveException {
    firstPage = read(FORWARD, ALL, pageRows);
    long second = instant.getEpochSecond();
    if (count(ALL.first() - 1, second, row -> true) == 0
        || count(second, ALL.last(), row -> true) == 0) {
      return around(instant, row -> true, count, count);
    }
    List<CdxRow> run = between(ALL.first() - 1, ALL.last()).toList();
    return new Run(
        run, run.stream().anyMatch(CdxRow::isAccessControlled), unread.size() > 0, List.of());
  }

  /** At least so many wanted rows up to an instant and after it, as far as there are that many. */
  Run around(Instant instant, Predicate<CdxRow> wanted, int before, int after)
      throws ArchiveException {
    long second = ObjectUtils.median(ALL.first() - 1, instant.getEpochSecond(), ALL.last());
    readStart();
    Seconds gap = unread.latestUpTo(second);
    if (gap != null && index.readsOnlyForward()) {
      read(BACKWARD, new Seconds(Math.max(gap.first(), second - RECENT), second), pageRows);
      // One forward page from the last row both proves it the last and gives the rows after it.
      gap = unread.firstBeyond(second - 1);
      if (gap != null) {
        read(FORWARD, gap, pageRows);
      }
    }
    while ((gap = unread.latestUpTo(second)) != null
        && count(gap.last(), second, wanted) < before) {
      narrow(BACKWARD, gap);
    }
    long from = gap == null ? ALL.first() : gap.last() + 1;
    while ((gap = unread.firstBeyond(second)) != null
        && count(second, gap.first() - 1, wanted) < after) {
      narrow(FORWARD, new Seconds(Math.max(gap.first(), second + 1), gap.last()));
    }
    long until = gap == null ? ALL.last() : Math.max(second, gap.first() - 1);
    List<CdxRow> run = between(from - 1, until).toList();
    return new Run(run, from > ALL.first(), until < ALL.last(), embargoes(from, until));
  }

  /** Most URLs have few captures, which the first page holds. The very last row shows that. */
  private void readStart() throws ArchiveException {
    Page first = firstPage == null ? read(FORWARD, ALL, pageRows) : firstPage;
    Seconds rest = unread.firstBeyond(ALL.first());
    if (rest != null && first.count() < pageRows && !index.readsOnlyForward()) {
      read(BACKWARD, rest, rows.isEmpty() ? pageRows : 1);
    }
  }

  /** Makes an unread range smaller, from the wanted end if that shows anything. */
  private void narrow(Direction wanted, Seconds gap) throws ArchiveException {
    long unreadBefore = unread.size();
    for (Direction direction : List.of(wanted, wanted.opposite())) {
      if (emptyPages.contains(Start.of(direction, gap))) {
        continue;
      }
      Page page = read(direction, gap, pageRows);
      if (page.count() >= pageRows) {
        pageRows = Math.min(4 * pageRows, MOST_ROWS);
      }
      if (unread.size() == unreadBefore && page.count() > 0) {
        // All its rows are in one second. That is whole once its two ends meet.
        long second = page.rows().isEmpty() ? gap.first() : page.rows().get(0).second();
        read(direction.opposite(), Seconds.of(second), pageRows);
        if (unread.size() == unreadBefore) {
          throw unproved("its pages do not get past " + Instant.ofEpochSecond(second));
        }
      }
      if (unread.size() < unreadBefore) {
        return;
      }
    }
    // Nothing can be seen from either end.
    unread.remove(gap.first(), gap.last());
  }

  /** Asks for a page, keeps its rows, and notes what it proves. */
  private Page read(Direction direction, Seconds range, int limit) throws ArchiveException {
    if (requestsLeft-- == 0) {
      throw unproved("its pages are too short for so many captures");
    }
    Page page = index.page(url, direction, range, limit);
    if (showsItselfWhole(page, direction, limit)) {
      unread.remove(range.first(), range.last());
    } else if (!page.rows().isEmpty()) {
      noteProof(page, direction, range, limit);
    } else if (page.count() == 0 && limit > 1 && (range.first() < range.last())) {
      emptyPages.add(Start.of(direction, range));
    }
    longestPage = Math.max(longestPage, page.count());
    for (CdxRow row : page.rows()) {
      (direction == FORWARD ? readForward : readBackward).add(row);
      keep(row);
    }
    return page;
  }

  /** A backward page shorter than one that the server has sent before was not stopped by a cap. */
  private boolean showsItselfWhole(Page page, Direction direction, int limit) {
    return index.readsOnlyForward()
        && page.resumeKey().isEmpty()
        && page.count() < (direction == FORWARD ? limit : Math.min(limit, longestPage));
  }

  /**
   * A page may stop inside a second, which is whole only if it was also read from its other end.
   */
  private void noteProof(Page page, Direction direction, Seconds range, int limit)
      throws ArchiveException {
    LongSummaryStatistics seconds =
        page.rows().stream().mapToLong(CdxRow::second).summaryStatistics();
    Set<CdxRow> fromOtherEnd = direction == FORWARD ? readBackward : readForward;
    long far = direction == FORWARD ? seconds.getMax() : seconds.getMin();
    boolean meets =
        page.rows().stream().anyMatch(row -> row.second() == far && fromOtherEnd.contains(row));
    if (direction == FORWARD) {
      unread.remove(range.first(), Math.min(range.last(), meets ? far : far - 1));
      return;
    }
    long first = Math.max(range.first(), meets ? far : far + 1);
    if (index.readsOnlyForward()) {
      unread.remove(first, Math.min(range.last(), seconds.getMax() - 1));
      return;
    }
    boolean isCutAscending =
        page.count() == limit && page.rows().get(0).second() < seconds.getMax();
    Long latestKnown = rows.floorKey(range.last());
    if (isCutAscending || (latestKnown != null && latestKnown > seconds.getMax())) {
      throw unproved("it ignores sort=reverse");
    }
    unread.remove(first, range.last());
  }

  private void keep(CdxRow row) throws ArchiveException {
    if (rows.computeIfAbsent(row.second(), unused -> new LinkedHashSet<>()).add(row)) {
      characters += row.characters();
      if (++held > RemoteArchive.MAX_CAPTURES) {
        throw index.failure(Reason.TOO_LARGE, RemoteArchive.tooMany(url.url()));
      } else if (characters > RemoteArchive.MAX_CHARACTERS) {
        throw index.failure(
            Reason.TOO_LARGE, "the listing of " + url.url() + " is too long to hold");
      }
    }
  }

  /**
   * Where pywb applies access rules, a page of one row that comes back empty shows that the first
   * or last capture is withheld.
   */
  private List<Listing.Gap> embargoes(long from, long until) throws ArchiveException {
    List<Listing.Gap> gaps = new ArrayList<>();
    if (between(ALL.first() - 1, ALL.last()).noneMatch(CdxRow::isAccessControlled)) {
      return gaps;
    }
    Instant first = Instant.ofEpochSecond(rows.firstKey());
    Instant last = Instant.ofEpochSecond(rows.lastKey());
    if (from == ALL.first() && index.page(url, FORWARD, ALL, 1).count() == 0) {
      gaps.add(new Listing.Gap(Instant.MIN, first.minusSeconds(1), withheld("before " + first)));
    }
    if (until == ALL.last() && index.page(url, BACKWARD, ALL, 1).count() == 0) {
      gaps.add(new Listing.Gap(last.plusSeconds(1), Instant.MAX, withheld("after " + last)));
    }
    return gaps;
  }

  private ArchiveException withheld(String when) {
    return index.failure(Reason.BLOCKED, "it withholds captures of " + url.url() + " " + when);
  }

  private long count(long after, long until, Predicate<CdxRow> wanted) {
    return between(after, until).filter(row -> row.counts(url) && wanted.test(row)).count();
  }

  private Stream<CdxRow> between(long after, long until) {
    return after >= until
        ? Stream.empty()
        : rows.subMap(after, false, until, true).values().stream().flatMap(Set::stream);
  }

  private ArchiveException unproved(String why) {
    return index.failure(
        Reason.FAILED, "the listing of " + url.url() + " cannot be shown to be complete: " + why);
  }
}
