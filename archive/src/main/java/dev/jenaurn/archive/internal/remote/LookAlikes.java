package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.internal.url.UrlMatch;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the rows under one index key tell about the redirects among them. pywb and the Wayback
 * Machine never replay a redirect that stays within a key, such as from {@code /x} to {@code /x/},
 * and serve a neighbouring capture instead.
 */
final class LookAlikes {
  static final LookAlikes NONE = new LookAlikes(List.of());

  private static final int MOST_URLS = 32;

  private final Map<List<String>, Integer> redirectsByUrlAndDigest = new HashMap<>();
  private final Set<String> targets = new LinkedHashSet<>();

  LookAlikes(List<CdxRow> rows) {
    for (CdxRow row : rows) {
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

  /** The status of a redirect or of a revisit of one, which is listed without it; else 0. */
  int redirectStatus(CdxRow row) {
    int status = row.details().status();
    if (status == 0) {
      return redirectsByUrlAndDigest.getOrDefault(key(row.url(), row.details().digest()), 0);
    }
    return status / 100 == 3 ? status : 0;
  }

  /** Where a skipped redirect from a URL must have led, if the rows leave only one choice. */
  Optional<String> onlyTargetFrom(String url) {
    UrlMatch from = UrlMatch.of(url);
    List<String> others = targets.stream().filter(target -> !from.isSame(target)).toList();
    return others.stream()
        .findFirst()
        .filter(first -> others.stream().allMatch(UrlMatch.of(first)));
  }

  private static List<String> key(String url, @Nullable String digest) {
    return List.of(url, String.valueOf(digest));
  }
}
