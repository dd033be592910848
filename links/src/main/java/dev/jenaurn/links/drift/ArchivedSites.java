package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The archives as of a date. */
record ArchivedSites(Resolver resolver, Instant date, DocumentReader reader) implements LaterWeb {
  @Override
  public SeenPage get(String url, Map<String, String> headers, @Nullable String referrer) {
    Resolution later;
    try {
      later = resolver.resolve(Duri.of(url, date));
    } catch (IllegalArgumentException e) {
      return SeenPage.without(String.valueOf(e.getMessage()), null, false);
    }
    if (later instanceof Resolution.Gone gone) {
      String answer =
          "the site answered %d at %s"
              .formatted(gone.capture().status().orElse(404), gone.capture().time());
      return SeenPage.without(answer, Version.of(gone), true);
    }
    return later instanceof Resolution.Found found
        ? SeenPage.of(found, reader)
        : SeenPage.without(later.message(), null, false);
  }
}
