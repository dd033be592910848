package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.tools.WarcTool;

/** Captures a made-up site on loopback. */
@Timeout(120)
class CaptureCommandTest {
  @TempDir Path temp;
  private Path into;
  private HttpServer server;
  private String site;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  @BeforeEach
  void startSite() throws IOException {
    into = temp.resolve("captures");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.start();
    site = "http://127.0.0.1:" + server.getAddress().getPort();
    on("/page", e -> send(e, 200, "Page " + e.getRequestURI()));
  }

  @AfterEach
  void stopSite() {
    server.stop(0);
    threads.shutdownNow();
  }

  @Test
  void prefersRdfUnlessToldOtherwise() throws IOException {
    on("/vocab", e -> send(e, 200, e.getRequestHeaders().getFirst("Accept")));
    assertThat(text(capture(site + "/vocab").lines().get(0))).startsWith("text/turtle, ");
    assertThat(text(capture("--accept", "text/html", site + "/vocab").lines().get(0)))
        .isEqualTo("text/html");
  }

  @Test
  void savesRequisitesOnlyWhenAskedAndReportsThoseThatAreMissing() {
    on(
        "/home",
        e -> {
          e.getResponseHeaders().add("Content-Type", "text/html");
          send(e, 200, "<img src=page><img src=lost>");
        });
    capture(site + "/home");
    assertThat(requests).containsExactly("/home");

    Run run = capture("--requisites", site + "/home");
    assertThat(run.exit()).isZero();
    assertThat(run.lines()).hasSize(1);
    assertThat(run.err()).contains("part not captured: " + site + "/lost: the site answered 404");
    assertThat(requests).contains("/page");
  }

  @Test
  void submitsWithTheKeysOfTheEnvironment() {
    on("/save", e -> send(e, 200, "{\"job_id\": \"j\"}"));
    on(
        "/save/status/j",
        e -> send(e, 200, "{\"status\": \"success\", \"timestamp\": \"20200101000000\"}"));
    Object[] call = {"capture", "--submit", "wayback:" + site, "http://moss.example/"};
    assertWrongCall(Run.urn(call), "URN_AUTHORIZATION");
    assertWrongCall(Run.urn("capture", "http://moss.example/"), "--into");
    assertThat(requests).isEmpty();

    assertThat(new Run().variable("URN_AUTHORIZATION", "LOW key:secret").run(call).lines())
        .containsExactly("urn:duri:20200101000037:http://moss.example/");
  }

  @Test
  void writesWhatJwarcValidates() throws Exception {
    on("/moved", e -> redirect(e, "page?caf\u00c3\u00a9 [1]"));
    on(
        "/coded",
        e -> {
          e.getResponseHeaders().add("Content-Encoding", "gzip");
          e.getResponseHeaders().add("Set-Cookie", "session=secret");
          e.sendResponseHeaders(200, 0);
          e.getResponseBody().write(MadeUpWarc.gzip("Chunked".getBytes(UTF_8)));
        });
    on("/empty", e -> e.sendResponseHeaders(204, -1));
    Object[] urls = {site + "/moved", site + "/coded", site + "/empty"};
    for (int i = 0; i < 2; i++) {
      assertThat(texts(capture(urls)))
          .containsExactly("Page /page?caf%C3%A9%20%5B1%5D", "Chunked", "");
    }
    assertValid();
    assertThat(types()).filteredOn("revisit"::equals).hasSize(2);
  }

  @Test
  void eachOfSeveralCapturesInQuickSuccessionKeepsItsOwnState() throws IOException {
    AtomicInteger version = new AtomicInteger();
    on("/moved", e -> redirect(e, "/news"));
    on("/news", e -> send(e, 200, "Version " + version.incrementAndGet()));
    List<String> duris = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      duris.addAll(capture(site + "/moved").lines());
    }
    for (int i = 0; i < 4; i++) {
      assertThat(text(duris.get(i))).isEqualTo("Version " + (i + 1));
    }
  }

  @Test
  void anUnchangedBodyIsARevisitOfTheFirstRecord() throws IOException {
    List<Boolean> revisits = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      var result = capture("--json", site + "/page").json().get(0);
      revisits.add(result.get("revisit").getAsBoolean());
      assertThat(text(result.get("name").getAsString())).isEqualTo("Page /page");
    }
    assertThat(revisits).containsExactly(false, true, true);
    assertThat(types()).filteredOn("response"::equals).hasSize(1);
  }

  @Test
  void aBodyWhoseOriginalIsLostIsStoredAgain() throws IOException {
    String first = capture("--json", site + "/page").json().get(0).get("file").getAsString();
    capture(site + "/page");
    Files.delete(Path.of(first));
    var again = capture("--json", site + "/page").json().get(0);
    assertThat(again.get("revisit").getAsBoolean()).isFalse();
  }

  @Test
  void aRunningResolverFindsANewCapture() throws Exception {
    Files.createDirectories(into);
    try (Resolver resolver = resolver(new ArrayList<>())) {
      DatedName late = DatedName.parse("urn:duri:9000:" + site + "/page");
      assertThat(resolver.resolve(late)).isInstanceOf(Resolution.NotArchived.class);
      capture(site + "/page");
      Await.until("the capture is found", () -> resolver.resolve(late) instanceof Resolution.Found);
    }
  }

  @Test
  void readsAListAsPeopleSaveIt() throws IOException {
    String list =
        "\ufeff# links\r\n\r\n  SITE/page1 \r\n<SITE/page2>\r\n\"SITE/page1#part\"\r\n"
            .replace("SITE", site);
    Path file = Files.write(temp.resolve("missing.txt"), list.getBytes(UTF_16LE));
    Run run = capture("--from", file);
    assertThat(texts(run)).containsExactly("Page /page1", "Page /page2", "Page /page1");
    assertThat(run.lines().get(2)).endsWith("/page1%23part");
    assertThat(requests).containsExactly("/page1", "/page2");
    assertThat(texts(new Run().stdin(list).run(arguments("--from", "-")))).hasSize(3);
    assertThat(texts(new Run().stdin(list).run(arguments("-")))).hasSize(3);
    assertThat(texts(new Run().stdin(list).run(arguments()))).hasSize(3);
    assertThat(texts(capture("--from", "-"))).isEmpty();
  }

  @Test
  void aBadLineOrADeadLinkDoesNotStopTheRest() throws IOException {
    String list = "mailto:a@example.org\n" + site + "/absent\n" + site + "/page\n";
    Run run = new Run().stdin(list).run(arguments("--from", "-"));
    assertThat(run.exit()).isEqualTo(Exit.FINDING);
    assertThat(run.err())
        .contains("mailto:a@example.org: it is not an http or https URL")
        .contains("/absent: the site answered 404")
        .contains("Captured 1 of 2 pages");
    assertThat(run.lines()).hasSize(1);
    assertThat(text(run.lines().get(0))).isEqualTo("Page /page");
  }

  @Test
  void aWrongCallFetchesNothing() throws IOException {
    Path file = Files.writeString(temp.resolve("list.txt"), "");
    String withPassword = site.replace("//", "//me:secret@");
    assertWrongCall(capture(site + "/page", "page.html"), "not an http or https URL");
    assertWrongCall(capture(withPassword + "/page"), "user name or password");
    assertWrongCall(capture(file), "put --from before it");
    assertWrongCall(capture(), "name a URL");
    assertWrongCall(capture("--accept", "a\r\nb: c", site), "--accept");
    assertWrongCall(Run.urn("capture", site, "--into", file), "is not a folder");
    assertThat(requests).isEmpty();
    assertThat(into).doesNotExist();
  }

  @Test
  void aUrlMayHave16384Characters() throws IOException {
    String longest = site + "/page" + "a".repeat(16_384 - site.length() - 5);
    assertThat(texts(capture(longest))).hasSize(1);
    assertWrongCall(capture(longest + "a"), "more than 16,384 characters");
  }

  @Test
  void followsTenRedirectsAndNoMore() throws IOException {
    on(
        "/hop",
        e -> {
          int left = Integer.parseInt(e.getRequestURI().getQuery());
          redirect(e, left == 1 ? "/page" : "?" + (left - 1));
        });
    assertThat(texts(capture(site + "/hop?10"))).containsExactly("Page /page");
    assertNotCaptured(capture(site + "/hop?11"), Exit.FINDING, "more than 10 times");
  }

  @Test
  void aRedirectMayLoopOrLeaveTheWeb() {
    on("/loop", e -> redirect(e, "/loop"));
    on("/file", e -> redirect(e, temp.toUri().toString()));
    assertNotCaptured(capture(site + "/loop"), Exit.FINDING, "loop");
    assertNotCaptured(capture(site + "/file"), Exit.FINDING, "not an http or https URL");
  }

  @Test
  void theSizeOfABodyIsLimitedHoweverItIsSent() throws IOException {
    on("/sized", e -> send(e, 200, "x".repeat(1000)));
    on(
        "/endless",
        e -> {
          e.sendResponseHeaders(200, 0);
          while (!Thread.currentThread().isInterrupted()) {
            e.getResponseBody().write(new byte[8192]);
          }
        });
    on(
        "/inflating",
        e -> {
          e.getResponseHeaders().add("Content-Encoding", "gzip");
          e.sendResponseHeaders(200, 0);
          e.getResponseBody().write(MadeUpWarc.gzip(new byte[100_000]));
        });
    assertThat(texts(capture("--max-size", 1000, site + "/sized"))).hasSize(1);
    for (String path : List.of("/sized", "/endless", "/inflating")) {
      assertNotCaptured(capture("--max-size", 999, site + path), Exit.FAILURE, "999 bytes");
    }
  }

  @Test
  void aBodyThatStallsOrIsCutOffIsNotStored() throws IOException {
    on("/stalls", e -> stall(e, new CountDownLatch(1)));
    on(
        "/cut",
        e -> {
          e.sendResponseHeaders(200, 100);
          e.getResponseBody().write(new byte[10]);
          e.getResponseBody().flush();
          e.getResponseBody().close();
        });
    assertNotCaptured(
        capture("--timeout", "500ms", site + "/stalls"), Exit.FAILURE, "time ran out");
    assertNotCaptured(capture(site + "/cut"), Exit.FAILURE, "/cut: ");
    assertThat(into).isEmptyDirectory();
  }

  @Test
  void restsBetweenPagesOfOneSite() {
    List<Long> times = new CopyOnWriteArrayList<>();
    on(
        "/timed",
        e -> {
          times.add(System.nanoTime());
          send(e, 200, "Timed");
        });
    capture("--delay", "300ms", site + "/timed1", site + "/timed2");
    assertThat(Duration.ofNanos(times.get(1) - times.get(0)))
        .isGreaterThanOrEqualTo(Duration.ofMillis(300));
  }

  @Test
  void triesAgainWhenToldToAndElseLeavesABusySiteAlone() throws IOException {
    on(
        "/busy",
        e -> {
          e.getResponseHeaders().add("Retry-After", e.getRequestURI().getQuery());
          send(e, requests.size() == 2 ? 200 : 429, "Served");
        });
    assertThat(texts(capture(site + "/busy?1"))).containsExactly("Served");
    Run run = capture(site + "/busy?31", site + "/page");
    assertNotCaptured(run, Exit.FAILURE, "/page: the site has asked to be left alone");
    assertThat(requests).containsExactly("/busy?1", "/busy?1", "/busy?31");
  }

  @Test
  void aFullFileIsLeftAloneAndOldCopiesAreCleared() throws Exception {
    serveNoise(700_000);
    Files.createDirectories(into);
    Path old = Files.writeString(into.resolve(".urn-capture-old"), "");
    Path recent = Files.writeString(into.resolve(".urn-capture-recent"), "");
    Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    assertThat(texts(capture(site + "/noise1", site + "/noise2", site + "/noise3"))).hasSize(3);
    assertThat(warcs()).hasSize(2);
    assertThat(old).doesNotExist();
    assertThat(recent).exists();
  }

  @Test
  void beingKilledWhileFetchingKeepsWhatWasPrinted() throws Exception {
    CountDownLatch stalled = new CountDownLatch(1);
    on("/stalls", e -> stall(e, stalled));
    Process process = Spawned.start(Main.class, arguments(site + "/page", site + "/stalls"));
    String duri;
    try (BufferedReader out = process.inputReader(UTF_8)) {
      duri = out.readLine();
      stalled.await();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(text(duri)).isEqualTo("Page /page");
  }

  @Test
  void beingKilledWhileWritingKeepsEveryFileValid() throws Exception {
    String earlier = capture(site + "/page0").lines().get(0);
    serveNoise(40 << 20);
    Process process = Spawned.start(Main.class, arguments(site + "/page1", site + "/noise"));
    String printed;
    try (BufferedReader out = process.inputReader(UTF_8)) {
      printed = out.readLine();
      Await.until("a large copy is written", () -> !process.isAlive() || hasLargeCopy());
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(hasLargeCopy()).as("it was killed part-way").isTrue();
    assertValid();
    assertThat(text(earlier)).isEqualTo("Page /page0");
    assertThat(text(printed)).isEqualTo("Page /page1");
    assertThat(texts(capture(site + "/page2"))).containsExactly("Page /page2");
  }

  private boolean hasLargeCopy() throws IOException {
    try (Stream<Path> files = Files.list(into)) {
      return files.anyMatch(
          file -> file.toString().contains(".urn-") && file.toFile().length() > 100_000);
    }
  }

  private void serveNoise(int size) {
    byte[] noise = new byte[size];
    new Random(1).nextBytes(noise);
    on(
        "/noise",
        e -> {
          e.sendResponseHeaders(200, size);
          e.getResponseBody().write(noise);
        });
  }

  private void on(String path, HttpHandler handler) {
    server.createContext(
        path,
        exchange -> {
          requests.add(exchange.getRequestURI().toString());
          try (exchange) {
            handler.handle(exchange);
          }
        });
  }

  private static void send(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "text/plain");
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  private static void redirect(HttpExchange exchange, String location) throws IOException {
    exchange.getResponseHeaders().add("Location", location);
    send(exchange, 303, "See other");
  }

  private static void stall(HttpExchange exchange, CountDownLatch begun) throws IOException {
    exchange.sendResponseHeaders(200, 100);
    exchange.getResponseBody().write(new byte[10]);
    exchange.getResponseBody().flush();
    begun.countDown();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Object[] arguments(Object... more) {
    Stream<Object> fixed = Stream.of("capture", "--into", into, "--index-folder", indexes());
    return Stream.concat(fixed, Stream.of(more)).toArray();
  }

  private Path indexes() {
    return temp.resolve("indexes");
  }

  private Run capture(Object... more) {
    return Run.urn(arguments(more));
  }

  private Resolver resolver(List<Damage> damage) throws IOException {
    ArchiveOptions options =
        ArchiveOptions.defaults().withIndexFolder(indexes()).withDamage(damage::add);
    return Resolver.of(List.of(Archives.open(into.toString(), options)));
  }

  /** The body that a duri resolves to, exactly, in a folder that has no damage. */
  private String text(String duri) throws IOException {
    List<Damage> damage = new ArrayList<>();
    try (Resolver resolver = resolver(damage)) {
      Resolution resolution = resolver.resolve(DatedName.parse(duri));
      assertThat(resolution).as(resolution.message()).isInstanceOf(Resolution.Found.class);
      Resolution.Found found = (Resolution.Found) resolution;
      assertThat(found.match()).isEqualTo(Match.EXACT);
      assertThat(damage).isEmpty();
      try (Content content = found.open()) {
        return new String(content.body().readAllBytes(), UTF_8);
      }
    }
  }

  private List<String> texts(Run run) throws IOException {
    assertThat(run.exit()).as("%s", run).isEqualTo(Exit.OK);
    List<String> texts = new ArrayList<>();
    for (String duri : run.lines()) {
      texts.add(text(duri));
    }
    return texts;
  }

  private List<Path> warcs() throws IOException {
    try (Stream<Path> files = Files.list(into)) {
      return files.filter(file -> file.toString().endsWith(".warc.gz")).toList();
    }
  }

  private List<String> types() throws IOException {
    List<String> types = new ArrayList<>();
    for (Path warc : warcs()) {
      try (WarcReader reader = new WarcReader(warc)) {
        reader.forEach(record -> types.add(record.type()));
      }
    }
    return types;
  }

  private void assertValid() throws Exception {
    Object[] arguments =
        Stream.concat(Stream.of("validate", "--forbid-extensions"), warcs().stream()).toArray();
    Process jwarc = Spawned.start(WarcTool.class, arguments);
    assertThat(new String(jwarc.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(jwarc.waitFor()).isZero();
  }

  private static void assertNotCaptured(Run run, int exit, String problem) {
    assertThat(run.exit()).as("%s", run).isEqualTo(exit);
    assertThat(run.err()).contains("not captured").contains(problem);
    assertThat(run.out()).isEmpty();
  }

  private static void assertWrongCall(Run run, String problem) {
    assertThat(run.exit()).as("%s", run).isEqualTo(Exit.USAGE);
    assertThat(run.err()).contains(problem);
  }
}
