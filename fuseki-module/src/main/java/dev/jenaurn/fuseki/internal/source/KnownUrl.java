package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.History;
import dev.jenaurn.fuseki.internal.dataset.CallerView;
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
 * @param hasEarlier whether older captures may have been left out
 * @param failures the archives that gave no listing
 * @param names the names that the datasets locate there
 */
public record KnownUrl(
    String url,
    List<History.Entry> entries,
    boolean hasEarlier,
    List<ArchiveException> failures,
    List<Urn> names,
    CallerView view) {
  /** How many captures {@link #withNewest} lists. */
  public static final int NEWEST = 10_000;

  /** Asks about an absolute URL, with all its captures. */
  public static KnownUrl withAll(String url, Backend backend, Exchange exchange)
      throws IOException, Refusal {
    return of(url, backend, exchange, () -> backend.history(url));
  }

  /** Asks about an absolute URL, with only its newest captures. */
  public static KnownUrl withNewest(String url, Backend backend, Exchange exchange)
      throws IOException, Refusal {
    return of(url, backend, exchange, () -> backend.newest(url, NEWEST));
  }

  private static KnownUrl of(
      String url, Backend backend, Exchange exchange, ConcurrencyLimit.Work<History> listing)
      throws IOException, Refusal {
    String normal = Uris.normalize(url).orElse(url);
    CallerView view = backend.view(exchange);
    List<Urn> names = backend.read(view, datasets -> datasets.namesAt(url));
    if (!backend.hasArchives()) {
      return new KnownUrl(normal, List.of(), false, List.of(), names, view);
    }
    History history = listing.run();
    return new KnownUrl(
        normal, history.entries(), history.hasEarlier(), history.failures(), names, view);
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
        : HttpOutcomes.refusal(failures);
  }

  /** How long an answer that rests on this record may be kept. */
  public Freshness freshness() {
    return failures.isEmpty() ? Freshness.PRIVATE : Freshness.NO_STORE;
  }
}
