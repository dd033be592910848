package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.rate.PublicArchive;
import dev.jenaurn.archive.internal.rate.RateLimiter;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.internal.values.References;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The connection of one archive to the hosts that its user named. Safe for many threads. */
public final class ArchiveClient {
  /** The most redirects of the archive's own that one request is led through. */
  public static final int MAX_REDIRECTS = 10;

  private final String archive;
  private final List<URI> named;
  private final ArchiveOptions options;
  private final Transport transport;
  private final Map<String, ServerHealth> health = new ConcurrentHashMap<>();
  private final Optional<RateLimiter> chosenRate;
  private final AtomicBoolean hasToldOfRate = new AtomicBoolean();

  /**
   * Contacts nothing yet.
   *
   * @param named the addresses in the archive's name; the first is the one that is authorized
   */
  public ArchiveClient(String archive, List<URI> named, ArchiveOptions options) {
    this.archive = archive;
    this.named = List.copyOf(named);
    this.options = options;
    this.chosenRate =
        options.requestsPerMinute().stream().mapToObj(rate -> new RateLimiter(rate, 1)).findFirst();
    this.transport = new Transport(options);
  }

  /** The name of the archive. */
  public String archive() {
    return archive;
  }

  /** The options that the archive was opened with. */
  public ArchiveOptions options() {
    return options;
  }

  /** Starts the clock for one listing or replay. */
  public Deadline deadline() {
    return transport.deadline();
  }

  /** Whether an address is on the archive's own host or on the allow-list. */
  public boolean allows(String address) {
    return References.webUri(address).filter(this::allows).isPresent();
  }

  /**
   * One GET, tried again after a passing fault. A redirect is returned as it is, and so is any
   * reply with a {@code Memento-Datetime}, which is archived content whatever its status.
   */
  public ArchiveReply get(String address, Map<String, String> headers, Deadline deadline)
      throws ArchiveException {
    URI uri =
        References.webUri(address)
            .orElseThrow(() -> failure(Reason.FAILED, "not an http or https address: " + address));
    if (!allows(uri)) {
      throw failure(
          Reason.FAILED,
          "it leads to " + Addresses.origin(uri) + ", which is not among the allowed hosts");
    }
    Transport.Request request = transport.request(uri).with("Accept-Encoding", "gzip");
    for (Map.Entry<String, String> header : headers.entrySet()) {
      request = request.with(header.getKey(), header.getValue());
    }
    if (isWithin(uri, named.get(0)) && options.authorization().isPresent()) {
      request = request.with("Authorization", options.authorization().get());
    }
    RetriedRequest exchange = new RetriedRequest(this, request, deadline);
    return new ArchiveReply(exchange, exchange.send());
  }

  /** As {@link #get}, but goes on through the archive's own redirects. */
  public ArchiveReply follow(String address, Map<String, String> headers, Deadline deadline)
      throws ArchiveException {
    String next = address;
    for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
      ArchiveReply reply = get(next, headers, deadline);
      Optional<String> target = reply.redirect();
      if (target.isEmpty() || reply.isMemento()) {
        return reply;
      }
      reply.close();
      next = target.get();
    }
    throw tooManyRedirects(address);
  }

  /** The failure for a request that was led round in circles. */
  public ArchiveException tooManyRedirects(String address) {
    return failure(
        Reason.FAILED, address + " redirects in a loop or more than " + MAX_REDIRECTS + " times");
  }

  /** A failure of this archive. */
  public ArchiveException failure(Reason reason, String message) {
    return new ArchiveException(archive, reason, message);
  }

  /** Tells the user of a wait under a rate limit, the first time only. */
  void tellOfRate(String message) {
    if (!hasToldOfRate.getAndSet(true)) {
      options.warnings().accept(message);
    }
  }

  Transport transport() {
    return transport;
  }

  ServerHealth health(URI uri) {
    return health.computeIfAbsent(
        Addresses.origin(uri),
        unused -> new ServerHealth(options.failuresBeforePause(), options.pause()));
  }

  /** The limits that a request must keep to: the user's, else those of a public archive. */
  List<RateLimiter> limiters(URI uri) {
    Optional<RateLimiter> known =
        PublicArchive.of(uri)
            .filter(each -> chosenRate.isEmpty() || each.bansForGood())
            .map(each -> each.limiter(uri));
    return Stream.concat(chosenRate.stream(), known.stream()).toList();
  }

  private boolean allows(URI uri) {
    String host = Addresses.host(uri);
    int port = Addresses.port(uri);
    // Behind a proxy that ends TLS, an archive's links to itself often say http.
    boolean usual = port == Addresses.defaultPort(uri);
    return options.allowedHosts().contains(host + ":" + port)
        || (usual && options.allowedHosts().contains(host))
        || named.stream()
            .filter(own -> Addresses.host(own).equals(host))
            .anyMatch(
                own ->
                    Addresses.port(own) == port
                        || (usual && Addresses.port(own) == Addresses.defaultPort(own)));
  }

  private static boolean isWithin(URI uri, URI own) {
    return Addresses.origin(uri).equals(Addresses.origin(own));
  }
}
