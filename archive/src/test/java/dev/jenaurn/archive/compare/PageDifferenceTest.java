package dev.jenaurn.archive.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What counts of a page, a PDF and JSON. All are made up. In a table, ~ stands for what differs.
 */
class PageDifferenceTest {
  private static final String STORY =
      "<h1>The mill</h1><p>The old mill on the river ground the valley's wheat for two hundred years, until the flood took its wheel."
          + "<p>Volunteers have now rebuilt the wheel from oak, and hope to grind the first sack of flour before the winter.</p>";

  private static final Comparer COMPARER = Comparer.of(Resolver.of(List.of()));

  private static Snapshot read(Comparer comparer, String type, byte[] body) throws IOException {
    return comparer.snapshot(
        "http://mill.example/a", type, new ByteArrayInputStream(body), Instant.EPOCH);
  }

  private static Snapshot page(String html) throws IOException {
    return read(
        COMPARER, "text/html", ("<!doctype html>" + html.replace("STORY", STORY)).getBytes(UTF_8));
  }

  private static Difference between(String form, String before, String after) throws IOException {
    return page(form.replace("~", before)).differenceTo(page(form.replace("~", after)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<article><header>~</header>STORY</article>",
        "<header><h1>Mill ~</h1></header><p>It was built of stone, and it has stood by the river for longer than the church has.",
        "<main><div class=banner role=alert>~</div>STORY</main>",
        "<header><p>This paper was retracted in ~.</header><main>STORY</main>",
        "<article>STORY<aside>~</aside></article>",
        "<article>STORY<footer><p class=footnote>~</footer></article>",
        "<article>STORY<footer><p>Correction: the wheel has ~ spokes.</footer></article>",
        "<main>STORY<section id=recommendations><p>~</section></main>",
        "<main>STORY<div id=cookies><h2>Cookies</h2><p>~</div></main>",
        "<div>STORY</div><div class=side-effects>~</div>",
        "<div class='has-sidebar with-ads'>STORY<p>~</div>",
        "<div>STORY</div><table class=stats><tr><td>Nests<td>~</table>",
        "<div>STORY</div><ul><li><a href=/r>Report ~</a></ul>",
        "<main><h1>Reports</h1><nav><a href=/1>Report ~</a><a href=/2>Report on the weir</a></nav></main>",
        "<main>STORY<a href='/f/counts-~.csv?key=1'>Download</a></main>",
        "<main>STORY<ul class=dropdown-menu><li><a href=/f/~.zip>All</a></ul></main>",
        "<main>STORY</main><aside><h3>Licence</h3><a href=/l>~</a></aside>",
        "<main>STORY</main><aside><dl><dt>Size<dd>~</dl></aside>",
        "<main>STORY<a href=/files/v~/data.csv>data.csv</a></main>",
        "<main>STORY<table><tr><td>Note<td class=comments>~</table></main>",
        "<main>STORY<svg><text>~</text></svg></main>",
        "<main>STORY<button>Download v1.~</button></main>",
        "<main>STORY</main><section><ul><li><a href=/r>Report ~</a></ul></section>",
        "<header>Version 1.~</header><main>STORY</main>",
        "<main>STORY<div role=tabpanel hidden>~</div></main>",
        "<div hidden>STORY STORY<p>~</div>",
        "<main>STORY<p>We had ~ downloads of the report, which was more than all that we had in the year before.</main>",
        "<main>STORY<time datetime=20~-01-01>~ days ago</time></main>",
        "<table><tr><td>Safe<td><img alt=~></table>",
        "<main>STORY<p>The last dose was at least ~ days ago.</main>",
        "<main>STORY<div class=share><h2>Your data</h2><p>Kept ~ days</div></main>",
        "<main>STORY<iframe src=/v~.pdf></iframe></main>",
        "<main>STORY<object data=/v~.pdf></object></main>",
        "STORY<script type=application/ld+json>{\"@context\": \"https://schema.org\", \"version\": \"~\"}</script>",
        "<script type=application/ld+json>{\"@context\": \"https://schema.org\", \"distribution\": {\"contentUrl\": \"/~.csv\"}}</script>",
        "<meta name=citation_doi content=10.1000/~>STORY"
      })
  void allCountsThatIsNotShownToBeTheFrame(String form) throws IOException {
    Difference difference = between(form, "11", "12");
    assertThat(difference.lines())
        .extracting(Difference.Line::text)
        .last()
        .asString()
        .contains("12");
    assertThat(difference.isSame()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<header>~</header><main>STORY</main>",
        "<nav>~</nav>STORY",
        "<a href=/>Home ~</a><div>STORY</div>",
        "<div>STORY</div><div id=footer>Built by v1.0.~</div>",
        "<main>STORY<div class=ad>~</div></main>",
        "<main>STORY<div role=dialog><p>~</div></main>",
        "<main>STORY<div class=related><a href=/x>~</a></div></main>",
        "<main>STORY</main><aside><p>~</aside>",
        "<main>STORY</main><aside><a href=/news>Version 2.0.~</a></aside>",
        "<article>STORY<footer>Tags: ~</footer></article>",
        "<main>STORY<p>~ Downloads</main>",
        "<main>STORY<p>Aufrufe <span class=view-count>~</span></main>",
        "<main>STORY<table class=stats><tr><td>Views<td>~</table></main>",
        "<main>STORY<p>Posted ~ days ago</main>",
        "<main>STORY<time datetime=2019-05-01>vor ~ Tagen</time></main>",
        "<main>STORY<p>Session id: abcdef~</main>",
        "<main>STORY<p>© 20~ The Mill</main>"
      })
  void theFrameIsSetAsideAndTheResultSaysSo(String form) throws IOException {
    Difference difference = between(form, "11", "12");
    assertThat(difference.similarity()).isEqualTo(1);
    assertThat(difference.caveat().orElseThrow()).contains("set aside differs", "12");
    assertThat(between(form, "11", "11").caveat()).isEmpty();

    byte[] later = form.replace("~", "12").replace("STORY", STORY).getBytes(UTF_8);
    Snapshot all = read(COMPARER.withAllText(true), "text/html", later);
    assertThat(page(form.replace("~", "11")).differenceTo(all).isSame()).isFalse();
  }

  @Test
  void aHeadlineOfNewsIsNoNotice() throws IOException {
    assertThat(page("<h1>Missing walker not found</h1>STORY").kind())
        .isEqualTo(Snapshot.Kind.CONTENT);
    assertThat(page("<h1>Web page not found</h1>STORY").kind()).isEqualTo(Snapshot.Kind.NOT_FOUND);
  }

  @Test
  void whatOnePageShowsToBeTheFrameIsThatInBoth() throws IOException {
    assertThat(
            page("STORY<div>Write to us</div>")
                .differenceTo(page("STORY<footer>Write to us</footer>"))
                .isSame())
        .isTrue();
    assertThat(page("<nav>Oak</nav>STORY<p>Oak").differenceTo(page("<nav>Oak</nav>STORY")).isSame())
        .isFalse();
  }

  @Test
  void whatMarkupAloneSaysCountsOrIsTold() throws IOException {
    assertThat(between("STORY<p>~", "Safe", "<del>Safe</del>").isSame()).isFalse();
    assertThat(between("STORY<p>10~", "5", "<sup>5</sup>").isSame()).isFalse();
    assertThat(between("STORY<p><a href=http://~.example>Paper</a>", "a", "b").caveat())
        .hasValue("links or figures lead elsewhere");
    assertThat(between("STORY<script></script><table><tr><th>Score</table>", "", "").caveat())
        .isPresent();
  }

  @Test
  void aCellComesWithItsRowAndItsColumn() throws IOException {
    assertThat(between("<table><tr><td>Well~</table>", "<td>✔<td>", "<td><td>✔").lines())
        .extracting(Difference.Line::text)
        .containsExactly("Well | ✔", "Well | | ✔");
  }

  @Test
  void aSiteThatComesToEmbedMoreHasNotChanged() throws IOException {
    String form =
        "STORY<script type=application/ld+json>{\"@context\": \"https://schema.org\", ~}</script>";
    assertThat(
            between(
                    form,
                    "\"identifier\": \"doi:10.1000/A\"",
                    "\"identifier\": [\"https://doi.org/10.1000/a\", \"7\"], \"version\": 1")
                .isSame())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "STORY<p>The wheel was not found until the spring.|CONTENT",
        "<h1>How a CAPTCHA works</h1><p>It tells people from programs.|CONTENT",
        "<header><input type=password></header>STORY|CONTENT",
        "<script src=a.js></script><nav>Home</nav><div>Loading…</div>|EMPTY",
        "<h1>Anmelden</h1><form><input type=password></form>|WALL",
        "<h1>Just a moment...</h1>|WALL",
        "<title>Mill: page not found</title><p>Sorry.|NOT_FOUND",
        "<h1>404</h1>|NOT_FOUND",
        "<h1>Dataset not found</h1><p>Try the search.|NOT_FOUND",
        "<h1>Walker not found</h1>STORY STORY STORY STORY|CONTENT",
        "<h1>Page not found</h1>STORY STORY STORY STORY|NOT_FOUND",
        "<p>This domain may be for sale.|NOT_FOUND"
      })
  void aPageShowsItsKind(String html, Snapshot.Kind kind) throws IOException {
    assertThat(page(html).kind()).isEqualTo(kind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"a\": 1.0, \"b\": [2]}|{\"b\":[2e0],\"a\":1}|true",
        "{\"a\": \"x y\"}|{\"a\": \"x  y\"}|false",
        "[1, 2]|[2, 1]|false",
        "[{\"a\": 1}, {\"b\": 2}]|[{\"a\": 1, \"b\": 2}]|false",
        "{\"a\": 1}|{\"a\": \"1\"}|false"
      })
  void jsonIsItsValue(String before, String after, boolean isSame) throws IOException {
    Difference difference =
        read(COMPARER, "application/json", before.getBytes(UTF_8))
            .differenceTo(read(COMPARER, "application/json", after.getBytes(UTF_8)));
    assertThat(difference.isSame()).isEqualTo(isSame);
    assertThat(difference.caveat()).isEmpty();
  }

  private static Snapshot pdf(Comparer comparer, String producer, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      document.addPage(new PDPage());
      document.getDocumentInformation().setProducer(producer);
      try (PDPageContentStream page = new PDPageContentStream(document, document.getPage(0))) {
        page.beginText();
        page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
        page.showText(text);
        page.endText();
      }
      document.save(bytes);
    }
    return read(comparer, "application/pdf", bytes.toByteArray());
  }

  @Test
  void aPdfIsItsText() throws IOException {
    Snapshot before = pdf(COMPARER, "old", "Forty nests");
    Difference remade = before.differenceTo(pdf(COMPARER, "new", "Forty nests"));
    assertThat(remade.isSame()).isTrue();
    assertThat(remade.caveat().orElseThrow()).contains("pictures were not compared");
    assertThat(before.differenceTo(pdf(COMPARER, "old", "Nine nests")).lines())
        .extracting(Difference.Line::text)
        .containsExactly("Forty nests", "Nine nests");
  }

  @ParameterizedTest
  @CsvSource({"0, has no text", "2000, text is over the limit", "200000, unpacks to over"})
  void aPdfThatCannotBeReadIsComparedByItsBytes(int letters, String cause) throws IOException {
    Snapshot unread = pdf(COMPARER.withMaxBytes(10_000), "old", "a".repeat(letters));
    assertThat(unread.differenceTo(pdf(COMPARER, "new", "a")).caveat().orElseThrow())
        .contains("only bytes were compared", cause);
  }
}
