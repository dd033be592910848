package dev.jenaurn.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded, made-up crawl that has each awkward thing that real ones have. */
final class MadeUpCrawl {
  enum Oddity {
    NONE,
    POST,
    METADATA,
    TRUNCATED,
    SHORT_LENGTH,
    OWN_MEMENTO_HEADERS
  }

  /** A record, with its place in the WARC file. The location is empty unless it is a redirect. */
  record Row(
      String url,
      Instant time,
      int status,
      String location,
      String body,
      Oddity oddity,
      int offset,
      int length) {
    String timestamp() {
      return Timestamps.format(time);
    }

    String digest() {
      return MadeUpWarc.digest(body.getBytes(UTF_8)).substring("sha1:".length());
    }
  }

  private static final String SITE = "http://moss.example/";
  private static final int DAY = 86_400;

  private final Random random;
  private final List<Row> rows = new ArrayList<>();
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private Instant now = Instant.parse("2005-01-01T00:00:00Z");

  MadeUpCrawl(long seed) {
    random = new Random(seed);
    for (int i = 0; i < 1300; i++) {
      page(SITE + "busy", 1 + random.nextInt(DAY));
    }
    for (int i = 0; i < 90; i++) {
      visit(i % 15, SITE + i % 15 + "/" + random.nextInt(3) + "x");
    }
  }

  private void visit(int kind, String url) {
    String secure = url.replace("http:", "https:");
    switch (kind) {
      case 0 -> page(url, DAY).redirect(url, DAY, url + "/").page(url + "/", 1);
      case 1 ->
          redirect(url, DAY, url.replace("x", "X").replace("eXample", "example"))
              .page(url.replace("x", "X").replace("eXample", "example"), 300);
      case 2 -> page(url, DAY).redirect(url, DAY, secure).page(secure, 2);
      case 3 -> page(secure, DAY).add(url.replace("//", "//www."), 5, 404, "", "no", Oddity.NONE);
      case 4 -> page(url, DAY).add(url, DAY, 200, "", "posted", Oddity.POST);
      case 5 -> page(url, DAY).add(url, DAY, 200, "", "notes", Oddity.METADATA);
      case 6 ->
          page(url, DAY)
              .add(url, DAY, random.nextBoolean() ? 200 : 404, "", "cut", Oddity.TRUNCATED);
      case 7 -> page(url, DAY).add(url, DAY, 200, "", "longer than it says", Oddity.SHORT_LENGTH);
      case 8 -> add(url, DAY, 200, "", "a memento itself " + now, Oddity.OWN_MEMENTO_HEADERS);
      case 9 ->
          page(url, DAY)
              .add(url, DAY, 202, "", "", Oddity.NONE)
              .add(url, DAY, 503, "", "busy", Oddity.NONE);
      case 10 -> page(url + "/", DAY).page(url, DAY).page(url + "/", 0).page(secure, 0);
      case 11 -> redirect(url, DAY, url + "?q=it's").page(url + "?q=it%27s", 600);
      case 12 -> page(url + "/naïve?n=é", DAY);
      case 13 -> page(url.replace("moss.example", "[2001:db8::1]"), DAY);
      default -> page(url, DAY).redirect(url, DAY, url + "-never");
    }
  }

  private MadeUpCrawl page(String url, int secondsLater) {
    return add(url, secondsLater, 200, "", url + " " + rows.size(), Oddity.NONE);
  }

  private MadeUpCrawl redirect(String url, int secondsLater, String target) {
    return add(url, secondsLater, 301, target, "", Oddity.NONE);
  }

  private MadeUpCrawl add(
      String url, int secondsLater, int status, String location, String body, Oddity oddity) {
    now = now.plusSeconds(secondsLater);
    byte[] bytes = body.getBytes(UTF_8);
    MadeUpWarc warc = new MadeUpWarc();
    String date = now.toString();
    switch (oddity) {
      case METADATA -> warc.record("metadata", url, date, "text/plain", bytes);
      case POST -> warc.response(url, date, "text/plain", body).request("POST");
      case TRUNCATED ->
          warc.response(url, date, status, bytes, "Content-Length: 5000")
              .field("WARC-Truncated", "length");
      case SHORT_LENGTH -> warc.response(url, date, status, bytes, "Content-Length: 6");
      default ->
          warc.response(
              url,
              date,
              status,
              bytes,
              location.isEmpty() ? "Content-Type: text/plain" : "Location: " + location);
    }
    List<byte[]> records = warc.records().stream().map(MadeUpWarc::gzip).toList();
    rows.add(new Row(url, now, status, location, body, oddity, file.size(), records.get(0).length));
    records.forEach(file::writeBytes);
    return this;
  }

  /** Oldest first. */
  List<Row> rows() {
    return rows;
  }

  void write(Path warc) throws IOException {
    Files.write(warc, file.toByteArray());
  }

  /** Names at, just before and well after the captures, in the spelling captured and in another. */
  List<Duri> names() {
    List<Duri> names = new ArrayList<>();
    for (Row row : rows) {
      if (!row.url().endsWith("busy") || random.nextInt(60) == 0) {
        String url = random.nextInt(5) == 0 ? row.url().replace("http:", "https:") : row.url();
        names.add(
            Duri.of(
                url,
                row.time().plusSeconds(List.of(0, -100, 4000, 30 * DAY).get(random.nextInt(4)))));
      }
    }
    return names;
  }
}
