package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.RDF;
import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.rdfXml;
import static dev.jenaurn.archive.rdf.Reading.read;
import static dev.jenaurn.archive.rdf.Reading.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ArchivedRdfException.Reason;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Year;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private static final String DATA = "<#a> :name 'Zoë <&> \"x\"'@en ; :part [ :size 3 ] .";

  static Stream<Lang> syntaxes() {
    return Stream.of(
        Lang.TURTLE,
        Lang.NTRIPLES,
        Lang.NQUADS,
        Lang.TRIG,
        Lang.RDFXML,
        Lang.JSONLD,
        Lang.RDFJSON,
        Lang.TRIX,
        Lang.RDFTHRIFT,
        Lang.RDFPROTO);
  }

  static Stream<Lang> textSyntaxes() {
    return syntaxes().limit(8);
  }

  private static byte[] written(Lang lang) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RDFDataMgr.write(out, Reading.turtle(DATA), lang);
    return out.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void readsEachSyntaxWhateverItsMediaType(Lang lang) throws IOException {
    for (String type :
        List.of(
            lang.getHeaderString(),
            "",
            "text/plain",
            "application/octet-stream",
            "TEXT/HTML",
            "text/turtle",
            "application/rdf+xml",
            "application/json",
            "text/xml",
            "nonsense;;")) {
      assertSays(read(type, written(lang)), DATA);
    }
    assertSays(read("application/gzip", MadeUpWarc.gzip(written(lang))), DATA);
  }

  @ParameterizedTest
  @MethodSource("textSyntaxes")
  void readsTextHoweverItWasSaved(Lang lang) throws IOException {
    String text = new String(written(lang), UTF_8);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String saved : List.of(text, "\uFEFF" + text, "\r\n\r\n" + text.replace("\n", "\r\n"))) {
        assertSays(read("text/plain; charset=iso-8859-1", saved.getBytes(charset)), DATA);
      }
    }
    assertSays(read(lang.getHeaderString() + ";charset=utf-8", text.getBytes(ISO_8859_1)), DATA);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, ISO-8859-1, “café” €",
    "KOI8-R, koi8-r, Семена",
    "ISO-8859-2, latin2, Łódź",
    "windows-31j, Shift_JIS, ①種子",
    "ISO-2022-JP, iso-2022-jp, 種子",
    "GBK, gb2312, 种子"
  })
  void readsALegacyCharsetWhereverItIsDeclared(Charset charset, String label, String word)
      throws IOException {
    String says = "<> :p '" + word + "' .";
    String turtle = "<> <http://v.example/p> '" + word + "' .";
    String xml = rdfXml("<?xml version='1.0' encoding='" + label + "'?>", word);
    String html = "<meta charset=" + label + "><p property=http://v.example/p>" + word;
    assertSays(read("text/turtle; Charset=\"" + label + "\"", turtle.getBytes(charset)), says);
    assertSays(read("text/xml; charset=ISO-8859-1", xml.getBytes(charset)), says);
    assertSays(read("text/html; charset=UTF-8", html.getBytes(charset)), says);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Библиотека", "GBK, 种子图书馆", "EUC-KR, 씨앗도서관"})
  void anotherScriptInAnUndeclaredCharsetIsNotMisread(Charset charset, String word)
      throws IOException {
    String turtle = "<>\n<http://v.example/p> '%s' .";
    assertThatThrownBy(() -> read("text/turtle", turtle.formatted(word).getBytes(charset)))
        .hasMessageContainingAll("at line 2", "it is neither UTF-8 nor windows-1252");
    assertSays(
        read("text/turtle", turtle.formatted("þýðing á íslensku").getBytes(ISO_8859_1)),
        "<> :p 'þýðing á íslensku' .");
  }

  @Test
  void oneStrayByteDoesNotSpoilTheRestOfUtf8() throws IOException {
    byte[] mixed = "<> <http://v.example/p> '\u00C3\u00AB \u00E9' .".getBytes(ISO_8859_1);
    assertSays(read("text/turtle; charset=unheard-of", mixed), "<> :p 'ë é' .");
  }

  static Stream<Arguments> relative() {
    return Stream.of(
        arguments("text/turtle", "<a> <http://v.example/p> <../b> ."),
        arguments("text/html", "# a comment\n<./a> <http://v.example/p> <../b> ."),
        arguments("application/n-triples", "<a> <http://v.example/p> </b> ."),
        arguments("", "{'@id': 'a', 'http://v.example/p': {'@id': '/b'}}".replace('\'', '"')),
        arguments("text/html", "[an error occurred]<p about=a><a rel=http://v.example/p href=/b>"),
        arguments(
            "text/xml",
            "<RDF xmlns='"
                + RDF
                + "'><Description about='a'><p xmlns='http://v.example/' resource='/b'/></Description></RDF>"),
        arguments("text/html", "<p about=a><a rel=http://v.example/p href=../b>"),
        arguments(
            "text/xml",
            "<rdf:Description xmlns:rdf='"
                + RDF
                + "' rdf:about='a'><p xmlns='http://v.example/' rdf:resource='/b'/></rdf:Description>"));
  }

  @ParameterizedTest
  @MethodSource("relative")
  void theBaseIsTheOriginalUrl(String type, String body) throws IOException {
    assertSays(read(type, body), "<http://site.example/dir/a> :p <http://site.example/b> .");
  }

  @Test
  void theBaseAfterARedirectIsItsTarget() throws IOException {
    Resolver resolver =
        new StubArchive()
            .add(Reading.URL, 2010, 301, "", "http://new.example/x".getBytes(UTF_8))
            .add("http://new.example/x", 2010, "text/turtle", "<#a> <http://v.example/p> 1 .")
            .resolver();
    assertSays(ArchivedRdf.of(resolver).read(Reading.NAME), "<http://new.example/x#a> :p 1 .");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PREFIX : <http://v.example/> :a :p :b . :g { :a :p :c }",
        "<http://v.example/a> <http://v.example/p> <http://v.example/b> .\n<http://v.example/a> <http://v.example/p> <http://v.example/c> <http://v.example/g> ."
      })
  void triplesInNamedGraphsAreNotLost(String quads) throws IOException {
    assertSays(read("text/plain", quads), ":a :p :b, :c .");
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void aDocumentThatStopsShortIsAnError(Lang lang) {
    byte[] whole = written(lang);
    assertThatThrownBy(() -> read(lang.getHeaderString(), Arrays.copyOf(whole, whole.length - 9)))
        .isInstanceOf(ArchivedRdfException.class);
  }

  @Test
  void anXmlLiteralKeepsAttributesThatLookLikeRdf() throws IOException {
    String xml = rdfXml("", "<b xmlns='' type='x'>y</b>").replace("<p>", "<p parseType='Literal'>");
    assertThat(read("", xml).find().next().getObject().getLiteralLexicalForm())
        .contains(" type=\"x\"")
        .doesNotContain("rdf");
  }

  @Test
  void documentsShareNoBlankNodes() throws IOException {
    byte[] thrift = written(Lang.RDFTHRIFT);
    Graph both = read("", thrift);
    read("", thrift).stream().forEach(both::add);
    assertThat(both.size()).isEqualTo(5);
  }

  @Test
  void readsADataUri() throws IOException {
    DatedName name =
        Duri.of("data:text/turtle,<http://v.example/a> <http://v.example/p> 1 .", Year.of(2020));
    assertSays(ArchivedRdf.of(new StubArchive().resolver()).read(name), ":a :p 1 .");
  }

  static Stream<Arguments> broken() {
    String triple = "<http://v.example/a> <http://v.example/p> <http://v.example/b>";
    return Stream.of(
        arguments(
            "text/turtle",
            "PREFIX : <http://v.example/>\n:a :p 1 .\n:a :p x:y .",
            "line 3, column 7"),
        arguments(
            "text/html",
            "@prefix : <http://v.example/> .\n:a :p 'open",
            "Turtle or TriG at line 2"),
        arguments("text/plain", triple + " <urn:x:g> .\n" + triple + " 7 .", "N-Quads at line 2"),
        arguments("application/rdf+xml", rdfXml("\n", "<open>"), "XML at line 4"),
        arguments(
            "application/rdf+xml",
            rdfXml("<!DOCTYPE r [\n<!ENTITY e 'x'>\n]>\n", "<a/><b/>"),
            "RDF/XML at line 6"),
        arguments("application/rdf+xml", "", "XML at line 1"),
        arguments("application/ld+json", "{\n\"@id\": }", "JSON-LD at line 2"),
        arguments("application/ld+json", "{\"@context\": {}} {}", "JSON-LD at line 1"),
        arguments("application/ld+json", "{\"@context\": 7}", "JSON-LD"),
        arguments("application/ld+json", "{\"@context\": {},\n}", "JSON-LD at line 2"),
        arguments(
            "text/turtle",
            "<html><title>Not found</title>",
            "a web page without any, titled \"Not found\""));
  }

  @ParameterizedTest
  @MethodSource("broken")
  void aBrokenDocumentIsAnErrorWithItsPlace(String type, String body, String place) {
    ArchivedRdfException refusal = refusal(type, body);
    assertThat(refusal).hasMessageContaining(place);
    assertThat(refusal.reason()).isEqualTo(Reason.BROKEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "application/pdf|%PDF-1.4",
        "text/plain|Dear reader,",
        "application/json|{\"a\": 1}",
        "text/xml|<?xml version='1.0'?><rss version='2.0'><channel/></rss>"
      })
  void otherContentIsNotAnEmptyGraph(String type, String body) {
    assertThat(refusal(type, body).reason()).isEqualTo(Reason.NOT_RDF);
  }

  @ParameterizedTest
  @CsvSource({
    "text/turtle, ''",
    "text/turtle, # nothing yet",
    "text/html, Hello",
    "application/ld+json, []"
  })
  void aDocumentThatSaysNothingIsAnEmptyGraph(String type, String body) throws IOException {
    assertThat(read(type, body).size()).isZero();
  }

  @Test
  void aMessageQuotesNoControlCharacters() {
    assertThat(refusal("text/turtle", "<html><title>\u001B[2J" + "x".repeat(9000)).getMessage())
        .doesNotContain("\u001B")
        .hasSizeLessThan(1000);
  }
}
