package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.internal.url.UrlMatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the rows under one index key tell about each other. pywb and the Wayback Machine never
 * replay a redirect that stays within a key, such as from {@code /x} to {@code /x/}, and serve a
 * neighbouring capture instead.
 */
final class LookAlikes {

  private static final int MOST_URLS = 32;

  private final Map<List<String>, Integer> redirectsByUrlAndDigest = new HashMap<>();
  private final Set<String> targets = new LinkedHashSet<>();

  private final Map<List<String>, List<String>> digestsByUrlAndTime = new HashMap<>();
  private final Map<String, CdxRow> firstByDigest = new HashMap<>();

  /**
   * A row, and what the others tell of it.
   *
   * @param redirectStatus that of a redirect or of a revisit of one, listed without it; else 0
   * @param onlyTarget where a skipped redirect must have led, if the rows leave only one choice
   * @param digests those of all pages that are listed for its URL and second
   * @param original the first row with its digest that is no revisit
   */
  record Entry(
      CdxRow row,
      int redirectStatus,
      Optional<String> onlyTarget,
      List<String> digests,
      Optional<CdxRow> original) {}

  LookAlikes(List<CdxRow> rows) {
    for (CdxRow row : rows) {
      String digest = row.details().digest();
      if (digest != null && row.kind() != CdxRow.Kind.NO_CAPTURE) {
        if (row.details().status() < 300) {
          digestsByUrlAndTime
              .computeIfAbsent(key(row.url(), row.time()), key -> new ArrayList<>(1))
              .add(digest);
        }
        if (row.kind() != CdxRow.Kind.REVISIT) {
          firstByDigest.putIfAbsent(digest, row);
        }
      }
      if (row.details().status() / 100 == 3) {
        redirectsByUrlAndDigest.put(key(row.url(), row.details().digest()), row.details().status());
      }
    }
    for (CdxRow row : rows) {
      if (targets.size() < MOST_URLS
          && row.kind() != CdxRow.Kind.NO_CAPTURE
          && redirectStatus(row) == 0) {
        targets.add(row.url());
      }
    }
  }

  Entry entry(CdxRow row) {
    int status = redirectStatus(row);
    return new Entry(
        row,
        status,
        status == 0 ? Optional.empty() : onlyTargetFrom(row.url()),
        digestsByUrlAndTime.getOrDefault(key(row.url(), row.time()), List.of()),
        row.details().optionalDigest().map(firstByDigest::get));
  }

  private int redirectStatus(CdxRow row) {
    int status = row.details().status();
    if (status == 0) {
      return redirectsByUrlAndDigest.getOrDefault(key(row.url(), row.details().digest()), 0);
    }
    return status / 100 == 3 ? status : 0;
  }

  private Optional<String> onlyTargetFrom(String url) {
    UrlMatch from = UrlMatch.of(url);
    List<String> others = targets.stream().filter(target -> !from.isSame(target)).toList();
    return others.stream()
        .findFirst()
        .filter(first -> others.stream().allMatch(UrlMatch.of(first)));
  }

  private static List<String> key(String url, @Nullable Object detail) {
    return List.of(url, String.valueOf(detail));
  }
}
