package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * A run of the captures that one archive has of a URL, oldest first. It leaves out none between its
 * first and its last, except where a {@link Gap} says so.
 *
 * @param hasEarlier whether the archive may have more before the first
 * @param hasLater whether it may have more after the last
 */
public record Listing(
    List<Capture> captures, boolean hasEarlier, boolean hasLater, List<Gap> gaps) {
  /**
   * A time for which the archive may have captures that it does not list, as under an embargo. An
   * answer that such a capture could change has the cause among its failures.
   *
   * @param from the first instant of that time
   * @param until the last
   */
  public record Gap(Instant from, Instant until, ArchiveException cause) {}

  /** A run with no gap. */
  public Listing(List<Capture> captures, boolean hasEarlier, boolean hasLater) {
    this(captures, hasEarlier, hasLater, List.of());
  }

  /** All that the archive has. */
  public static Listing whole(List<Capture> captures) {
    return new Listing(captures, false, false);
  }

  /** What an archive gave when it was asked for {@code count} captures on each side. */
  static Listing around(List<Capture> captures, Instant instant, int count) {
    int upTo = whole(captures).countUpTo(instant);
    return new Listing(captures, upTo >= count, captures.size() - upTo >= count);
  }

  /** Those of some captures that count for a URL, oldest first. */
  static List<Capture> of(String url, List<Capture> captures) {
    UrlMatch match = UrlMatch.of(url);
    return captures.stream()
        .filter(capture -> match.test(capture.url()))
        .sorted(Comparator.comparing(Capture::time))
        .toList();
  }

  /** The captures of several archives, each of which reaches equally far from one instant. */
  static Listing merge(List<Listing> listings) {
    return new Listing(
        listings.stream()
            .flatMap(each -> each.captures.stream())
            .sorted(Comparator.comparing(Capture::time))
            .toList(),
        listings.stream().anyMatch(Listing::hasEarlier),
        listings.stream().anyMatch(Listing::hasLater),
        listings.stream().flatMap(each -> each.gaps.stream()).toList());
  }

  /** Whether the run is all that the archive lists. */
  public boolean isWhole() {
    return !hasEarlier && !hasLater;
  }

  /** Whether it has {@code count} captures on each side of an instant, or all that there are. */
  boolean reaches(Instant instant, int count) {
    int upTo = countUpTo(instant);
    return (!hasEarlier || upTo >= count) && (!hasLater || captures.size() - upTo >= count);
  }

  /** How many of the captures are not later than an instant. */
  public int countUpTo(Instant instant) {
    int low = 0;
    int high = captures.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (captures.get(middle).time().isAfter(instant)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The {@code count} captures on each side of an instant, and any that share their times. */
  public Listing trim(Instant instant, int count) {
    int upTo = countUpTo(instant);
    int from = Math.max(0, upTo - count);
    int to = (int) Math.min(captures.size(), (long) upTo + count);
    while (from > 0 && sharesTime(from)) {
      from--;
    }
    while (to < captures.size() && sharesTime(to)) {
      to++;
    }
    return new Listing(
        List.copyOf(captures.subList(from, to)),
        hasEarlier || from > 0,
        hasLater || to < captures.size(),
        gaps);
  }

  private boolean sharesTime(int index) {
    return captures.get(index).time().equals(captures.get(index - 1).time());
  }
}
