package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.CAPTURE;
import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.HOME;
import static dev.jenaurn.fuseki.Story.TDB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
  @TempDir static Path folder;
  private static Embedded server;

  @BeforeAll
  static void start() throws IOException {
    MadeUpWarc busy = new MadeUpWarc();
    addDaily(busy, "daily", 10_001);
    for (int days : List.of(9, 10, 100, 101, 179, 180, 9_998, 9_999, 10_000)) {
      addDaily(busy, "daily" + days, days);
    }
    for (int lines : List.of(200, 201)) {
      String added = IntStream.range(0, lines).mapToObj(i -> "<p>Line " + i).collect(joining());
      busy.response(HOME + "lines" + lines, "2010-01-01T00:00:00Z", "text/html", "<p>Start")
          .response(
              HOME + "lines" + lines, "2012-01-01T00:00:00Z", "text/html", "<p>Start" + added);
    }
    String story = "<p>The wheel of the old mill has been rebuilt from %s, and turns again.";
    busy.response(HOME + "story", "2010-01-01T00:00:00Z", "text/html", story.formatted("oak"))
        .response(HOME + "story", "2011-01-01T00:00:00Z", 404, "text/html", "")
        .response(
            HOME + "story", "2012-01-01T00:00:00Z", "text/html", story.formatted("&lt;b&gt;ash"))
        .response(
            HOME + "story",
            "2014-01-01T00:00:00Z",
            "text/html",
            "<nav>Menu</nav>" + story.formatted("&lt;b&gt;ash"));
    busy.write(folder.resolve("warcs/busy.warc"));
    server =
        Embedded.start(
            ResolverConfig.defaults().withExamples(List.of(DURI)),
            Story.write(folder),
            "[] a res:Resolver ; res:archive <warcs> .");
  }

  private static void addDaily(MadeUpWarc warc, String path, int days) {
    for (int day = 0; day < days; day++) {
      warc.response(HOME + path, day(day) + "T00:00:00Z", "text/plain", "edition " + day / 2);
    }
  }

  private static LocalDate day(int number) {
    return LocalDate.of(2005, 1, 1).plusDays(number);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void theEmptyPageOffersTheExamples() {
    assertThat(page("").select(".examples a").attr("href")).endsWith("?q=" + DURI);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?q=urn%3Aduri%3A2012%3Ahttp%3A%2F%2Fharbour.example%2F&date=",
        "?q=+http://harbour.example+&date=2012",
        "?q=urn:duri:1999:http://harbour.example/&date=2012-01-01",
        "?" + DURI,
        "N2C.html?" + DURI
      })
  void showsADatedNameHoweverItIsAskedFor(String route) {
    Document page = page(route);
    assertThat(page.select("h1 span").eachText()).containsExactly("urn:duri:", "2012:", HOME);
    assertThat(page.select(".found").text())
        .contains("1 June 2011", "7 months before", "bracketed");
    assertThat(page.select(".twin code").eachText()).contains(DURI, TDB);
    assertThat(page.select("#rdf").text()).contains("schema:foundingDate", "1987");
    assertThat(page.select("#citation").text())
        .contains("“Harbour Society”", DURI, "1 January 2012");
    assertThat(page.select("#query").text()).contains("SERVICE <" + DURI + ">");
  }

  @Test
  void theTimelineMarksTheInstantTheChosenCaptureAndTheChanges() {
    Document page = page("?q=" + DURI);
    assertThat(page.select(".mark")).hasSize(4);
    assertThat(page.select(".mark .change")).hasSize(3);
    assertThat(page.select(".mark.chosen").attr("href")).contains(CAPTURE + "&since=");
    assertThat(position(page, "g.instant line", "x1"))
        .isBetween(
            position(page, "svg svg:has(.chosen)", "x"), position(page, "svg svg:has(.same)", "x"));
    assertThat(page.select(".steps a").eachText())
        .containsExactly("← As of 12 Mar 2009", "As of 30 Sep 2016 →");
    assertThat(page.select("tr[aria-current]").text()).contains("1 Jun 2011");
  }

  @Test
  void eachChangeOnTheTimelineLeadsToWhatChanged() {
    List<String> links = page("?q=" + HOME + "story").select("tbody b a").eachAttr("href");
    assertThat(links).hasSize(2);
    Document edit = page(links.get(0).replaceFirst(".*/uri-res/", "").replace("#change", ""));
    assertThat(edit.select("#change").text()).contains("1 January 2010", "1 January 2012");
    assertThat(edit.select("#change mark").eachText()).containsExactly("oak", "<b>ash");
    Document menu = page(links.get(1).replaceFirst(".*/uri-res/", "").replace("#change", ""));
    assertThat(menu.select("#change").text()).contains("the same text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "urn:duri:201006:URL | 2013 | 1 January 2010 to that of 1 January 2012",
        "URL | 2010-06 | 1 paragraph removed",
        "urn:duri:2013:URL | 2012-06 | the same capture",
        "urn:duri:2013:URL | 2001 | nothing to compare with",
        "urn:duri:2013:URL | 2011-06 | nothing to compare with",
        "urn:duri:2013:URL | 03/04/2020 | ambiguous"
      })
  void comparesWithAnyDateOrSaysWhyNot(String name, String since, String text) {
    assertThat(page("?q=" + name.replace("URL", HOME + "story") + "&since=" + since).text())
        .contains(text);
  }

  @Test
  void thousandsOfCapturesMakeAPageOfBoundedSize() {
    Document page = page("?q=" + HOME + "daily&date=2010-05-05");
    assertThat(page.select(".history h2").text())
        .contains("captures", "changes", "around this date only");
    assertThat(page.select(".mark")).hasSizeBetween(100, 201);
    assertThat(page.select(".mark.chosen")).hasSize(1);
    assertThat(page.select("tbody tr")).hasSize(9);
    assertThat(page("?q=harbour.example/daily").select("tbody tr")).hasSize(100);
  }

  @ParameterizedTest
  @CsvSource({"daily10000, 10000, false", "daily, 10001, true"})
  void aLongHistoryIsDescribedByItsNewestTenThousandAndListedInFull(
      String path, int total, boolean isCut) {
    Reply reply = server.client().get("L2C.json?" + HOME + path);
    JsonObject history = reply.json();
    JsonArray captures = history.getAsJsonArray("captures");
    assertThat(history.get("totalCaptures").getAsInt()).isEqualTo(total);
    assertThat(captures.size()).isEqualTo(10_000);
    assertThat(captures.get(0).toString()).contains(day(total - 10_000).toString());
    assertThat(captures.get(9_999).toString()).contains(day(total - 1).toString());
    assertThat(history.has("incomplete")).isEqualTo(isCut);
    assertThat(reply.header("URN-Incomplete").contains("the newest captures")).isEqualTo(isCut);
    assertThat(server.client().get("L2Ls?" + HOME + path).uris()).hasSize(total);
  }

  /** A local archive that fills the listing may have more, so the page says so at the limit too. */
  @ParameterizedTest
  @CsvSource({
    "daily9999, 9999, '9,999', false",
    "daily10000, 10000, '10,000', true",
    "daily, 10001, '10,000', true"
  })
  void aUrlsTimelineHasItsNewestTenThousandCaptures(
      String path, int total, String shown, boolean saysPart) {
    Document page = page("?q=" + HOME + path);
    String summary = page.select(".history h2 small").text();
    assertThat(summary).startsWith(shown + " captures");
    assertThat(summary.contains("the newest only")).as(summary).isEqualTo(saysPart);
    assertThat(page.select(".history tbody tr:last-child a").attr("href"))
        .contains(day(total - 1).toString().replace("-", ""));
  }

  /** As for a URL, a side that is just full counts as a part. */
  @ParameterizedTest
  @CsvSource({
    "4999, 4999, '9,998', false",
    "5000, 4999, '9,999', true",
    "4999, 5000, '9,999', true",
    "5000, 5000, '10,000', true",
    "5001, 4999, '9,999', true",
    "4999, 5001, '9,999', true"
  })
  void aNamesTimelineHasFiveThousandCapturesOnEachSide(
      int before, int after, String shown, boolean saysPart) {
    String url = HOME + "daily" + (before + after);
    Document page = page("?q=" + url + "&date=" + day(before - 1) + "T12:00:00Z");
    String summary = page.select(".history h2 small").text();
    assertThat(summary).startsWith(shown + " captures");
    assertThat(summary.contains("around this date only")).as(summary).isEqualTo(saysPart);
  }

  @ParameterizedTest
  @CsvSource({
    "daily100, 100, false",
    "daily101, 100, true",
    "daily9&date=2006, 9, false",
    "daily10&date=2006, 9, true"
  })
  void theTableHasAHundredCapturesOfAUrlAndNineOfAName(String query, int rows, boolean isCut) {
    Document page = page("?q=" + HOME + query);
    assertThat(page.select(".history tbody tr")).hasSize(rows);
    assertThat(page.select(".history").text().contains("There are more")).isEqualTo(isCut);
  }

  /** The picture is 200 spots wide, and its margins take 11 on each side. */
  @ParameterizedTest
  @ValueSource(ints = {179, 180})
  void capturesShareMarksOnceEverySpotIsTaken(int captures) {
    Document page = page("?q=" + HOME + "daily" + captures);
    assertThat(page.select(".history h2 small").text()).startsWith(captures + " captures");
    assertThat(page.select(".mark")).hasSize(179);
  }

  @ParameterizedTest
  @CsvSource({"200, false", "201, true"})
  void showsAtMostTwoHundredLinesOfADifference(int lines, boolean isCut) {
    Document page = page("?q=" + HOME + "lines" + lines + "&date=2013&since=2011");
    assertThat(page.select("#change ins, #change del").eachText())
        .hasSize(200)
        .startsWith("Line 0")
        .endsWith("Line 199");
    assertThat(page.select("#change p:contains(more line)").text())
        .matches(isCut ? ".* 1 more line, which urn diff shows\\." : "");
  }

  @ParameterizedTest
  @CsvSource({"60, 60 statements", "61, the first 60 of 61 statements"})
  void showsAtMostSixtyStatements(int statements, String count) {
    String objects = IntStream.range(0, statements).mapToObj(i -> "" + i).collect(joining(","));
    String data = Base64.getEncoder().encodeToString(("[] a " + objects + " .").getBytes(UTF_8));
    Document page = page("N2C.html?urn:duri:2020:data:text/turtle;base64," + data);
    assertThat(page.select("#rdf h2 small").text()).isEqualTo(count);
    assertThat(page.select("#rdf dd")).hasSize(60);
  }

  @Test
  void marksEachFlawWhereItIs() {
    Document page = page("?q=URN:ISBN:0-306-40615-3");
    assertThat(page.select(".flaws").text()).contains("check digit");
    assertThat(page.select(".flaws mark").text()).isEqualTo("3");
  }

  @Test
  void findsTheNameInAResolversUrl() {
    assertThat(page("?q=https://doi.org/10.1000/182").title()).isEqualTo("urn:doi:10.1000/182");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "?q=" + HOME + "&date=2001 | 404 | Go to 12 March 2009",
        "?q=" + DURI + "news | 410 | Try an earlier date",
        "?q=" + HOME + "&date=03/04/2020 | 400 | Correct it",
        "?q=urn:duri:201213:" + HOME + " | 400 | month",
        "?q=urn:swrl | 400 | colon",
        "?q=harbour | 400 | A name looks like",
        "?q=%FF | 400 | UTF-8",
        "?q=http://nowhere.example/ | 404 | Check the spelling",
        "?q=urn:example:unknown | 200 | ask whoever assigned",
      })
  void saysWhatToDoNextAndKeepsTheForm(String route, int status, String advice) {
    Reply reply = server.client().get(route);
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.html().select(".verdict").text()).contains(advice);
    assertThat(reply.html().select("form input")).hasSize(2);
  }

  @Test
  void noTemplateTurnsEscapingOff() throws IOException {
    Path templates = Checkout.file("fuseki-module/src/main/resources/dev/jenaurn/fuseki/templates");
    try (Stream<Path> files = Files.list(templates)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContain("{{{", "{{&", "{{="));
    }
  }

  private static double position(Document page, String selector, String attribute) {
    return Double.parseDouble(page.select(selector).attr(attribute).replace("%", ""));
  }

  private static Document page(String route) {
    return server.client().get(route).html();
  }
}
