package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Random;

/** One user of the soaked server, who knows the right answer to each request. */
final class SoakClient {
  /** In local files. As many pages again are in the remote archive, each captured once. */
  static final Crawl CRAWL = new Crawl(200, 5_000);

  private static final int REMOTE_YEAR = 2010;

  /** Counts of answers. A refusal is an archive's failure that was reported as one. */
  record Tally(long right, long refused, long wrong) {
    Tally plus(Tally other) {
      return new Tally(right + other.right, refused + other.refused, wrong + other.wrong);
    }
  }

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String base;
  private final int id;
  private final Random random;
  private Tally tally = new Tally(0, 0, 0);

  SoakClient(int port, int id) {
    this.base = "http://127.0.0.1:" + port;
    this.id = id;
    this.random = new Random(id);
  }

  static MadeUpMemento fill(MadeUpMemento archive) {
    for (int page = CRAWL.pages(); page < 2 * CRAWL.pages(); page++) {
      archive.response(
          Crawl.url(page),
          Crawl.time(REMOTE_YEAR).toString(),
          "text/turtle",
          CRAWL.body(page, REMOTE_YEAR));
    }
    return archive;
  }

  Tally runUntil(long end) throws IOException, InterruptedException {
    while (System.nanoTime() < end) {
      int page = random.nextInt(2 * CRAWL.pages());
      int year =
          page < CRAWL.pages() ? Crawl.FIRST_YEAR + random.nextInt(Crawl.YEARS) : REMOTE_YEAR;
      String name = Crawl.name(page, year);
      String capture = page + " " + year;
      switch (random.nextInt(20)) {
        case 0 -> publishAndWithdraw();
        case 1, 2 -> {
          String query = "SELECT ?o { SERVICE <" + name + "> { ?s ?p ?o } }";
          HttpResponse<String> reply =
              get("/ds?query=" + URLEncoder.encode(query, UTF_8), "text/csv");
          judgeArchived(reply, reply.body().equals("o\r\n" + capture + "\r\n"));
        }
        case 3 -> {
          HttpResponse<String> reply = get("/uri-res/N2C?" + name, "text/html");
          judgeArchived(reply, reply.statusCode() == 200 && reply.body().contains(capture));
        }
        case 4 -> {
          HttpResponse<String> reply = get("/uri-res/N2L?" + Crawl.name(1_000 + page, year), "*/*");
          judgeArchived(reply, reply.statusCode() == 404);
        }
        default -> {
          HttpResponse<String> reply = get("/uri-res/N2R?" + name, "*/*");
          boolean right = reply.body().equals(CRAWL.body(page, year));
          if (page < CRAWL.pages()) {
            judge(reply, right);
          } else {
            judgeArchived(reply, right);
          }
        }
      }
      Thread.sleep(5);
    }
    return tally;
  }

  /** An aborted update must not show, and a committed one must at once, under another spelling. */
  private void publishAndWithdraw() throws IOException, InterruptedException {
    String item = id + "-" + random.nextInt(20);
    String location = "http://library.example/" + item;
    String data =
        " DATA { <urn:fdc:Library.EXAMPLE:2002:"
            + item
            + "> <https://w3id.org/jena-urn#location> <"
            + location
            + "> }";
    String route = "/uri-res/N2L?urn:fdc:library.example:2002:" + item;
    update("INSERT" + data + "; LOAD <" + Crawl.name(0, 1990) + ">", false);
    HttpResponse<String> reply = get(route, "*/*");
    judge(reply, reply.statusCode() == 404);
    update("INSERT" + data, true);
    reply = get(route, "*/*");
    judge(reply, reply.headers().firstValue("Location").orElse("").equals(location));
    update("DELETE" + data, true);
    reply = get(route, "*/*");
    judge(reply, reply.statusCode() == 404);
  }

  private void update(String update, boolean commits) throws IOException, InterruptedException {
    HttpResponse<String> reply =
        send(
            request("/ds")
                .header("Content-Type", "application/sparql-update")
                .POST(HttpRequest.BodyPublishers.ofString(update)));
    judge(reply, commits == (reply.statusCode() < 300));
  }

  private HttpResponse<String> get(String route, String accept)
      throws IOException, InterruptedException {
    return send(request(route).header("Accept", accept));
  }

  private HttpRequest.Builder request(String route) {
    return HttpRequest.newBuilder(URI.create(base + route)).timeout(Duration.ofMinutes(1));
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** An answer that needs the failing archive may be a server error instead. */
  private void judgeArchived(HttpResponse<String> reply, boolean right) {
    if (reply.statusCode() >= 500) {
      tally = tally.plus(new Tally(0, 1, 0));
    } else {
      judge(reply, right);
    }
  }

  private void judge(HttpResponse<String> reply, boolean right) {
    if (!right && tally.wrong() < 5) {
      System.err.printf(
          "Wrong answer to %s: %s %.300s%n", reply.uri(), reply.statusCode(), reply.body());
    }
    tally = tally.plus(right ? new Tally(1, 0, 0) : new Tally(0, 0, 1));
  }
}
