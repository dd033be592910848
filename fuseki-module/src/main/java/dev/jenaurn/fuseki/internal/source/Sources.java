package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.fuseki.internal.access.AccessRules;
import dev.jenaurn.fuseki.internal.dataset.Catalog;
import dev.jenaurn.fuseki.internal.dataset.View;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The archives and datasets of one server, as its routes use them. */
public final class Sources {
  /** The namespaces whose usual resolver is a host in the name. */
  private static final Set<String> SELF_HOSTED = Set.of("fdc", "dns");

  /** A parsed document can take many times its size in memory, so few are parsed at once. */
  private static final int MOST_PARSERS = 4;

  private final Semaphore parsers = new Semaphore(MOST_PARSERS, true);
  private final ResolverConfig config;
  private final Resolver resolver;
  private final ArchivedRdf rdf;
  private final Catalog catalog;
  private final Gate archives;
  private final Gate datasets;
  private volatile @Nullable AccessRules rules;

  /** Sources whose datasets stay closed until the server's {@link #obey rules} are known. */
  public Sources(ResolverConfig config, Resolver resolver, Catalog catalog) {
    this.config = config;
    this.resolver = resolver;
    ArchivedRdf reader = ArchivedRdf.of(resolver);
    OptionalInt limit = config.maxRdfBytes();
    this.rdf = limit.isPresent() ? reader.withMaxBytes(limit.getAsInt()) : reader;
    this.catalog = catalog;
    archives = new Gate("the archives", config.maxWaitingRequests());
    datasets = new Gate("the datasets", config.maxWaitingRequests());
  }

  /** Sets the rules that say who may read which dataset. */
  public void obey(AccessRules serverRules) {
    rules = serverRules;
  }

  /** The server's settings. */
  public ResolverConfig config() {
    return config;
  }

  /** Whether any archive is named. */
  public boolean hasArchives() {
    return !resolver.archives().isEmpty();
  }

  /** The gate that all reading of archives must pass, also of a body or its RDF. */
  public Gate archives() {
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

  /** Lists the captures of an absolute URL. */
  public History history(String url) throws IOException, Refusal {
    return archives.pass(() -> resolver.history(url));
  }

  /** The RDF in a capture. */
  public Graph rdfIn(Resolution.Found found) throws IOException, Refusal {
    return parse(() -> rdf.read(found));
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
  public View view(Exchange exchange) {
    return catalog.viewFor(exchange.request(), Objects.requireNonNull(rules));
  }

  /** Reads from a view of the datasets. */
  public <T> T read(View view, Function<View, T> reader) throws IOException, Refusal {
    return datasets.pass(() -> reader.apply(view));
  }

  /** Where a name's own namespace resolves it, if callers may be sent there. */
  public Optional<String> usualUrl(Urn name) {
    return SELF_HOSTED.contains(name.nid()) && !config.redirectsToNamedHosts()
        ? Optional.empty()
        : config.namespaces().tryParse(name.key()).flatMap(Urn::toUrl);
  }

  private <T> T parse(Gate.Work<T> work) throws IOException, Refusal {
    return archives.pass(
        () -> {
          parsers.acquireUninterruptibly();
          try {
            return work.run();
          } finally {
            parsers.release();
          }
        });
  }
}
