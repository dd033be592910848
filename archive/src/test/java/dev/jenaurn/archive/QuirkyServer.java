package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.MadeUpCrawl.Oddity;
import dev.jenaurn.archive.MadeUpCrawl.Row;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Serves rows in the manner of the Wayback Machine (under {@code /cdx/search/cdx} and {@code
 * /web}), pywb and its TimeGate (under {@code /c}) and OutbackCDX (under {@code /outback}).
 */
final class QuirkyServer implements Loopback.Handler {
  /** What the real servers were seen to do. */
  enum Quirk {
    /** A scan cap at the Wayback Machine and OutbackCDX, and a query_limit at pywb. */
    CUTS_PAGES,
    SKIPS_REDIRECTS_WITHIN_A_KEY,
    LISTS_POSTS_AND_METADATA,
    SERVES_DAMAGED_BODIES,
    SENDS_THE_SITES_HEADERS,
    CONFUSES_TWINS,
    GARBLES_URLS,
    /** The Wayback Machine lists some captures twice, and some with a digest of other bytes. */
    LISTS_UNSOUND_DIGESTS,
    /**
     * OutbackCDX makes a hexadecimal digest pass for Base32, and pywb in front of it shows that.
     */
    GARBLES_DIGESTS,
    /** No server is known to leave out both bounds. OutbackCDX always leaves out one, backward. */
    EXCLUDES_BOUNDS
  }

  private final Map<String, List<Row>> byKey = new HashMap<>();
  private final Set<Quirk> quirks;
  private final AtomicInteger indexRequests = new AtomicInteger();
  private int scanCap = 600;
  private int queryLimit = 100;
  private Predicate<Instant> embargo;

  QuirkyServer(List<Row> rows, Set<Quirk> quirks) {
    this.quirks = quirks;
    Map<String, String> keys = new HashMap<>();
    for (Row row : rows) {
      boolean isCapture = row.oddity() != Oddity.POST && row.oddity() != Oddity.METADATA;
      if (isCapture || quirks.contains(Quirk.LISTS_POSTS_AND_METADATA)) {
        byKey
            .computeIfAbsent(
                keys.computeIfAbsent(row.url(), QuirkyServer::key), key -> new ArrayList<>())
            .add(row);
      }
    }
  }

  QuirkyServer withCaps(int scanCap, int queryLimit) {
    this.scanCap = scanCap;
    this.queryLimit = queryLimit;
    return this;
  }

  /** Makes pywb withhold the captures of these times. */
  QuirkyServer withEmbargo(Predicate<Instant> embargo) {
    this.embargo = embargo;
    return this;
  }

  /** The index requests since the last call. */
  int takeIndexRequests() {
    return indexRequests.getAndSet(0);
  }

  private static String key(String url) {
    return Percent.decode(url).toLowerCase(Locale.ROOT).replaceAll("^https?://(www\\.)?|/$", "");
  }

  private List<Row> rows(String url) {
    return byKey.getOrDefault(key(url), List.of());
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    String target = Loopback.target(exchange);
    Matcher replay = Pattern.compile("(/web/|/c/)(\\d{14})(?:id_)?/(.*)").matcher(target);
    if (replay.matches()) {
      replay(
          exchange,
          replay.group(1),
          Timestamps.parse(replay.group(2)).orElseThrow(),
          replay.group(3));
    } else if (target.startsWith("/c/timemap/link/")) {
      timeMap(exchange, target.substring("/c/timemap/link/".length()));
    } else if (target.startsWith("/c/http")) {
      String link = "Link: </c/timemap/link/" + target.substring(3) + ">; rel=timemap";
      Loopback.reply(exchange, 404, "", link);
    } else {
      indexRequests.incrementAndGet();
      Map<String, String> query = new HashMap<>();
      for (String pair : exchange.getRequestURI().getRawQuery().split("&", -1)) {
        query.put(pair.split("=", 2)[0], Percent.decode(pair.split("=", 2)[1]));
      }
      Loopback.reply(
          exchange,
          200,
          target.startsWith("/cdx/")
              ? wayback(query)
              : fromEitherEnd(query, target.startsWith("/c/")));
    }
  }

  private List<Row> inRange(Map<String, String> query) {
    Instant from = Timestamps.parse(query.getOrDefault("from", "0000")).orElseThrow();
    Instant to = Timestamps.parse(query.getOrDefault("to", "9999")).orElseThrow();
    return rows(query.get("url")).stream()
        .filter(row -> !row.time().isBefore(from) && !row.time().isAfter(to))
        .filter(
            row ->
                !quirks.contains(Quirk.EXCLUDES_BOUNDS) || !List.of(from, to).contains(row.time()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private String wayback(Map<String, String> query) {
    int cap = quirks.contains(Quirk.CUTS_PAGES) ? scanCap : Integer.MAX_VALUE;
    List<Row> scanned =
        inRange(query).stream().filter(row -> row.oddity() != Oddity.POST).limit(cap).toList();
    int limit = Integer.parseInt(query.get("limit"));
    int size = Math.min(Math.abs(limit), scanned.size());
    List<Row> page =
        limit < 0
            ? scanned.subList(scanned.size() - size, scanned.size())
            : scanned.subList(0, size);
    boolean resumes = query.containsKey("showResumeKey") && size == Math.min(limit, cap);
    return page.stream().map(this::waybackRows).collect(Collectors.joining())
        + (resumes ? "\nkey\n" : "");
  }

  private String waybackRows(Row row) {
    String sound = fields(row, row.url()) + " 1\n";
    String other =
        sound.replace(row.digest(), MadeUpWarc.digest((row.body() + "?").getBytes(UTF_8)));
    return switch (quirks.contains(Quirk.LISTS_UNSOUND_DIGESTS) && row.body().length() > 20
        ? row.offset() % 4
        : 0) {
      case 1 -> other + sound;
      case 2 -> sound.replace(row.digest(), MadeUpWarc.digest((row.body() + "\n").getBytes(UTF_8)));
      case 3 -> other;
      default -> sound;
    };
  }

  private String digest(Row row) {
    return quirks.contains(Quirk.GARBLES_DIGESTS)
            && !row.body().isEmpty()
            && row.oddity() != Oddity.SHORT_LENGTH
        ? DigestUtils.sha256Hex(row.body()).replaceAll("[0189]", "").toUpperCase(Locale.ROOT)
        : row.digest();
  }

  private String fromEitherEnd(Map<String, String> query, boolean isPywb) {
    List<Row> rows = inRange(query);
    if (query.containsKey("sort")) {
      Collections.reverse(rows);
      rows.removeIf(row -> !isPywb && row.timestamp().equals(query.get("to")));
    }
    int limit = Integer.parseInt(query.get("limit"));
    if (quirks.contains(Quirk.CUTS_PAGES)) {
      limit = isPywb ? queryLimit : Math.min(limit, queryLimit);
    }
    return rows.stream()
        .limit(limit)
        .filter(row -> embargo == null || !embargo.test(row.time()))
        .map(row -> isPywb ? pywbRow(row) : outbackRow(row))
        .collect(Collectors.joining());
  }

  private static String fields(Row row, String url) {
    Object status = row.oddity() == Oddity.METADATA ? "-" : row.status();
    return String.join(" ", "key", row.timestamp(), url, "text/plain", "" + status, row.digest());
  }

  private String outbackRow(Row row) {
    String url =
        quirks.contains(Quirk.GARBLES_URLS) ? row.url().replaceAll("[^ -~]", "?") : row.url();
    return fields(row, url)
            .replace(row.digest(), digest(row))
            .replace("key ", url.contains("[") ? "[2001::1])/ " : "key ")
        + " - - "
        + row.length()
        + " "
        + row.offset()
        + " crawl.warc.gz\n";
  }

  private String pywbRow(Row row) {
    JsonObject json = new JsonObject();
    json.addProperty("timestamp", row.timestamp());
    json.addProperty("url", pywbUrl(row));
    json.addProperty("mime", "text/plain");
    json.addProperty("digest", digest(row));
    if (row.oddity() != Oddity.METADATA) {
      json.addProperty("status", row.status());
    }
    if (row.oddity() == Oddity.POST) {
      json.addProperty("method", "POST");
    }
    json.addProperty("access", "allow");
    return json + "\n";
  }

  private String pywbUrl(Row row) {
    boolean garbles = quirks.contains(Quirk.GARBLES_URLS) && !row.url().matches("[ -~]*");
    return garbles
        ? Percent.encode(row.url(), c -> Percent.isUnreserved(c) || c == ':' || c == '/')
        : Percent.ascii(row.url());
  }

  /** A TimeMap has no way to mark a record that is no capture, so this one lists none. */
  private void timeMap(HttpExchange exchange, String url) throws IOException {
    String base = "http://127.0.0.1:" + exchange.getLocalAddress().getPort() + "/c/";
    List<Link> links =
        rows(url).stream()
            .filter(row -> row.oddity() != Oddity.POST && row.oddity() != Oddity.METADATA)
            .map(
                row ->
                    Link.of(base + row.timestamp() + "/" + pywbUrl(row), "memento")
                        .with("datetime", row.time()))
            .toList();
    Loopback.reply(exchange, links.isEmpty() ? 404 : 200, Link.document(links));
  }

  private void replay(HttpExchange exchange, String prefix, Instant time, String url)
      throws IOException {
    Comparator<Row> nearest = Comparator.comparing(row -> Duration.between(row.time(), time).abs());
    if (!quirks.contains(Quirk.CONFUSES_TWINS)) {
      nearest =
          nearest.thenComparing(row -> !Percent.decode(row.url()).equals(Percent.decode(url)));
    }
    Row row = rows(url).stream().filter(each -> !isSkipped(each)).min(nearest).orElse(null);
    if (row == null) {
      Loopback.reply(exchange, 404, "");
      return;
    }
    Headers headers = exchange.getResponseHeaders();
    if (row.oddity() == Oddity.OWN_MEMENTO_HEADERS
        && quirks.contains(Quirk.SENDS_THE_SITES_HEADERS)) {
      headers.add("Memento-Datetime", "Sat, 01 Jan 2000 00:00:00 GMT");
      headers.add("Link", "<http://elsewhere.example/>; rel=original");
    }
    headers.add("Memento-Datetime", HttpDates.format(row.time()));
    headers.add("Link", "<" + pywbUrl(row) + ">; rel=original, </gate>; rel=timegate");
    if (!row.location().isEmpty()) {
      headers.add(
          "Location",
          (prefix.equals("/web/") ? prefix + row.timestamp() + "id_/" : "") + row.location());
    }
    boolean isPywb = prefix.equals("/c/") && quirks.contains(Quirk.SERVES_DAMAGED_BODIES);
    if (row.oddity() == Oddity.TRUNCATED && isPywb) {
      exchange.sendResponseHeaders(row.status(), 5000);
      exchange.getResponseBody().write(row.body().getBytes(UTF_8));
      exchange.getResponseBody().flush();
      throw new IOException("a made-up end of the record");
    } else if (row.oddity() == Oddity.TRUNCATED) {
      headers.add("Warning", "299 wayback content truncated by \"length\"");
    }
    // Without an index there is no digest to show the cut, so a Memento client is spared it.
    boolean hasIndex = !exchange.getRequestHeaders().containsKey("Accept-Datetime");
    boolean isCut = row.oddity() == Oddity.SHORT_LENGTH && isPywb && hasIndex;
    Loopback.reply(exchange, row.status(), isCut ? row.body().substring(0, 6) : row.body());
  }

  private boolean isSkipped(Row row) {
    return quirks.contains(Quirk.SKIPS_REDIRECTS_WITHIN_A_KEY)
        && !row.location().isEmpty()
        && key(row.location()).equals(key(row.url()));
  }
}
