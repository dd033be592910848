package dev.jenaurn.fuseki;

import static dev.jenaurn.internal.values.Copyable.require;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.vocab.URN;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.jspecify.annotations.Nullable;

/**
 * What one server's resolver answers from, and how. Immutable: each {@code with} method gives a
 * changed copy, and throws {@link IllegalArgumentException} for a value that makes no sense.
 */
public final class ResolverConfig {
  private static final int MOST_WAITING = 10_000;
  private static final ResolverConfig DEFAULTS = new ResolverConfig(new Values());

  private static final class Values extends Copyable<Values> {
    @Nullable Resolver resolver;
    List<String> published = List.of();
    List<String> locationProperties = List.of(URN.location.getURI());
    Namespaces namespaces = Namespaces.standard();
    @Nullable String baseUrl;
    boolean redirectsToNamedHosts;
    int maxWaitingRequests = 64;
    int maxWaitingQueries = 16;
    OptionalInt maxLookups = OptionalInt.empty();
    OptionalInt maxRdfBytes = OptionalInt.empty();
    List<String> examples = List.of();
    @Nullable DnsConfig dns;
  }

  private final Values values;

  private ResolverConfig(Values values) {
    this.values = values;
  }

  /** Returns the default settings: no archive, no published dataset and no urn:dns port. */
  public static ResolverConfig defaults() {
    return DEFAULTS;
  }

  /** What resolves dated names, both over HTTP and in the server's SPARQL. */
  public Optional<Resolver> resolver() {
    return Optional.ofNullable(values.resolver);
  }

  /** Returns a copy that resolves dated names with this resolver. The server does not close it. */
  public ResolverConfig withResolver(Resolver resolver) {
    return with(v -> v.resolver = Objects.requireNonNull(resolver));
  }

  /** The paths of the datasets in which names are looked up, such as {@code /ds}. */
  public List<String> published() {
    return values.published;
  }

  /**
   * Returns a copy that also looks names up in the dataset at this path, such as {@code /ds}. If
   * the server has no such dataset, it warns, and publishes it when it appears.
   */
  public ResolverConfig withPublished(String dataset) {
    return with(v -> v.published = plus(v.published, DataAccessPoint.canonical(dataset.strip())));
  }

  /** The IRIs of the properties that give a name's locations, the preferred first. */
  public List<String> locationProperties() {
    return values.locationProperties;
  }

  /**
   * Returns a copy that also takes locations from this property, after {@code urn:location} and
   * those added earlier.
   *
   * @throws IllegalArgumentException if the IRI is not absolute
   */
  public ResolverConfig withLocationProperty(String iri) {
    require(Uris.normalize(iri).isPresent(), "a property must be an absolute IRI, not " + iri);
    return with(v -> v.locationProperties = plus(v.locationProperties, iri));
  }

  /** The rules by which names are read, both over HTTP and in the server's SPARQL. */
  public Namespaces namespaces() {
    return values.namespaces;
  }

  /** A copy with other {@link #namespaces} than the standard ones. */
  public ResolverConfig withNamespaces(Namespaces namespaces) {
    return with(v -> v.namespaces = Objects.requireNonNull(namespaces));
  }

  /**
   * The public address of {@code /uri-res/}, with a final slash. Where absent, each request tells
   * it, by {@code Host} and the headers of reverse proxies.
   */
  public Optional<String> baseUrl() {
    return Optional.ofNullable(values.baseUrl);
  }

  /**
   * Returns a copy with a fixed public address, such as {@code https://id.example/uri-res/}. A
   * missing final slash is added.
   *
   * @throws IllegalArgumentException unless it is an http or https URL with no user, query or
   *     fragment
   */
  public ResolverConfig withBaseUrl(String url) {
    URI uri = URI.create(url.strip());
    require(
        List.of("http", "https").contains(String.valueOf(uri.getScheme()))
            && uri.getHost() != null
            && uri.getUserInfo() == null
            && uri.getQuery() == null
            && uri.getFragment() == null,
        "the base must be an http or https URL with no user, query or fragment, not " + url);
    String base = uri.toASCIIString();
    return with(v -> v.baseUrl = base.endsWith("/") ? base : base + "/");
  }

  /**
   * Whether an unknown fdc or dns name is redirected to the host that it names. That lets anyone
   * make a link through this server to any host, so by default it is not.
   */
  public boolean redirectsToNamedHosts() {
    return values.redirectsToNamedHosts;
  }

  /** A copy with {@link #redirectsToNamedHosts} on or off. */
  public ResolverConfig withRedirectsToNamedHosts(boolean on) {
    return with(v -> v.redirectsToNamedHosts = on);
  }

  /** How many requests may use the archives at once, before others get 503; 64 by default. */
  public int maxWaitingRequests() {
    return values.maxWaitingRequests;
  }

  /**
   * Returns a copy with another {@link #maxWaitingRequests}.
   *
   * @throws IllegalArgumentException unless the number is from 1 to 10,000
   */
  public ResolverConfig withMaxWaitingRequests(int requests) {
    return with(v -> v.maxWaitingRequests = bound(requests));
  }

  /** How many SPARQL queries may wait for archives at once, before others fail; 16 by default. */
  public int maxWaitingQueries() {
    return values.maxWaitingQueries;
  }

  /**
   * Returns a copy with another {@link #maxWaitingQueries}.
   *
   * @throws IllegalArgumentException unless the number is from 1 to 10,000
   */
  public ResolverConfig withMaxWaitingQueries(int queries) {
    return with(v -> v.maxWaitingQueries = bound(queries));
  }

  /** How many names one SPARQL query may look up. Empty for the default of 10,000. */
  public OptionalInt maxLookups() {
    return values.maxLookups;
  }

  /**
   * Returns a copy with another {@link #maxLookups}.
   *
   * @throws IllegalArgumentException if the number is less than 1
   */
  public ResolverConfig withMaxLookups(int lookups) {
    require(lookups > 0, "the limit on look-ups must be at least 1, not " + lookups);
    return with(v -> v.maxLookups = OptionalInt.of(lookups));
  }

  /**
   * The size of the largest archived document that is read as RDF. Empty for the default: a 32nd of
   * the heap, and at most 32 MiB.
   */
  public OptionalInt maxRdfBytes() {
    return values.maxRdfBytes;
  }

  /**
   * Returns a copy with another {@link #maxRdfBytes}.
   *
   * @throws IllegalArgumentException unless the size is from 1 byte to 1 GiB
   */
  public ResolverConfig withMaxRdfBytes(int bytes) {
    require(bytes > 0 && bytes <= 1 << 30, "the limit must be from 1 byte to 1 GiB, not " + bytes);
    return with(v -> v.maxRdfBytes = OptionalInt.of(bytes));
  }

  /** The names and URLs that the empty page offers to try. */
  public List<String> examples() {
    return values.examples;
  }

  /** A copy with other {@link #examples}. */
  public ResolverConfig withExamples(List<String> examples) {
    return with(v -> v.examples = List.copyOf(examples));
  }

  /** The urn:dns service, if the server has one. */
  public Optional<DnsConfig> dns() {
    return Optional.ofNullable(values.dns);
  }

  /** A copy that answers the urn:dns protocol on a port of its own. */
  public ResolverConfig withDns(DnsConfig dns) {
    return with(v -> v.dns = Objects.requireNonNull(dns));
  }

  private ResolverConfig with(Consumer<Values> change) {
    return new ResolverConfig(values.with(change));
  }

  private static int bound(int count) {
    require(
        count >= 1 && count <= MOST_WAITING, "the bound must be from 1 to 10,000, not " + count);
    return count;
  }

  static List<String> plus(List<String> items, String item) {
    return Stream.concat(items.stream(), Stream.of(item)).distinct().toList();
  }
}
