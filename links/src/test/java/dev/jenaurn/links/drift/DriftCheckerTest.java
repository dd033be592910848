package dev.jenaurn.links.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.compare.Difference;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.drift.Drift.State;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.Year;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up site, as it was captured in 2015 and as it is now. */
class DriftCheckerTest {
  private static final String THEN = "2015-01-01T00:00:00Z";
  private static final String STORY =
      "<p>The old mill on the river ground the valley's wheat for two hundred years, until the flood took its wheel.<p>Volunteers have now rebuilt the wheel from oak, and hope to grind the first sack of flour before the winter.";
  private static final String OTHER =
      "<p>Welcome to the valley, where there is much to see and to do in every season of the year.";
  private static final String REFRESH = "<meta http-equiv=Refresh content='0; URL=";
  private static final String HTML = "Content-Type: text/html";

  @TempDir Path temp;
  private final Loopback site = Loopback.serve(DriftCheckerTest::answer);
  private final MadeUpWarc warc = new MadeUpWarc();
  private final Graph data = GraphFactory.createDefaultGraph();

  @AfterEach
  void stop() {
    site.close();
  }

  private static void answer(HttpExchange exchange) throws IOException {
    String path = Loopback.target(exchange);
    switch (path) {
      case "/same", "/new-place" ->
          Loopback.reply(exchange, 200, "<nav>Today's menu</nav>" + STORY, HTML);
      case "/moved" -> Loopback.reply(exchange, 301, "", "Location: /new-place");
      case "/edited" ->
          Loopback.reply(exchange, 200, STORY.replace("oak", "&lt;script&gt;ash"), HTML);
      case "/", "/rewritten", "/posts/7/slug" -> Loopback.reply(exchange, 200, OTHER, HTML);
      case "/deep" -> Loopback.reply(exchange, 302, "", "Location: /");
      case "/refresh" -> Loopback.reply(exchange, 200, REFRESH + "/new-place'>", HTML);
      case "/refresh-to-404" -> Loopback.reply(exchange, 200, REFRESH + "/missing'>", HTML);
      case "/session" -> Loopback.reply(exchange, 302, "", "Location: /session;sid=1?fresh=1");
      case "/session;sid=1?fresh=1" -> Loopback.reply(exchange, 200, STORY, HTML);
      case "/gated" -> Loopback.reply(exchange, 302, "", "Location: /gate?to=%2Fgated");
      case "/gate?to=%2Fgated" -> Loopback.reply(exchange, 200, "<p>Bitte zustimmen.", HTML);
      case "/shell" -> Loopback.reply(exchange, 200, "<script></script><p>Wait", HTML);
      case "/says-so" -> Loopback.reply(exchange, 200, "<h1>Page not found</h1>", HTML);
      case "/de" -> {
        String asked = exchange.getRequestHeaders().getFirst("Accept-Language");
        Loopback.reply(
            exchange, 200, String.valueOf(asked).startsWith("de-AT, de") ? STORY : OTHER, HTML);
      }
      case "/blocked" -> Loopback.reply(exchange, 403, "");
      case "/failing" -> Loopback.reply(exchange, 500, "");
      case "/challenge" ->
          Loopback.reply(exchange, 200, "<p>Please verify that you are human.", HTML);
      default -> {
        if (path.startsWith("/posts/7/")) {
          Loopback.reply(exchange, 200, OTHER, HTML);
        } else {
          Loopback.reply(
              exchange,
              path.startsWith("/soft/") ? 200 : 404,
              "<p>Sorry, " + path + " is not here.",
              HTML);
        }
      }
    }
  }

  private Duri cite(String path, int year) {
    Duri name = Duri.of(site.base() + path, Year.of(year));
    Node paper = NodeFactory.createURI("urn:example:paper");
    data.add(paper, DCTerms.references.asNode(), NodeFactory.createURI(name.toString()));
    data.add(paper, DCTerms.title.asNode(), NodeFactory.createLiteralString("On <b>mills</b>"));
    warc.response(site.base() + path, THEN, "text/html", STORY);
    return name;
  }

  private DriftReport check(UnaryOperator<DriftChecker> settings) throws IOException {
    ArchiveOptions options = ArchiveOptions.defaults().withIndexFolder(temp.resolve("index"));
    try (Resolver resolver =
        Resolver.of(List.of(warc.write(temp.resolve("a.warc")).toString()), options)) {
      return settings.apply(DriftChecker.of(resolver).withOptions(options)).check(data);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/same, SAME, the same text",
    "/moved, MOVED, /new-place",
    "/edited, CHANGED, 1 paragraph removed",
    "/rewritten, CHANGED, 2 paragraphs removed",
    "/posts/7/slug, CHANGED, removed",
    "/, CHANGED, removed",
    "/missing, GONE, 404",
    "/deep, GONE, home page",
    "/soft/a-long/way/down-2.html, GONE, any address",
    "/refresh, MOVED, /new-place",
    "/refresh-to-404, GONE, /missing",
    "/session, SAME, the same text",
    "/gated, UNKNOWN, /gate?to=",
    "/shell, UNKNOWN, no content",
    "/says-so, GONE, not found",
    "/blocked, UNKNOWN, 403",
    "/failing, UNKNOWN, 500",
    "/challenge, UNKNOWN, robots"
  })
  void eachLivePageGetsItsState(String path, State state, String reason) throws IOException {
    cite(path, 2016);
    DriftReport report = check(checker -> checker);
    assertThat(report.worstFirst())
        .singleElement()
        .returns(state, Drift::state)
        .extracting(Drift::reason)
        .asString()
        .contains(reason);
    assertThat(report.hasRot()).isEqualTo(state == State.CHANGED || state == State.GONE);
  }

  private Drift only(String url, String capture, UnaryOperator<DriftChecker> settings)
      throws IOException {
    warc.response(
        References.withoutFragment(url),
        THEN,
        capture.startsWith("<") ? "text/html" : "image/png",
        capture);
    data.add(
        RDF.Nodes.nil,
        DCTerms.references.asNode(),
        NodeFactory.createURI(Duri.of(url, Year.of(2016)).toString()));
    return check(settings).worstFirst().get(0);
  }

  @Test
  void aSiteThatAnswersEverythingAlikeIsUnknownAndShowsWhatItSent() throws IOException {
    try (Loopback down =
        Loopback.serve(
            exchange ->
                Loopback.reply(exchange, 200, "<title>Pause</title><p>Gleich wieder da.", HTML))) {
      Drift drift = only(down.base() + "/a/b", "<title>Mill</title>" + STORY, checker -> checker);
      assertThat(drift.state()).isEqualTo(State.UNKNOWN);
      assertThat(drift.excerpt())
          .extracting(Difference.Line::text)
          .containsExactly("Gleich wieder da.");
      assertThat(
              Stream.of(drift.then(), drift.now())
                  .map(at -> at.orElseThrow().title().orElseThrow()))
          .containsExactly("Mill", "Pause");
    }
  }

  @Test
  void withoutPdfBoxOnlyBytesAreCompared() throws IOException {
    assertThat(only(site.base() + "/same", "%PDF-1.4", checker -> checker).reason())
        .contains("only bytes were compared, as PDFBox is not on the class path");
  }

  /** The pairs are model-labelled. Two unchanged ones have a new name in a list, and new labels. */
  @Test
  @Tag("slow")
  void noRealPageThatChangedIsTheSame() throws IOException {
    Path pairs = Checkout.shared("data/page-pairs");
    Map<String, State> states = new HashMap<>();
    ArchiveOptions options = ArchiveOptions.defaults().withIndexFolder(temp.resolve("index"));
    try (Resolver resolver =
        Resolver.of(List.of(pairs.resolve("pairs.warc.gz").toString()), options)) {
      DriftChecker.of(resolver)
          .withUntil(Instant.parse("2023-01-01T00:00:00Z"))
          .check(List.of(RdfFile.of(pairs.resolve("cites.ttl"))))
          .worstFirst()
          .forEach(drift -> states.put(drift.name().uri(), drift.state()));
    }
    Map<String, List<State>> byLabel =
        Files.readAllLines(pairs.resolve("pairs.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .collect(
                Collectors.groupingBy(
                    row -> row[1],
                    Collectors.mapping(row -> states.get(row[0]), Collectors.toList())));
    assertThat(byLabel.get("changed")).hasSize(31).containsOnly(State.CHANGED);
    assertThat(byLabel.get("same")).filteredOn(State.SAME::equals).hasSizeGreaterThanOrEqualTo(25);
  }

  @Test
  void aCaptureOfAWallIsNoEvidence() throws IOException {
    assertThat(
            only(
                site.base() + "/challenge",
                "<p>Please verify that you are human.",
                checker -> checker))
        .returns(State.UNKNOWN, Drift::state);
  }

  @Test
  void asksInTheCapturesLanguageAndMissesItsFragment() throws IOException {
    Drift drift =
        only(
            site.base() + "/de#wheel",
            "<html lang=de-AT><a name=wheel></a>" + STORY,
            checker -> checker);
    assertThat(drift.state()).isEqualTo(State.SAME);
    assertThat(drift.reason()).contains("#wheel has vanished");
  }

  @Test
  void aMinorChangeIsNoRotAndBytesDoNotTopTheList() throws IOException {
    cite("/edited", 2016);
    assertThat(check(checker -> checker.withThreshold(0.99)).hasRot()).isTrue();
    assertThat(check(checker -> checker.withThreshold(0.8)).hasRot()).isFalse();

    assertThat(only(site.base() + "/same", "\1\2picture", checker -> checker).name().uri())
        .endsWith("/edited");
  }

  @Test
  void verdictsOfOtherOptionsAreNotReused() throws IOException {
    cite("/same", 2016);
    Path progress = temp.resolve("progress");
    Consumer<Drift> killing =
        drift -> {
          throw new IllegalStateException("killed");
        };
    assertThatThrownBy(
            () -> check(checker -> checker.withProgressFile(progress).withListener(killing)))
        .hasMessage("killed");
    assertThat(check(checker -> checker.withProgressFile(progress).withAllText(true)).hasRot())
        .isTrue();
  }

  /** The file is as commit d58751c writes it. */
  @Test
  void carriesOnFromAnEarlierReleasesProgress() throws IOException {
    Duri name = cite("/missing", 2016);
    String settings = DigestUtils.sha256Hex("[" + temp.resolve("a.warc") + "] null null");
    String line =
        "{\"checked\":%d,\"name\":\"%s\",\"state\":\"SAME\",\"similarity\":1.0,\"reason\":\"the same text\",\"then\":{\"url\":\"a:b\",\"time\":\"%s\"},\"excerpt\":[],\"moreLines\":0}"
            .formatted(Instant.now().getEpochSecond(), name, THEN);
    Path progress =
        Files.writeString(
            temp.resolve("progress"),
            "jena-urn drift progress 1\n" + settings + "\n" + line + "\n");
    assertThat(check(checker -> checker.withProgressFile(progress)).worstFirst().get(0).reason())
        .isEqualTo("the same text; judged by an earlier release");
  }

  @Test
  void aPageIsFetchedOnceAndNotAtAllWithoutACapture() throws IOException {
    cite("/same", 2016);
    cite("/same#part", 2018);
    cite("/missing", 2001);
    assertThat(check(checker -> checker).worstFirst())
        .extracting(Drift::state)
        .containsExactly(State.UNKNOWN, State.SAME, State.SAME);
    assertThat(site.requests()).hasSize(1);
  }

  @Test
  void withAnEndDateOnlyTheArchivesAreRead() throws IOException {
    String later = "2020-01-01T00:00:00Z";
    Stream.of("/a", "/b", "/c", "/d", "/e", "/f", "/g").forEach(path -> cite(path, 2016));
    warc.response(site.base() + "/a", later, 410, "text/html", "")
        .response(site.base() + "/b", later, "text/html", OTHER)
        .response(site.base() + "/f", later, "text/html", "<h1>Not found</h1>")
        .response(site.base() + "/g", later, "text/html", "<p>Gleich wieder da.")
        .response(site.base() + "/", later, "text/html", "<p>Gleich wieder da.")
        .redirect(site.base() + "/d", later, 301, "/e")
        .response(site.base() + "/e", later, "text/html", "<script></script>" + STORY);
    assertThat(
            check(checker -> checker.withUntil(Instant.parse("2021-01-01T00:00:00Z"))).worstFirst())
        .extracting(
            drift -> drift.name().uri().substring(site.base().length()) + " " + drift.state())
        .containsExactly(
            "/a gone", "/f gone", "/b changed", "/c unknown", "/g unknown", "/d moved", "/e same");
    assertThat(site.requests()).isEmpty();
  }

  @Test
  void anInterruptedRunCarriesOnAndKeepsWhatItFetched() throws IOException {
    cite("/edited", 2016);
    Path progress = temp.resolve("progress");
    UnaryOperator<DriftChecker> settings =
        checker -> checker.withProgressFile(progress).withCapturesInto(temp.resolve("kept"));
    List<Drift> heard = new ArrayList<>();
    assertThatThrownBy(
            () ->
                check(
                    checker ->
                        settings
                            .apply(checker)
                            .withListener(
                                drift -> {
                                  heard.add(drift);
                                  throw new IllegalStateException("killed");
                                })))
        .hasMessage("killed");
    Files.writeString(progress, "{\"checked\": 1", StandardOpenOption.APPEND);
    assertThat(check(settings).worstFirst()).isEqualTo(heard);
    assertThat(site.requests()).hasSize(1);
    assertThat(progress).doesNotExist();
    try (Resolver kept = Resolver.of(temp.resolve("kept").toString())) {
      assertThat(kept.history(site.base() + "/edited").captures()).hasSize(1);
    }
  }

  @Test
  void hostsAreAskedSideBySide() throws IOException {
    CountDownLatch both = new CountDownLatch(2);
    Loopback.Handler waiting =
        exchange -> {
          both.countDown();
          Loopback.reply(exchange, both.await(30, TimeUnit.SECONDS) ? 200 : 500, STORY, HTML);
        };
    try (Loopback one = Loopback.serve(waiting);
        Loopback other = Loopback.serve(waiting)) {
      for (Loopback host : List.of(one, other)) {
        warc.response(host.base() + "/", THEN, "text/html", STORY);
        data.add(
            NodeFactory.createURI(Duri.of(host.base(), Year.of(2016)).toString()),
            RDF.Nodes.type,
            RDFS.Nodes.Resource);
      }
      assertThat(check(checker -> checker).count(State.SAME)).isEqualTo(2);
    }
  }

  @Test
  void theReportHasRobustLinksAndKeepsTextAsText() throws IOException {
    Duri edited = cite("/edited", 2016);
    cite("/same", 2019);
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    check(checker -> checker).writeHtml(html);
    Document page = Jsoup.parse(html.toString(UTF_8));
    assertThat(page.select("script, b")).isEmpty();
    assertThat(page.select("#years th[scope=row]").eachText()).containsExactly("2016", "2019");
    assertThat(page.select("#changed mark").eachText()).containsExactly("oak", "<script>ash");
    assertThat(page.select("#changed").text())
        .contains("Cited by On <b>mills</b> <urn:example:paper>");
    assertThat(
            page.select("#changed a[data-versionurl][data-versiondate]")
                .eachAttr("data-originalurl"))
        .containsExactly(edited.uri(), edited.uri());
  }
}
