package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.name.Duri;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The captures that count for one URL, across all archives. Immutable. */
public final class History {
  /** How a capture's content stands to that of the capture before it, going by their digests. */
  public enum Change {
    /** No earlier capture has content. */
    FIRST,
    /** The content is another. */
    CHANGED,
    /** The content is the same. */
    SAME,
    /** There are no digests to compare, or the capture is an archived error such as a 503. */
    UNKNOWN
  }

  /** A capture, and whether the content changed there. */
  public record Entry(Capture capture, Change change) {
    /** The duri of the capture's URL and time, which is converted to TAI. */
    public Duri name() {
      return Duri.of(capture.url(), capture.time());
    }
  }

  private final String url;
  private final List<Capture> captures;
  private final List<Entry> entries;
  private final List<ArchiveException> failures;
  private final boolean hasEarlier;
  private final boolean hasLater;

  History(String url, Listing listing, List<ArchiveException> failures) {
    this.url = url;
    this.captures = List.copyOf(listing.captures());
    this.hasEarlier = listing.hasEarlier();
    this.hasLater = listing.hasLater();
    this.entries = compare(captures, hasEarlier);
    this.failures = List.copyOf(failures);
  }

  /** The URL that was looked up, in normal form and without a fragment. */
  public String url() {
    return url;
  }

  /**
   * All captures, oldest first, with archived redirects and errors. One that several archives hold
   * is listed once for each.
   */
  public List<Capture> captures() {
    return captures;
  }

  /** Whether there may be captures before the first here. False for a whole history. */
  public boolean hasEarlier() {
    return hasEarlier;
  }

  /** Whether there may be captures after the last here. False for a whole history. */
  public boolean hasLater() {
    return hasLater;
  }

  /** The same captures, each with whether the content changed. */
  public List<Entry> entries() {
    return entries;
  }

  /** The first capture, and each later one whose content is known to differ from the one before. */
  public List<Capture> changes() {
    return entries.stream()
        .filter(entry -> entry.change() == Change.FIRST || entry.change() == Change.CHANGED)
        .map(Entry::capture)
        .toList();
  }

  /**
   * The archives that gave no listing, or withhold some of it. Unless this is empty, captures may
   * be missing.
   */
  public List<ArchiveException> failures() {
    return failures;
  }

  /**
   * A redirect from another spelling of the URL is compared with that spelling's redirects alone,
   * or a site that sends http to https would seem to change with every capture.
   */
  private static List<Entry> compare(List<Capture> captures, boolean hasEarlier) {
    List<Entry> entries = new ArrayList<>();
    Map<String, Capture> redirects = new HashMap<>();
    Capture last = null;
    for (Capture capture : captures) {
      if (Statuses.isListedAsYielding(capture)) {
        entries.add(new Entry(capture, Change.UNKNOWN));
        continue;
      }
      Capture redirect = redirects.get(capture.url());
      boolean repeats = redirect != null && compare(redirect, capture) == Change.SAME;
      if (repeats || Statuses.isListedAsRedirect(capture)) {
        redirects.putIfAbsent(capture.url(), capture);
        if (last != null && !UrlMatch.of(last.url()).isSame(capture.url())) {
          entries.add(new Entry(capture, repeats ? Change.SAME : Change.UNKNOWN));
          continue;
        }
      }
      entries.add(
          new Entry(capture, last == null && hasEarlier ? Change.UNKNOWN : compare(last, capture)));
      if (last == null || capture.digest().isPresent()) {
        last = capture;
      }
    }
    return List.copyOf(entries);
  }

  private static Change compare(@Nullable Capture earlier, Capture later) {
    if (earlier == null) {
      return Change.FIRST;
    }
    if (earlier.status().isPresent()
        && later.status().isPresent()
        && earlier.status().getAsInt() / 100 != later.status().getAsInt() / 100) {
      return Change.CHANGED;
    }
    Optional<String> before = earlier.digest().flatMap(Digests::normalize);
    Optional<String> after = later.digest().flatMap(Digests::normalize);
    if (before.isEmpty() || after.isEmpty() || !Digests.areComparable(before.get(), after.get())) {
      return Change.UNKNOWN;
    }
    return before.equals(after) ? Change.SAME : Change.CHANGED;
  }
}
