package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.History;
import dev.jenaurn.fuseki.internal.dataset.View;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.List;

/**
 * What the archives and datasets know of a URL.
 *
 * @param url in normal form
 * @param entries its captures, oldest first
 * @param failures the archives that gave no listing
 * @param names the names that the datasets locate there
 */
public record UrlRecord(
    String url,
    List<History.Entry> entries,
    List<ArchiveException> failures,
    List<Urn> names,
    View view) {
  /** Asks about an absolute URL. */
  public static UrlRecord of(String url, Sources sources, Exchange exchange)
      throws IOException, Refusal {
    String normal = Uris.normalize(url).orElse(url);
    View view = sources.view(exchange);
    List<Urn> names = sources.read(view, datasets -> datasets.namesAt(url));
    if (!sources.hasArchives()) {
      return new UrlRecord(normal, List.of(), List.of(), names, view);
    }
    History history = sources.history(url);
    return new UrlRecord(normal, history.entries(), history.failures(), names, view);
  }

  /** Whether there is neither a capture nor a name. */
  public boolean isEmpty() {
    return entries.isEmpty() && names.isEmpty();
  }

  /** Why an empty record is so. */
  public Refusal refusal() {
    return failures.isEmpty()
        ? new Refusal(404, "Unknown URL", "Nothing is archived of, or located at, " + url)
            .orChallenge(view::challenge)
        : Outcomes.refusal(failures);
  }

  /** How long an answer that rests on this record may be kept. */
  public Freshness freshness() {
    return failures.isEmpty() ? Freshness.PRIVATE : Freshness.PASSING;
  }
}
