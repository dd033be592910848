package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.archive.internal.remote.CdxReader.Page;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.Percent;
import java.io.IOException;
import java.io.Reader;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An archive with a CDX server. An {@link IndexScan} decides what it is asked. */
abstract class CdxArchive implements RemoteArchive, CdxIndex {
  private final ArchiveClient http;

  /** The bounds that the server has been seen to include, as in {@code BACKWARD to}. */
  private final Set<String> includedBounds = ConcurrentHashMap.newKeySet();

  CdxArchive(ArchiveClient http) {
    this.http = http;
  }

  /** The address of a query for the given {@code url=…} parameters. */
  abstract String query(String parameters);

  abstract Capture capture(LookAlikes.Entry entry);

  /** The parameters that ask for some rows from one end. pywb gives none for a negative limit. */
  String limit(Direction direction, int rows) {
    return (direction == Direction.BACKWARD ? "&sort=reverse" : "") + "&limit=" + rows;
  }

  /** Whether a reply other than 200 says that there are no captures. */
  boolean meansNone(ArchiveReply reply) {
    return false;
  }

  @Override
  public boolean readsOnlyForward() {
    return false;
  }

  @Override
  public final ArchiveClient http() {
    return http;
  }

  @Override
  public final ArchiveException failure(Reason reason, String message) {
    return http.failure(reason, message);
  }

  @Override
  public final Listing list(String url) throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    return listing(match, new IndexScan(this, match).all());
  }

  @Override
  public final Listing list(String url, Instant instant, int count) throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    return listing(match, new IndexScan(this, match).around(instant, row -> true, count, count));
  }

  @Override
  public final Listing listBriefly(String url, Instant instant, int count) throws ArchiveException {
    UrlMatch match = UrlMatch.of(url);
    return listing(match, new IndexScan(this, match).briefly(instant, count));
  }

  /**
   * OutbackCDX leaves out the rows at {@code to} when it reads backward. So a bound is put a second
   * further out, until a row in that second has shown that there is no need.
   */
  @Override
  public final Page page(UrlMatch url, Direction direction, Seconds range, int limit)
      throws ArchiveException {
    String from = direction + " from";
    String to = direction + " to";
    Seconds asked = range.wider(!includedBounds.contains(from), !includedBounds.contains(to));
    Page page = request(url, direction, asked, limit);
    LongSummaryStatistics seconds =
        page.rows().stream().mapToLong(CdxRow::second).summaryStatistics();
    boolean hasEarlier = asked.first() < range.first() && seconds.getMin() == asked.first();
    boolean hasLater = asked.last() > range.last() && seconds.getMax() == asked.last();
    if (hasEarlier) {
      includedBounds.add(from);
    }
    if (hasLater) {
      includedBounds.add(to);
    }
    boolean isSpentOutside =
        direction == Direction.FORWARD
            ? hasEarlier && seconds.getMax() <= range.first()
            : hasLater && seconds.getMin() >= range.last();
    return isSpentOutside ? page(url, direction, range, limit) : page;
  }

  /** Each request has the whole timeout, as one to the Wayback Machine can take 20 seconds. */
  private Page request(UrlMatch url, Direction direction, Seconds range, int limit)
      throws ArchiveException {
    // A star at either end would make it a search for a prefix or a domain.
    String exact = url.url().contains("*") ? "&matchType=exact" : "";
    String address =
        query(
            "url="
                + Percent.component(url.url())
                + exact
                + range.parameters()
                + limit(direction, limit));
    try (ArchiveReply reply = http.follow(address, Map.of(), http.deadline())) {
      if (reply.status() != 200 || reply.isMemento()) {
        if (meansNone(reply)) {
          return new Page(List.of(), 0, "");
        }
        throw reply.refusal("a listing");
      }
      try (Reader text = reply.listing()) {
        Page page = CdxReader.read(text, MAX_CAPTURES + 1, MAX_CHARACTERS);
        List<CdxRow> rows =
            page.rows().stream().map(row -> row.at(url.ungarble(row.url()))).toList();
        return new Page(rows, page.count(), page.resumeKey());
      } catch (IOException e) {
        throw reply.failure(e);
      }
    }
  }

  /** Of rows that differ only in where they are stored, a replay cannot tell which it gets. */
  private Listing listing(UrlMatch url, IndexScan.Run run) {
    LookAlikes lookAlikes = new LookAlikes(run.rows());
    Set<List<Object>> seen = new HashSet<>();
    List<Capture> captures =
        run.rows().stream()
            .filter(row -> row.counts(url))
            .map(row -> capture(lookAlikes.entry(row)))
            .filter(capture -> seen.add(List.of(capture, capture.status())))
            .toList();
    return new Listing(captures, run.hasEarlier(), run.hasLater(), run.gaps());
  }
}
