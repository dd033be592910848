package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Comparer;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.fuseki.internal.dataset.AccessRules;
import dev.jenaurn.fuseki.internal.dataset.CallerView;
import dev.jenaurn.fuseki.internal.dataset.PublishedDatasets;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The archives and datasets of one server, as its routes use them. */
public final class Backend {
  /** The namespaces whose usual resolver is a host in the name. */
  private static final Set<String> SELF_HOSTED = Set.of("fdc", "dns");

  private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

  /** The settings of {@code ResolverConfig} that the routes use. */
  public record Settings(
      Namespaces namespaces,
      Optional<String> baseUrl,
      List<String> examples,
      boolean redirectsToNamedHosts,
      int maxWaitingRequests) {}

  private final Settings settings;
  private final Resolver resolver;
  private final ArchivedRdf rdf;
  private final Comparer comparer;
  private final PublishedDatasets published;
  private final ConcurrencyLimit archives;
  private final ConcurrencyLimit datasets;
  private volatile @Nullable AccessRules rules;

  /** A backend whose datasets stay closed until it is given the server's {@link #obey rules}. */
  public Backend(
      Settings settings, Resolver resolver, int maxRdfBytes, PublishedDatasets published) {
    this.settings = settings;
    this.resolver = resolver;
    this.rdf = ArchivedRdf.of(resolver).withMaxBytes(maxRdfBytes);
    this.comparer = Comparer.of(resolver).withMaxBytes(maxRdfBytes);
    this.published = published;
    archives = new ConcurrencyLimit("the archives", settings.maxWaitingRequests());
    datasets = new ConcurrencyLimit("the datasets", settings.maxWaitingRequests());
  }

  /** Sets the rules that say who may read which dataset. */
  public void obey(AccessRules serverRules) {
    rules = serverRules;
  }

  /** The server's settings. */
  public Settings settings() {
    return settings;
  }

  /** Whether any archive is named. */
  public boolean hasArchives() {
    return !resolver.archives().isEmpty();
  }

  /** The limit under which all reading of archives runs, including that of a body or its RDF. */
  public ConcurrencyLimit archives() {
    return archives;
  }

  /** The most of the server's threads that these sources can hold up. */
  public int mostThreads() {
    return archives.mostThreads() + datasets.mostThreads();
  }

  /** Looks a name up in the archives. */
  public Resolution resolve(DatedName name) throws IOException, Refusal {
    return archives.pass(() -> resolver.resolve(name));
  }

  /**
   * The server's archives, in which the nearest capture wins. It is for use under their {@link
   * #archives limit}.
   */
  public Resolver nearest() {
    return resolver.withNearest(true);
  }

  /** Lists all captures of an absolute URL. */
  public History history(String url) throws IOException, Refusal {
    return archives.pass(() -> resolver.history(url));
  }

  /** Lists the {@code count} captures on each side of an instant. */
  public History history(String url, Instant instant, int count) throws IOException, Refusal {
    return archives.pass(() -> resolver.history(url, instant, count));
  }

  /** Lists the last {@code count} captures. */
  public History newest(String url, int count) throws IOException, Refusal {
    return history(url, END_OF_TIME, count);
  }

  /** The RDF in a capture. The listener hears of the broken parts of a page. */
  public Graph rdfIn(Resolution.Found found, Consumer<String> warnings)
      throws IOException, Refusal {
    return parse(() -> rdf.withWarnings(warnings).read(found));
  }

  /** How one capture differs from an earlier one. */
  public Difference difference(Resolution.Found before, Resolution.Found after)
      throws IOException, Refusal {
    return parse(() -> comparer.snapshot(before).differenceTo(comparer.snapshot(after)));
  }

  /** What a tdb's document says that it names; empty if the document cannot be read as RDF. */
  public Optional<Interpretation> meaning(Tdb name) throws IOException, Refusal {
    try {
      return Optional.of(parse(() -> rdf.interpret(name)));
    } catch (ArchivedRdfException e) {
      return Optional.empty();
    }
  }

  /** The published datasets, as far as the caller may see them. */
  public CallerView view(Exchange exchange) {
    return published.viewFor(exchange.request(), Objects.requireNonNull(rules), exchange::cutShort);
  }

  /** Reads from a view of the datasets. */
  public <T> T read(CallerView view, Function<CallerView, T> reader) throws IOException, Refusal {
    return datasets.pass(() -> reader.apply(view));
  }

  /** Where a name's own namespace resolves it, if callers may be sent there. */
  public Optional<String> usualUrl(Urn name) {
    return SELF_HOSTED.contains(name.nid()) && !settings.redirectsToNamedHosts()
        ? Optional.empty()
        : settings.namespaces().tryParse(name.key()).flatMap(Urn::toUrl);
  }

  /** Does work that reads archives and parses what it finds, under the limits on both. */
  public <T> T parse(ConcurrencyLimit.Work<T> work) throws IOException, Refusal {
    return archives.pass(
        () -> {
          Payload.Turn turn = Payload.turn();
          try (turn) {
            return work.run();
          }
        });
  }
}
