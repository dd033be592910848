package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the record that holds the body of a revisit, in any of some archives. */
record RevisitResolver(List<LocalArchive> archives) {
  /** How many revisits may point at each other before one points at the body. */
  static final int MAX_HOPS = 10;

  Optional<LocalCapture> of(RecordSummary revisit) throws ArchiveException {
    RecordSummary entry = revisit;
    for (int hop = 0; hop < MAX_HOPS; hop++) {
      Optional<LocalCapture> found = pointedAt(entry);
      if (found.isEmpty() || !found.get().entry().needsOriginal()) {
        return found;
      }
      entry = found.get().entry();
    }
    return Optional.empty();
  }

  /**
   * Tries the revisit's pointers, the cheapest first. The previous capture is assumed only if there
   * is no pointer at all.
   */
  private Optional<LocalCapture> pointedAt(RecordSummary revisit) throws ArchiveException {
    RecordSummary.Revisit to = Objects.requireNonNull(revisit.revisit());
    String url = to.url() == null ? revisit.url() : to.url();
    Instant time = to.time();
    String digest = revisit.digest();
    String id = to.id();
    if (time == null && digest == null && id == null) {
      return previous(revisit, url);
    }
    Optional<LocalCapture> found = time == null ? Optional.empty() : byDate(revisit, url, time, id);
    if (found.isPresent() && found.get().entry().damage() == null) {
      return found;
    }
    return byDigestOrId(revisit, url, digest, id).or(() -> found);
  }

  /** A sound record with the revisit's digest or with the id that it names. */
  private Optional<LocalCapture> byDigestOrId(
      RecordSummary revisit, String url, @Nullable String digest, @Nullable String id)
      throws ArchiveException {
    if (digest == null && id == null) {
      return Optional.empty();
    }
    Predicate<CdxLine> named =
        line ->
            line.entry().damage() == null
                && mayHoldBodyOf(revisit, line.entry())
                && ((digest != null && digest.equals(line.entry().digest()))
                    || (id != null && id.equals(line.entry().id())));
    Optional<LocalCapture> found = first(index -> index.around(url, revisit.time(), 1, 0, named));
    if (found.isEmpty() && digest != null) {
      found = first(index -> anywhere(index, "digest", digest, named));
    }
    if (found.isEmpty() && id != null) {
      found = first(index -> anywhere(index, "id", id, named));
    }
    return found;
  }

  /** Several records may share a second. They must be told apart, or have the same body. */
  private Optional<LocalCapture> byDate(
      RecordSummary revisit, String url, Instant time, @Nullable String id)
      throws ArchiveException {
    List<LocalCapture> found = all(index -> index.at(url, time));
    found.removeIf(c -> !isSameUrl(c.url(), url) || !mayHoldBodyOf(revisit, c.entry()));
    prefer(found, c -> !c.entry().needsOriginal());
    prefer(found, c -> c.entry().damage() == null);
    prefer(found, c -> id != null && id.equals(c.entry().id()));
    prefer(found, c -> c.time().equals(time));
    boolean alike = found.stream().map(c -> c.entry().digest()).distinct().count() == 1;
    return alike ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** The last capture of the URL that the site can have meant by "not modified". */
  private Optional<LocalCapture> previous(RecordSummary revisit, String url)
      throws ArchiveException {
    int status = revisit.status() == 0 ? 200 : revisit.status();
    Predicate<CdxLine> earlier =
        line ->
            (line.entry().status() == status || isUnreadable(line.entry()))
                && isSameUrl(line.entry().url(), url)
                && !line.entry().time().isAfter(revisit.time())
                && (line.entry().revisit() == null
                    || (line.entry().digest() != null && !line.entry().equals(revisit)));
    return all(index -> index.around(url, revisit.time(), 1, 0, earlier)).stream()
        .max(Comparator.comparing(LocalCapture::time));
  }

  /** A record whose HTTP head is lost may have been the version that the site meant. */
  private static boolean isUnreadable(RecordSummary entry) {
    return entry.damage() != null && entry.status() == 0;
  }

  /** Digests of one algorithm must agree. Only a revisit that has none may lead to another. */
  private static boolean mayHoldBodyOf(RecordSummary revisit, RecordSummary other) {
    String digest = revisit.digest();
    String held = other.digest();
    if (digest == null) {
      return !other.equals(revisit);
    }
    return !other.needsOriginal()
        && (held == null || digest.equals(held) || !Digests.areComparable(digest, held));
  }

  private static boolean isSameUrl(String one, String other) {
    return one.equals(other) || UrlMatch.normalize(one).equals(UrlMatch.normalize(other));
  }

  private static List<CdxLine> anywhere(
      Index index, String field, String value, Predicate<CdxLine> wanted) {
    return index.segments().stream()
        .flatMap(segment -> segment.originalWith(field, value).stream())
        .filter(wanted)
        .toList();
  }

  private static void prefer(List<LocalCapture> captures, Predicate<LocalCapture> better) {
    if (captures.stream().anyMatch(better)) {
      captures.removeIf(better.negate());
    }
  }

  private Optional<LocalCapture> first(Function<Index, List<CdxLine>> query)
      throws ArchiveException {
    return all(query).stream().findFirst();
  }

  private List<LocalCapture> all(Function<Index, List<CdxLine>> query) throws ArchiveException {
    List<LocalCapture> found = new ArrayList<>();
    for (LocalArchive archive : archives) {
      found.addAll(archive.select(query));
    }
    return found;
  }
}
