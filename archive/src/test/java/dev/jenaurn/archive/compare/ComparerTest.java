package dev.jenaurn.archive.compare;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.archive.compare.Difference.Line;
import dev.jenaurn.archive.compare.Difference.Part;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All pages here are made up. */
class ComparerTest extends ResolverFixture {
  private static final String STORY =
      "<p>The old mill on the river ground the valley's wheat for two hundred years, until the flood took its wheel.</p>"
          + "<p>Volunteers have now rebuilt the wheel from oak, and hope to grind the first sack of flour before the winter.</p>"
          + "<p>The council has promised to mend the weir, without which the wheel gets too little water in the summer.</p>";
  private static final String CHINESE =
      "<p>河边的老磨坊为山谷磨了两百年的小麦，直到洪水冲走了水轮。</p><p>志愿者们用橡木重建了水轮，希望在冬天之前磨出第一袋面粉。</p><p>议会答应修复水坝，否则夏天的水量不足以推动水轮。</p>";

  private Difference compare(String type, String before, String after) throws IOException {
    return compare(type, before.getBytes(UTF_8), type, after.getBytes(UTF_8));
  }

  private Difference compare(String type, byte[] before, String laterType, byte[] after)
      throws IOException {
    Path warc =
        new MadeUpWarc()
            .response(URL, year(2010), 200, before, "Content-Type: " + type)
            .response(URL, year(2020), 200, after, "Content-Type: " + laterType)
            .write(Files.createTempFile(temp, "site", ".warc"));
    return Comparer.of(resolver(warc.toString())).compare(at(2011), at(2021));
  }

  private static String page(String visit, String story) {
    return """
        <script>var visit = '%1$s'</script><div id=topMenu><a href=/>Home</a> Welcome, %1$s</div>
        <div class='layout has-sidebar'><h1>The mill</h1><div><div>%2$s<div class=ad>Buy %1$s</div></div>
        <ul class=popular><li><a href=/1>Most read on %1$s</a><li><a href=/2>Another story that was much read</a></ul></div></div>
        <footer>This paper is published on %1$s, and all its rights are reserved by its owners.</footer>
        """
        .formatted(visit, story);
  }

  @ParameterizedTest
  @ValueSource(strings = {STORY, CHINESE})
  void aPageIsAllButItsSitesFrame(String story) throws IOException {
    Difference same =
        compare(
            "text/html",
            page("Monday", story),
            page("Friday", story.replace("<p>", "\n<p class=x>")));
    assertThat(same.similarity()).isEqualTo(1);
    assertThat(((TextDifference) same).before()).hasSize(4).startsWith("The mill");
    Difference cut = compare("text/html", page("Monday", story + story), page("Monday", story));
    assertThat(cut.similarity()).isBetween(0.6, 0.75);
  }

  @ParameterizedTest
  @CsvSource({"from oak, from ash, oak, ash", "橡木, 松木, 橡, 松"})
  void theChangedWordsOfAParagraphAreMarked(String was, String is, String removed, String added)
      throws IOException {
    String page = page("Monday", STORY + CHINESE);
    List<Line> lines = compare("text/html", page, page.replace(was, is)).lines();
    assertThat(lines).extracting(Line::isAdded).containsExactly(false, true);
    assertThat(lines)
        .flatExtracting(Line::parts)
        .filteredOn(Part::isMarked)
        .extracting(Part::text)
        .containsExactly(removed, added);
    assertThat(lines.get(1).text()).contains(is).doesNotContain("council");
  }

  @Test
  void whatGivesNoStatementOrWordIsComparedOrTold() throws IOException {
    String context = "{\"@context\": {\"name\": \"http://a.example/name\"}}";
    assertThat(compare("application/ld+json", context, context.replace("a.ex", "b.ex")).isSame())
        .isFalse();
    String offer = context.replace("}}", "}, \"name\": \"Flour\", \"price\": 10}");
    assertThat(
            compare("application/ld+json", offer, offer.replace("10", "99")).caveat().orElseThrow())
        .contains("gives no statement");
    assertThat(compare("text/plain", "a\n  b", "a\nb").caveat().orElseThrow())
        .contains("white space");
  }

  @Test
  void aValueInAnotherColumnIsAChange() throws IOException {
    String table = "tree\tdead\talive\noak\t5\t\n";
    assertThat(compare("text/plain", table, table.replace("5\t", "\t5")).lines())
        .extracting(Line::text)
        .containsExactly("oak | 5", "oak |  | 5");
    assertThat(compare("text/plain", table, table.replace("\t\n", "\r\n\r\n")).isSame()).isTrue();
  }

  @Test
  void aPageWithoutProseIsAllItsText() throws IOException {
    String list = "<nav>%s</nav><a href=a>Seeds</a><br><a href=b>%s</a>";
    assertThat(
            compare("text/html", list.formatted("1", "Tools"), list.formatted("2", "Tools"))
                .isSame())
        .isTrue();
    assertThat(
            compare("text/html", list.formatted("1", "Tools"), list.formatted("1", "Toys"))
                .isSame())
        .isFalse();
  }

  @Test
  void pagesWithNoTextAreNotCalledTheSame() throws IOException {
    Difference difference =
        compare("text/html", "<script src=1.js></script>", "<script src=2.js></script>");
    assertThat(difference.isSame()).isFalse();
    assertThat(difference.caveat().orElseThrow()).contains("no text");
  }

  @Test
  void rdfIsItsStatementsInAnySyntax() throws IOException {
    byte[] turtle = "<#a> <http://e.example/p> [ <http://e.example/q> 'x' ] .".getBytes(UTF_16);
    byte[] json =
        "{\"@id\": \"#a\", \"http://e.example/p\": {\"http://e.example/q\": \"x\"}}"
            .getBytes(UTF_8);
    assertThat(compare("text/turtle", turtle, "application/ld+json", json).summary())
        .isEqualTo("the same 2 statements");
    Difference nowAPage = compare("text/turtle", turtle, "text/html", STORY.getBytes(UTF_8));
    assertThat(nowAPage.summary()).contains("it was RDF", "is a web page");
    assertThat(nowAPage.similarity()).isZero();
  }

  @Test
  void aPatchKeepsTheDocumentsLabelsAndGraphs() throws IOException {
    String before = "_:mill <urn:x:p> 1 . <urn:x:g> { _:mill <urn:x:p> 1, 2 }";
    GraphDifference difference =
        (GraphDifference) compare("application/trig", before, "<urn:x:g> { _:m <urn:x:p> 1, 2 }");
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    difference.writePatch(patch);
    assertThat(patch.toString(UTF_8).lines())
        .containsExactly("TX .", "D <_:mill> <urn:x:p> \"1\"^^<" + XSD.integer + "> .", "TC .");
  }

  @Test
  void brokenRdfIsComparedAsTextAndSaysSo() throws IOException {
    Difference difference =
        compare("text/turtle", "<a> <b> <c> .\n<a> <b> 1 .", "<a> <b> <c> .\n<a> <b> .");
    assertThat(difference.lines()).hasSize(2);
    assertThat(difference.caveat().orElseThrow()).contains("line 2");
  }

  @Test
  void plainTextIsComparedAsTextAndOtherBytesByDigest() throws IOException {
    assertThat(compare(TEXT, "one\ntwo\n", "\uFEFFone\r\n\r\ntwo").isSame()).isTrue();
    String lines =
        IntStream.range(0, 20_000).mapToObj(i -> "line " + i + "\n").collect(Collectors.joining());
    assertThat(compare(TEXT, lines, "first\n" + lines.replace("line 15000\n", "")).lines())
        .extracting(Line::text)
        .containsExactly("first", "line 15000");
    assertThat(compare("application/pdf", "%PDF-1 a", "%PDF-1 b"))
        .isInstanceOf(ByteDifference.class)
        .matches(pdf -> pdf.similarity() == 0);
    assertThat(compare("image/png", "\0a", "\0a").isSame()).isTrue();
  }

  @Test
  void twoPicturesInSvgAreNotTheSameForHavingNoRdf() throws IOException {
    Comparer comparer = Comparer.of(Resolver.of(List.of()));
    List<Snapshot> pictures = new ArrayList<>();
    for (String shape : List.of("<circle r='1'/>", "<rect width='2'/>")) {
      byte[] svg = ("<svg xmlns='http://www.w3.org/2000/svg'>" + shape + "</svg>").getBytes(UTF_8);
      pictures.add(
          comparer.snapshot(
              "http://e.example/a", "image/svg+xml", new ByteArrayInputStream(svg), Instant.EPOCH));
    }
    assertThat(pictures.get(0).differenceTo(pictures.get(1)).isSame()).isFalse();
  }
}
