package dev.jenaurn.archive.internal.remote;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.archive.internal.http.Deadline;
import dev.jenaurn.archive.internal.remote.CdxReader.Page;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.text.Percent;
import dev.jenaurn.internal.text.Timestamps;
import java.io.IOException;
import java.io.Reader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An archive with a CDX server. Most URLs have few captures, and one request lists them all. For
 * the others, it asks for the rows on each side of the instant.
 */
abstract class CdxArchive implements RemoteArchive {
  /** The rows asked for at first. */
  static final int FIRST_ROWS = 500;

  private static final int SIDE_ROWS = 50;

  private final ArchiveClient http;
  private final Cache<String, Boolean> muchCaptured =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(1 << 20)
          .<String, Boolean>weigher((url, unused) -> 128 + url.length())
          .build();

  /** Rows that count, oldest first, and whether the index has more beyond them. */
  record Rows(List<CdxRow> rows, boolean more) {}

  CdxArchive(ArchiveClient http) {
    this.http = http;
  }

  /** The address of a query for the given {@code url=…} parameters. */
  abstract String query(String parameters);

  /** The parameters that ask for the last rows, in either order. */
  abstract String last(int rows);

  abstract Capture capture(CdxRow row);

  /** The parameters that ask for the first rows, or those after a resume key. */
  String first(int rows, String resumeKey) {
    return "&limit=" + rows;
  }

  /** Whether a reply other than 200 says that there are no captures. */
  boolean meansNone(ArchiveReply reply) {
    return false;
  }

  final ArchiveClient http() {
    return http;
  }

  @Override
  public final String name() {
    return http.archive();
  }

  @Override
  public final List<Capture> captures(String url) throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    Rows all = fromStart(match, "", MAX_CAPTURES + 1, http.deadline());
    if (all.more()) {
      throw RemoteArchive.tooMany(http, url);
    }
    return captures(all.rows());
  }

  @Override
  public final Listing list(String url, Instant instant, int count) throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    Deadline deadline = http.deadline();
    if (muchCaptured.getIfPresent(url) == null) {
      Rows start = fromStart(match, "", FIRST_ROWS, deadline);
      Listing listing = new Listing(captures(start.rows()), false, start.more());
      if (!start.more() || listing.captures().size() - listing.countUpTo(instant) >= count) {
        return listing;
      }
      muchCaptured.put(url, true);
    }
    Rows before = upTo(match, instant, row -> true, count, deadline);
    Rows after = after(match, instant, count, deadline);
    List<CdxRow> rows = new ArrayList<>(before.rows());
    rows.addAll(after.rows());
    return new Listing(captures(rows), before.more(), after.more());
  }

  /** At least the last {@code count} wanted rows up to an instant, if there are that many. */
  final Rows upTo(
      UrlMatch url, Instant instant, Predicate<CdxRow> wanted, int count, Deadline deadline)
      throws ArchiveException {
    String to = "&to=" + Timestamps.format(instant);
    Predicate<CdxRow> fits = wanted.and(row -> !row.time().isAfter(instant));
    for (int limit = Math.max(SIDE_ROWS, 2 * count); ; limit = more(limit, url)) {
      Page page = page(url, to + last(limit), MAX_CHARACTERS, deadline);
      Rows rows = new Rows(counting(page.rows(), url, fits), page.count() >= limit);
      if (!rows.more() || rows.rows().size() >= count) {
        return rows;
      }
    }
  }

  private Rows after(UrlMatch url, Instant instant, int count, Deadline deadline)
      throws ArchiveException {
    String from = "&from=" + Timestamps.format(instant.plusSeconds(1));
    for (int limit = Math.max(SIDE_ROWS, 2 * count); ; limit = more(limit, url)) {
      Rows page = fromStart(url, from, limit, deadline);
      List<CdxRow> rows = page.rows().stream().filter(row -> row.time().isAfter(instant)).toList();
      if (!page.more() || rows.size() >= count) {
        return new Rows(rows, page.more());
      }
    }
  }

  /** Look-alike URLs and repeated rows can fill a page, so a larger one is asked for. */
  private int more(int limit, UrlMatch url) throws ArchiveException {
    if (limit >= MAX_CAPTURES) {
      throw RemoteArchive.tooMany(http, url.url());
    }
    return Math.min(limit * 16, MAX_CAPTURES);
  }

  private Rows fromStart(UrlMatch url, String range, int limit, Deadline deadline)
      throws ArchiveException {
    List<CdxRow> rows = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    String key = "";
    int count = 0;
    int room = MAX_CHARACTERS;
    while (true) {
      String parameters = first(limit - count, key);
      Page page = page(url, range + parameters, room, deadline);
      room -= page.characters();
      rows.addAll(page.rows());
      count += page.count();
      key = page.resumeKey();
      if (count >= limit || key.isEmpty()) {
        return new Rows(counting(rows, url, row -> true), count >= limit);
      }
      if (!keys.add(key) || keys.size() >= MAX_PAGES || room < 0) {
        throw http.failure(Reason.FAILED, "the index's pages for " + url.url() + " do not end");
      }
    }
  }

  private Page page(UrlMatch url, String parameters, int room, Deadline deadline)
      throws ArchiveException {
    // A star at either end would make it a search for a prefix or a domain.
    String exact = url.url().contains("*") ? "&matchType=exact" : "";
    String address = query("url=" + Percent.component(url.url()) + exact + parameters);
    try (ArchiveReply reply = http.follow(address, Map.of(), deadline)) {
      if (reply.status() != 200 || reply.isMemento()) {
        if (meansNone(reply)) {
          return new Page(List.of(), 0, "", 0);
        }
        throw reply.refusal("a listing");
      }
      try (Reader text = reply.listing()) {
        return CdxReader.read(text, MAX_CAPTURES + 1, room);
      } catch (IOException e) {
        throw reply.failure(e);
      }
    }
  }

  private static List<CdxRow> counting(List<CdxRow> rows, UrlMatch url, Predicate<CdxRow> wanted) {
    return rows.stream()
        .filter(row -> url.test(row.url()) && wanted.test(row))
        .distinct()
        .sorted(Comparator.comparing(CdxRow::time))
        .toList();
  }

  /** Of rows that differ only in where they are stored, a replay cannot tell which it gets. */
  private List<Capture> captures(List<CdxRow> rows) {
    Set<List<Object>> seen = new HashSet<>();
    return rows.stream()
        .map(this::capture)
        .filter(capture -> seen.add(List.of(capture, capture.status())))
        .toList();
  }
}
