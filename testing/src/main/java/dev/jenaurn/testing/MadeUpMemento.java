package dev.jenaurn.testing;

import static dev.jenaurn.testing.MadeUpCapture.HTTP_DATE;
import static dev.jenaurn.testing.MadeUpCapture.TIMESTAMP;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A made-up web archive on loopback, with a delay and faults on request. Like real ones it answers
 * with the nearest capture and merges look-alike URLs. Besides Memento it has the routes of the
 * Wayback Machine and pywb, whose listings have digests.
 *
 * <pre>{@code
 * try (MadeUpMemento archive = MadeUpMemento.start()) {
 *   archive.response("http://example.org/", "2014-01-01T00:00:00Z", "text/plain", "hello");
 *   Resolver resolver = Resolver.of(archive.spec());
 * }
 * }</pre>
 */
public final class MadeUpMemento implements AutoCloseable {
  /** The kinds of request. A Memento look-up makes one of each but {@code INDEX}. */
  public enum Route {
    TIMEGATE("/timegate/"),
    TIMEMAP("/timemap/"),
    INDEX("/cdx/search/cdx?"),
    REPLAY("/web/");

    private final String prefix;

    Route(String prefix) {
      this.prefix = prefix;
    }
  }

  private static final String PYWB_INDEX = "/web/cdx?";
  private static final byte[] NOTHING = new byte[0];
  private static final Fault SOUND =
      (exchange, status, body) -> Loopback.reply(exchange, status, body);

  private record Planned(Fault fault, AtomicInteger times) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reply(int status, byte[] body) {}

  private final Map<String, List<MadeUpCapture>> captures = new HashMap<>();
  private final Map<Route, Planned> faults = new EnumMap<>(Route.class);
  private final Map<Route, Integer> counts = new EnumMap<>(Route.class);
  private final AtomicInteger waiting = new AtomicInteger();
  private final AtomicInteger mostAtOnce = new AtomicInteger();
  private volatile Duration delay = Duration.ZERO;
  private final Loopback server = Loopback.serve(this::handle);

  private MadeUpMemento() {}

  /** Starts an empty archive. Captures can be added while it runs. */
  public static MadeUpMemento start() {
    return new MadeUpMemento();
  }

  /** Adds a 200 reply with a body in UTF-8, at a date such as {@code 2014-01-01T00:00:00Z}. */
  public MadeUpMemento response(String url, String date, String contentType, String body) {
    return response(url, date, 200, contentType, body);
  }

  /** Adds a reply with any status and a body in UTF-8. */
  public MadeUpMemento response(String url, String date, int status, String type, String body) {
    return response(url, date, status, type, body.getBytes(UTF_8));
  }

  /** Adds a reply with any status and bytes. */
  public MadeUpMemento response(String url, String date, int status, String type, byte[] body) {
    return add(new MadeUpCapture(url, Instant.parse(date), status, type, "", body));
  }

  /** Adds a redirect, whose {@code Location} is replayed as it is given. */
  public MadeUpMemento redirect(String url, String date, int status, String location) {
    return add(new MadeUpCapture(url, Instant.parse(date), status, "text/html", location, NOTHING));
  }

  /** Makes every request wait this long for its reply. */
  public MadeUpMemento delay(Duration time) {
    delay = time;
    return this;
  }

  /** Makes every request go wrong, until {@link #heal}. */
  public MadeUpMemento fault(Fault fault) {
    for (Route route : Route.values()) {
      fault(route, fault);
    }
    return this;
  }

  /** Makes the requests of one kind go wrong, until {@link #heal}. */
  public MadeUpMemento fault(Route route, Fault fault) {
    return fault(route, fault, Integer.MAX_VALUE);
  }

  /** Makes the next few requests of one kind go wrong. */
  public synchronized MadeUpMemento fault(Route route, Fault fault, int times) {
    faults.put(route, new Planned(fault, new AtomicInteger(times)));
    return this;
  }

  /** Ends all faults for later requests. */
  public synchronized MadeUpMemento heal() {
    faults.clear();
    return this;
  }

  /** The string that names this archive as a Memento server. */
  public String spec() {
    return "memento:" + base() + Route.TIMEGATE.prefix;
  }

  /** The string that names this archive as a server like the Wayback Machine. */
  public String waybackSpec() {
    return "wayback:" + base();
  }

  /** The string that names this archive as a pywb collection. */
  public String pywbSpec() {
    return "pywb:" + base() + "/web";
  }

  /** The server's address with no slash at its end. */
  public String base() {
    return server.base();
  }

  /** The location of the capture of a URL at a date. */
  public String location(String url, String date) {
    return base() + Route.REPLAY.prefix + TIMESTAMP.format(Instant.parse(date)) + "/" + url;
  }

  /** The server, which tells its port and the requests with their headers. */
  public Loopback server() {
    return server;
  }

  /** How many requests have come. */
  public synchronized int requests() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** How many requests of one kind have come. */
  public synchronized int requests(Route route) {
    return counts.getOrDefault(route, 0);
  }

  /** The most requests that have waited out the {@link #delay} at one time. */
  public int mostAtOnce() {
    return mostAtOnce.get();
  }

  @Override
  public void close() {
    server.close();
  }

  private synchronized MadeUpMemento add(MadeUpCapture capture) {
    List<MadeUpCapture> same =
        captures.computeIfAbsent(MadeUpCapture.key(capture.url()), key -> new ArrayList<>());
    int index = same.size();
    while (index > 0 && same.get(index - 1).time().isAfter(capture.time())) {
      index--;
    }
    same.add(index, capture);
    return this;
  }

  private synchronized List<MadeUpCapture> of(String url) {
    return List.copyOf(captures.getOrDefault(MadeUpCapture.key(url), List.of()));
  }

  private synchronized Fault count(Route route) {
    counts.merge(route, 1, Integer::sum);
    Planned planned = faults.get(route);
    return planned != null && planned.times().getAndDecrement() > 0 ? planned.fault() : SOUND;
  }

  private void handle(HttpExchange exchange) throws IOException, InterruptedException {
    String target = Loopback.target(exchange).replace(PYWB_INDEX, Route.INDEX.prefix);
    for (Route route : Route.values()) {
      if (target.startsWith(route.prefix)) {
        Fault fault = count(route);
        mostAtOnce.accumulateAndGet(waiting.incrementAndGet(), Math::max);
        Thread.sleep(delay.toMillis());
        waiting.decrementAndGet();
        String rest = target.substring(route.prefix.length());
        Reply reply =
            switch (route) {
              case TIMEGATE -> timeGate(exchange, rest);
              case TIMEMAP -> timeMap(exchange.getResponseHeaders(), rest);
              case INDEX -> index(rest);
              case REPLAY -> replay(exchange.getResponseHeaders(), rest);
            };
        fault.send(exchange, reply.status(), reply.body());
        return;
      }
    }
    Loopback.reply(exchange, 404, NOTHING);
  }

  private Reply timeGate(HttpExchange exchange, String url) {
    if (of(url).isEmpty()) {
      return new Reply(404, NOTHING);
    }
    String date = exchange.getRequestHeaders().getFirst("Accept-Datetime");
    Instant time = date == null ? Instant.now() : HTTP_DATE.parse(date, Instant::from);
    Headers headers = exchange.getResponseHeaders();
    headers.set("Vary", "accept-datetime");
    headers.set("Link", links(url));
    headers.set("Location", location(nearest(url, time)));
    return new Reply(302, NOTHING);
  }

  private Reply timeMap(Headers headers, String url) {
    headers.set("Content-Type", "application/link-format");
    StringBuilder text = new StringBuilder(links(url));
    for (MadeUpCapture capture : of(url)) {
      text.append(",\n<").append(location(capture)).append(">; rel=\"memento\"; datetime=\"");
      text.append(HTTP_DATE.format(capture.time())).append('"');
    }
    return of(url).isEmpty()
        ? new Reply(404, NOTHING)
        : new Reply(200, text.toString().getBytes(UTF_8));
  }

  private Reply index(String query) {
    Map<String, String> asked = new HashMap<>();
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      asked.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
    }
    List<MadeUpCapture> rows = new ArrayList<>(of(asked.getOrDefault("url", "")));
    rows.removeIf(row -> row.timestamp().compareTo(asked.getOrDefault("from", "0")) < 0);
    rows.removeIf(row -> row.timestamp().compareTo(asked.getOrDefault("to", ":")) > 0);
    if (asked.containsKey("sort")) {
      Collections.reverse(rows);
    }
    int limit = Integer.parseInt(asked.getOrDefault("limit", "" + rows.size()));
    int start = Integer.parseInt(asked.getOrDefault("resumeKey", "0"));
    start = limit < 0 ? Math.max(0, rows.size() + limit) : start;
    int end = Math.min(rows.size(), start + Math.abs(limit));
    Function<MadeUpCapture, String> form =
        asked.containsKey("output") ? MadeUpCapture::json : MadeUpCapture::cdx;
    String text =
        rows.subList(start, end).stream()
            .map(form)
            .map(r -> r + "\n")
            .collect(Collectors.joining());
    String resume =
        asked.containsKey("showResumeKey") && end < rows.size() ? "\n" + end + "\n" : "";
    return new Reply(200, (text + resume).getBytes(UTF_8));
  }

  private Reply replay(Headers headers, String rest) {
    String url = rest.substring(rest.indexOf('/') + 1);
    if (of(url).isEmpty()) {
      return new Reply(404, NOTHING);
    }
    Instant time = TIMESTAMP.parse(rest.substring(0, 14), Instant::from);
    MadeUpCapture capture = nearest(url, time);
    if (!capture.time().equals(time)) {
      headers.set("Location", Route.REPLAY.prefix + capture.timestamp() + "id_/" + capture.url());
      return new Reply(302, NOTHING);
    }
    headers.set("Memento-Datetime", HTTP_DATE.format(time));
    headers.set("Link", links(capture.url()));
    headers.set("Content-Type", capture.contentType());
    if (!capture.location().isEmpty()) {
      headers.set("Location", capture.location());
    }
    return new Reply(capture.status(), capture.body());
  }

  private MadeUpCapture nearest(String url, Instant time) {
    Comparator<MadeUpCapture> byDistance =
        Comparator.comparingLong(c -> Math.abs(c.time().getEpochSecond() - time.getEpochSecond()));
    return Collections.min(of(url), byDistance.thenComparing(c -> !c.url().equals(url)));
  }

  private String location(MadeUpCapture capture) {
    return base() + Route.REPLAY.prefix + capture.timestamp() + "/" + capture.url();
  }

  private String links(String url) {
    return "<%s>; rel=\"original\", <%s>; rel=\"timemap\"; type=\"application/link-format\""
        .formatted(url, base() + Route.TIMEMAP.prefix + url);
  }
}
