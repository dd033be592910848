package dev.jenaurn.archive.internal.remote;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.archive.internal.http.BodyDecoder;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.remote.RemoteCapture.Details;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Fetches mementos, and finds out which capture each one really is. */
final class Replayer {
  private static final int MAX_KEPT_BODY = 2 << 20;

  /** pywb undoes a coding that is not asked for, and the digest is that of the coded bytes. */
  private static final String CODINGS = "gzip, x-gzip, deflate, br, zstd";

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** A known server is sure to know {@code id_} and to need no {@code Accept-Datetime}. */
  enum Server {
    UNKNOWN,
    PYWB,
    /** Its digests are no check of fixity: many were taken of other bytes than it sends. */
    WAYBACK
  }

  private record Key(String address, Instant time) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record Kept(RemoteCapture capture, int status, Optional<String> type, byte[] body) {}

  private final ArchiveClient http;
  private final Server server;
  private final boolean knownServer;

  /** Mementos that a TimeGate sent in place of a redirect, until they are opened. */
  private final Cache<Key, Kept> kept =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(8 << 20)
          .<Key, Kept>weigher((key, value) -> 1024 + value.body().length)
          .expireAfterWrite(Duration.ofSeconds(30))
          .build();

  Replayer(ArchiveClient http, Server server) {
    this.http = http;
    this.server = server;
    this.knownServer = server != Server.UNKNOWN;
  }

  ArchiveClient http() {
    return http;
  }

  /** The capture at an address. Its URL is the one in the address, where that has one. */
  RemoteCapture capture(String address, Instant time, UrlMatch url) {
    String original =
        shape(address, time).map(ReplayAddress::original).map(url::ungarble).orElse(url.url());
    return new RemoteCapture(this, original, time, Addresses.escape(address), Details.NONE);
  }

  /** The capture of an index row, replayed under a prefix. */
  RemoteCapture capture(String prefix, LookAlikes.Entry entry) {
    CdxRow row = entry.row();
    String address = Addresses.escape(new ReplayAddress(prefix, row.time(), row.url()).plain());
    return new RemoteCapture(this, row.url(), row.time(), address, row.details(), entry);
  }

  /**
   * @param asItIs whether to give what there is of a damaged body
   */
  Content open(RemoteCapture listed, boolean asItIs) throws ArchiveException {
    if (!listed.isReadable()) {
      String why =
          listed.isWrapped()
              ? " is the archive's playback page, and not what the site sent"
              : " is on a host that is not among the allowed hosts";
      throw http.failure(Reason.BLOCKED, listed.address() + why);
    } else if (listed.isListedAs(CdxRow.Kind.RESOURCE_OR_METADATA) && !asItIs) {
      throw damaged(listed, "is listed without a status, and may be a metadata record");
    }
    String raw = raw(listed.address(), listed.time());
    Kept early = kept.asMap().remove(new Key(raw, listed.time()));
    if (early != null) {
      return Content.of(early.capture(), early.status(), early.type(), early.body());
    }
    Deadline deadline = http.deadline();
    ArchiveReply reply = fetch(raw, listed, deadline);
    boolean unknown = !reply.isMemento() && (reply.status() == 400 || reply.status() == 404);
    if (unknown && !knownServer && !raw.equals(listed.address())) {
      reply.close();
      reply = fetch(listed.address(), listed, deadline);
    }
    if (!reply.isMemento()) {
      throw notAMemento(reply);
    }
    try {
      Optional<Content> indexed =
          knownServer ? Optional.empty() : throughPywbsIndex(reply, listed, asItIs);
      if (indexed.isPresent()) {
        reply.close();
        return indexed.get();
      }
      return content(reply, listed, asItIs, deadline);
    } catch (ArchiveException | RuntimeException e) {
      reply.close();
      throw e;
    }
  }

  /** Only pywb names the collection in its links. */
  static boolean isPywb(ArchiveReply reply) {
    return reply.links().stream().anyMatch(link -> link.parameter("collection").isPresent());
  }

  /**
   * pywb's TimeMap passes off the reply to a POST and a metadata record as mementos, and has no
   * digests. So a memento that turns out to be pywb's is opened by way of its index, if that is
   * open.
   */
  private Optional<Content> throughPywbsIndex(
      ArchiveReply reply, RemoteCapture memento, boolean asItIs) throws ArchiveException {
    String prefix = shape(memento.address(), memento.time()).map(ReplayAddress::prefix).orElse("");
    if (!prefix.endsWith("/") || !isPywb(reply)) {
      return Optional.empty();
    }
    UrlMatch url = UrlMatch.of(memento.url());
    List<Capture> rows;
    try {
      rows =
          new PywbArchive(prefix.substring(0, prefix.length() - 1), http)
              .list(url.url(), memento.time(), 1)
              .captures();
    } catch (ArchiveException e) {
      if (e.retryAfter().isPresent()) {
        throw e;
      }
      return Optional.empty();
    }
    for (Capture row : rows) {
      if (row.time().equals(memento.time()) && url.isSame(row.url())) {
        return Optional.of(asItIs ? row.openDamaged() : row.open());
      }
    }
    return Optional.of(Content.ofNoCapture(memento));
  }

  private Content content(
      ArchiveReply reply, RemoteCapture listed, boolean asItIs, Deadline deadline)
      throws ArchiveException {
    RemoteCapture served = served(reply, listed);
    Optional<Content> skipped = listed.asSkippedRedirect(served);
    if (!served.equals(listed) && skipped.isPresent()) {
      reply.close();
      return skipped.get();
    }
    int status = status(reply);
    Optional<String> redirect = redirect(reply, served, deadline);
    if (status / 100 == 2) {
      reply.findLostCoding(served.url(), listed.isListedAs(CdxRow.Kind.REVISIT));
    }
    Function<InputStream, Content> content =
        body ->
            Content.of(
                served, status, reply.header("Content-Type"), redirect, reply.length(), body);
    if (asItIs) {
      return content.apply(untilItFails(reply.body(served.address(), UnaryOperator.identity())));
    } else if (status / 100 == 2 && isTruncated(reply)) {
      throw damaged(served, "was cut off by its crawler");
    } else if (REDIRECTS.contains(status) && redirect.isEmpty() && server != Server.WAYBACK) {
      // pywb drops a Location that is not in Latin-1.
      throw damaged(served, "is a redirect that is replayed without its target");
    }
    LookAlikes.Entry entry = served.equals(listed) && status / 100 == 2 ? listed.entry() : null;
    VerifiedBody body =
        new VerifiedBody(served, entry, server != Server.WAYBACK, reply, http.options().warnings());
    return content.apply(body).withVerification(body::verification);
  }

  private static int status(ArchiveReply reply) {
    boolean isWhole = reply.header("Content-Range").filter(BodyDecoder::isWholeRange).isPresent();
    return reply.status() == 206 && isWhole ? 200 : reply.status();
  }

  /**
   * The Wayback Machine sends {@code Warning: 299 wayback content truncated by "length"}. pywb says
   * nothing, but Common Crawl keeps the site's own length beside the one that it has written.
   */
  private static boolean isTruncated(ArchiveReply reply) {
    long sent = NumberUtils.toLong(reply.header("X-Crawler-Content-Length").orElse(""));
    return reply.headers("Warning").stream()
            .anyMatch(warning -> warning.contains("content truncated"))
        || (sent > reply.length().orElse(sent)
            && reply.header("X-Crawler-Content-Encoding").isEmpty());
  }

  private static InputStream untilItFails(InputStream body) {
    return new ProxyInputStream(body) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        if (Thread.currentThread().isInterrupted()
            || (e instanceof ArchiveException known && known.reason() == Reason.TOO_LARGE)) {
          throw e;
        }
      }
    };
  }

  private ArchiveException damaged(RemoteCapture capture, String problem) {
    return http.failure(Reason.DAMAGED, VerifiedBody.describe(capture) + " " + problem);
  }

  /** Keeps a memento that came unasked, if it is the very reply that opening it would fetch. */
  void keep(ArchiveReply reply, RemoteCapture capture) {
    String raw = raw(capture.address(), capture.time());
    String self = reply.header("Content-Location").flatMap(reply::resolve).orElse(reply.address());
    if (reply.status() == 200
        && !isTruncated(reply)
        && raw.equals(self)
        && reply.length().orElse(0) <= MAX_KEPT_BODY) {
      reply.findLostCoding(capture.url(), false);
      try (InputStream in = reply.body(self, UnaryOperator.identity())) {
        byte[] body = in.readNBytes(MAX_KEPT_BODY + 1);
        if (body.length <= MAX_KEPT_BODY) {
          Kept whole = new Kept(capture, reply.status(), reply.header("Content-Type"), body);
          kept.put(new Key(raw, capture.time()), whole);
        }
      } catch (IOException e) {
        // The capture may not be the chosen one. If it is, opening it meets the fault again.
        reply.close();
      }
    }
  }

  /** What a reply with a {@code Memento-Datetime} is, going by the reply alone. */
  RemoteCapture served(ArchiveReply reply, UrlMatch asked) throws ArchiveException {
    // pywb sends any such header of the archived site's first, and its own last.
    List<String> dates = reply.headers("Memento-Datetime");
    String date = dates.get(dates.size() - 1);
    Optional<Instant> parsed = HttpDates.parse(date);
    if (parsed.isEmpty()) {
      throw http.failure(
          Reason.FAILED, reply.address() + " has a Memento-Datetime that is no date: " + date);
    }
    Instant time = parsed.get();
    String self = reply.header("Content-Location").flatMap(reply::resolve).orElse(reply.address());
    String inAddress = shape(self, time).map(ReplayAddress::original).orElse(asked.url());
    String url = asked.ungarble(original(reply, inAddress).orElse(inAddress));
    String address = addressOf(reply, self, time, url);
    return new RemoteCapture(this, url, time, address, details(reply, null));
  }

  /** The same, but if it is the listed capture it keeps its address and digest. */
  private RemoteCapture served(ArchiveReply reply, RemoteCapture listed) throws ArchiveException {
    RemoteCapture served = served(reply, UrlMatch.of(listed.url()));
    if (!served.time().equals(listed.time()) || !UrlMatch.of(served.url()).isSame(listed.url())) {
      return served;
    }
    Details details = details(reply, listed.digest().orElse(null));
    return new RemoteCapture(this, listed.url(), listed.time(), listed.address(), details);
  }

  private static Details details(ArchiveReply reply, @Nullable String digest) {
    String type = reply.header("Content-Type").map(Details::mediaType).orElse(null);
    return new Details(status(reply), type, digest);
  }

  /** Some servers replay the nearest capture at the address of the time that was asked for. */
  private String addressOf(ArchiveReply reply, String self, Instant time, String url) {
    String address = http.allows(self) ? self : reply.address();
    return Addresses.escape(
        ReplayAddress.parse(address)
            .map(shape -> new ReplayAddress(shape.prefix(), time, url).plain())
            .orElse(address));
  }

  private ArchiveReply fetch(String address, RemoteCapture capture, Deadline deadline)
      throws ArchiveException {
    // A memento with no address of its own is had from the TimeGate.
    Map<String, String> headers = new HashMap<>(Map.of("Accept-Encoding", CODINGS));
    if (!knownServer) {
      headers.put("Accept-Datetime", HttpDates.format(capture.time()));
    }
    return http.follow(address, headers, deadline);
  }

  private ArchiveException notAMemento(ArchiveReply reply) {
    if ((reply.status() == 404 || reply.status() == 410) && !reply.isWithheld()) {
      reply.close();
      return http.failure(
          Reason.DAMAGED, reply.address() + " is listed, but its replay answers " + reply.status());
    }
    // OutbackCDX and OpenWayback withhold a capture with a bare 403.
    return reply.status() == 403 ? reply.withheld() : reply.refusal("archived content");
  }

  /** The Wayback Machine escapes this link as if it stood in HTML, and we escape its semicolons. */
  private static Optional<String> original(ArchiveReply reply, String expected) {
    return reply.links().stream()
        .filter(link -> link.hasRel("original"))
        .map(Link::target)
        .filter(target -> Uris.normalize(target).isPresent())
        .findFirst()
        .map(target -> expected.contains("&amp;") ? target : target.replace("&amp;", "&"))
        .map(target -> target.equals(expected.replace(";", "%3B")) ? expected : target);
  }

  /**
   * The target on the original web. pywb leaves a {@code Location} as it was captured, the Wayback
   * Machine points it at a replay address, and RFC 7089 allows any memento's.
   */
  private Optional<String> redirect(ArchiveReply reply, RemoteCapture served, Deadline deadline)
      throws ArchiveException {
    Optional<String> inArchive = reply.redirect();
    if (inArchive.isEmpty()) {
      return inArchive;
    }
    String written = reply.header("Location").orElseThrow();
    Optional<String> asCaptured = Urls.resolve(served.url(), written);
    if (!isSameServer(inArchive.get(), reply.address())) {
      return asCaptured;
    }
    Optional<ReplayAddress> replay = ReplayAddress.parse(inArchive.get());
    if (ReplayAddress.parse("/" + written).isPresent()
        && replay.filter(to -> !knownServer || isUnder(reply.address(), to.prefix())).isPresent()) {
      return replay.map(ReplayAddress::original);
    }
    if (knownServer || !inArchive.equals(asCaptured) || isSameServer(served.url(), written)) {
      return asCaptured;
    }
    try (ArchiveReply target = fetch(inArchive.get(), served, deadline)) {
      return original(target, "").or(() -> asCaptured);
    }
  }

  /**
   * A site's own path may look like a replay address, so it counts only under the archive's prefix.
   */
  private static boolean isUnder(String address, String prefix) {
    return address.startsWith(prefix.substring(prefix.indexOf(':')), address.indexOf(':'));
  }

  private static boolean isSameServer(String a, String b) {
    Optional<String> authority = References.webUri(a).map(uri -> uri.getRawAuthority());
    return authority.isPresent()
        && authority.equals(References.webUri(b).map(uri -> uri.getRawAuthority()));
  }

  private static Optional<ReplayAddress> shape(String address, Instant time) {
    return ReplayAddress.parse(address).filter(shape -> shape.time().equals(time));
  }

  /** Links to mementos never have {@code id_}, without which a page comes rewritten. */
  private static String raw(String address, Instant time) {
    return shape(address, time)
        .filter(shape -> shape.prefix().endsWith("/"))
        .map(ReplayAddress::raw)
        .orElse(address);
  }
}
