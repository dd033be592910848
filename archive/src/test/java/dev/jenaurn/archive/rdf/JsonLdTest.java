package dev.jenaurn.archive.rdf;

import static dev.jenaurn.archive.rdf.Reading.NAME;
import static dev.jenaurn.archive.rdf.Reading.URL;
import static dev.jenaurn.archive.rdf.Reading.assertSays;
import static dev.jenaurn.archive.rdf.Reading.read;
import static dev.jenaurn.archive.rdf.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.graph.GraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLdTest {
  private static final String TYPE = "application/ld+json";
  private static final String CONTEXT = "http://site.example/context";

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private static String using(String context) {
    return json("{'@context': '" + context + "', '@id': '', 'p': 'x'}");
  }

  private static String defining(String iri) {
    return json("{'@context': {'p': '" + iri + "'}}");
  }

  private static String script(String json) {
    return "<script type='application/ld+json'>" + json + "</script>";
  }

  @Test
  void aContextIsTheOneOfTheNamesDate() throws IOException {
    ArchivedRdf rdf =
        ArchivedRdf.of(
            new StubArchive()
                .add(URL, 2010, TYPE, using("../context"))
                .add(CONTEXT, 2009, "text/plain", "\uFEFF" + defining("http://v.example/old"))
                .add(CONTEXT, 2015, TYPE, defining("http://v.example/new"))
                .resolver());

    assertSays(rdf.read(DatedName.parse("urn:duri:2012:" + URL)), "<> :old 'x' .");
    assertSays(rdf.read(DatedName.parse("urn:duri:2016:" + URL)), "<> :new 'x' .");
    assertSays(rdf.read(DatedName.parse("urn:duri:2013:" + URL)), "<> :old 'x' .");
  }

  @Test
  void aContextMayUseThePrefixesOfSchemaOrgBeforeIt() throws IOException {
    StubArchive archive =
        new StubArchive()
            .add(
                URL,
                2010,
                TYPE,
                json("{'@context': ['https://schema.org', '" + CONTEXT + "'], 'p': 1}"))
            .add(CONTEXT, 2010, TYPE, defining("schema:size"));
    assertSays(ArchivedRdf.of(archive.resolver()).read(NAME), "[] schema:size 1 .");
  }

  @Test
  void aContextIsNeverFetchedLive() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer site =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.close();
        });
    site.start();
    try {
      String live = "http://127.0.0.1:" + site.getAddress().getPort() + "/context";
      StubArchive archive = new StubArchive().add(URL, 2010, TYPE, using(live));
      assertThatThrownBy(() -> ArchivedRdf.of(archive.resolver().withLiveFallback(true)).read(NAME))
          .isInstanceOf(ArchivedRdfException.class)
          .hasMessageContaining("its JSON-LD context <" + live + "> cannot be had");
      assertThat(requests).hasValue(0);
    } finally {
      site.stop(0);
    }
  }

  @Test
  void aContextIsNeverReadFromAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("context"), defining("http://v.example/p"));
    String imported = json("{'@context': {'@import': '" + file.toUri() + "'}, 'p': 1}");
    assertThat(refusal(TYPE, using(file.toUri().toString()))).hasMessageContaining("not an http");
    assertThat(refusal(TYPE, imported)).hasMessageContaining("not an http");
  }

  @Test
  void anArchiveThatFailsOnAContextIsAFailureOfTheArchive() {
    StubArchive archive =
        new StubArchive()
            .add(URL, 2010, TYPE, using(CONTEXT))
            .failing(CONTEXT, ArchiveException.Reason.FAILED);
    assertThatThrownBy(() -> ArchivedRdf.of(archive.resolver()).read(NAME))
        .isInstanceOf(ArchiveException.class);
  }

  @Test
  void aContextThatIncludesItselfIsRefused() {
    assertThat(refusal(TYPE, using(URL))).hasMessageContaining("context");
  }

  private static ArchivedRdf withContexts(int count) {
    StubArchive archive = new StubArchive();
    IntStream.range(0, count)
        .forEach(i -> archive.add(CONTEXT + i, 2010, TYPE, defining("http://v.example/p")));
    String list =
        IntStream.range(0, count)
            .mapToObj(i -> "'" + CONTEXT + i + "'")
            .collect(Collectors.joining(","));
    return ArchivedRdf.of(
        archive.add(URL, 2010, TYPE, json("{'@context': [" + list + "], 'p': 1}")).resolver());
  }

  @Test
  void contextsAreBounded() throws IOException {
    assertSays(withContexts(32).read(NAME), "[] :p 1 .");
    assertThatThrownBy(() -> withContexts(33).read(NAME))
        .hasMessageContaining("limit of 32 JSON-LD contexts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://schema.org",
        "https://schema.org/",
        "http://www.schema.org",
        "https://schema.org/docs/jsonldcontext.json"
      })
  void schemaOrgNeedsNoArchive(String context) throws IOException {
    String thing =
        "{'@context': '%s', 'id': '#a', 'type': 'Book', 'url': ['/a b'], 'dateCreated': '2001'}";
    assertSays(
        read(TYPE, json(thing.formatted(context))),
        "<#a> a schema:Book ; schema:url </a%20b> ; schema:dateCreated '2001'^^schema:Date .");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'p': [1, -0, 2.50, 1e3, 1e21, 0.1e-7, true, null, 'x']",
        "'p': [{'@value': 1, '@type': 'http://www.w3.org/2001/XMLSchema#double'}, {'@value': 1.5, '@type': 'T'}, {'@value': 'x', '@type': 'T'}]",
        "'p': [{'@value': 'x', '@language': 'en-GB'}, {'@value': 'y', '@language': 'ar', '@direction': 'rtl'}]",
        "'p': {'@value': {'b': [1.0, null], 'a': 'x'}, '@type': '@json'}",
        "'p': {'@list': [1, {'@list': []}, {'@list': [{'q': 2}]}]}",
        "'@id': '_:a', '@type': ['T', '_:t'], 'p': {'@id': '_:a', '@index': 'i'}, '_:p': {'q': 1}",
        "'@id': 'a', '@reverse': {'p': [{'@id': 'b', 'q': 1}, {}]}, '@included': [{'@id': 'c', 'q': 2}]",
        "'@id': 'g', 'p': 1, '@graph': [{'@id': 'a', 'p': {'@graph': {'q': 2}}}]",
        "'p': {'@context': {'@base': null}, '@id': 'relative', 'q': {'r': 1}}"
      })
  void givesTheTriplesThatJenaGives(String members) throws IOException {
    String json = json("{'@context': {'@vocab': 'http://v.example/'}, " + members + "}");
    Graph expected = GraphFactory.createDefaultGraph();
    RDFParser.fromString(json, Lang.JSONLD).base(URL).toDatasetGraph().stream()
        .forEach(quad -> expected.add(quad.asTriple()));
    Graph actual = read(TYPE, json);
    assertThat(actual.isIsomorphicWith(expected)).as("%s is %s", actual, expected).isTrue();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          aliases           | 'i': '@id', 't': '@type' | 'i': 'a', 't': 'T' | <a> a :T .
          prefix            | 'w': 'http://w.example/' | '@id': 'w:a', 'w:p': 1 | <http://w.example/a> <http://w.example/p> 1 .
          base              | '@base': '/b/' | '@id': 'a', 'p': {'@id': '../c'} | </b/a> :p </c> .
          coercion          | 'p': {'@type': '@id'}, 'q': {'@type': '@vocab'}, 'r': {'@type': 'D'} | 'p': 'a', 'q': 'b', 'r': 'c' | [ :p <a> ; :q :b ; :r 'c'^^:D ] .
          default language  | '@language': 'de', 'q': {'@language': null} | 'p': 'a', 'q': 'b' | [ :p 'a'@de ; :q 'b' ] .
          language map      | 'p': {'@container': '@language'} | 'p': {'de': 'a', '@none': 'b'} | [ :p 'a'@de, 'b' ] .
          index map         | 'p': {'@container': '@index'} | 'p': {'x': 1, 'y': [2]} | [ :p 1, 2 ] .
          identifier map    | 'p': {'@container': '@id'} | 'p': {'a': {'q': 1}} | [ :p <a> ] . <a> :q 1 .
          type map          | 'p': {'@container': '@type'} | 'p': {'T': {'q': 1}} | [ :p [ a :T ; :q 1 ] ] .
          list              | 'p': {'@container': '@list'} | 'p': [1, [2], 1] | [ :p (1 (2) 1) ] .
          reverse term      | 'r': {'@reverse': 'p'} | '@id': 'a', 'r': {'@id': 'b'} | <b> :p <a> .
          nesting           | 'n': '@nest' | 'n': {'p': 1} | [ :p 1 ] .
          scoped context    | 'T': {'@context': {'p': 'http://v.example/q'}} | '@type': 'T', 'p': {'p': 1} | [ a :T ; :q [ :p 1 ] ] .
          term left out     | 'q': null | 'p': 1, 'q': 2, 'r': null | [ :p 1 ] .
          repaired address  | 'p': {'@type': '@id'} | '@id': 'a b', 'p': 'http://w.example/{c}' | <a%20b> :p <http://w.example/%7Bc%7D> .
          repaired language | 'q': null | 'p': [{'@value': 'a', '@language': 'en_GB'}, {'@value': 'b', '@language': 'a b'}] | [ :p 'a'@en-GB, 'b' ] .
          """)
  void readsEachFeature(String feature, String terms, String members, String expected)
      throws IOException {
    assertSays(
        read(
            TYPE,
            json("{'@context': {'@vocab': 'http://v.example/', " + terms + "}, " + members + "}")),
        expected);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aPropertyMayHaveVeryManyValues() throws IOException {
    String values =
        IntStream.range(0, 50_000)
            .mapToObj(i -> "{'@id': 'urn:example:" + i + "'}")
            .collect(Collectors.joining(","));
    assertThat(read(TYPE, json("{'http://v.example/p': [" + values + "]}")).size())
        .isEqualTo(50_000);
  }

  @Test
  void eachScriptOfAPageIsReadWithItsOwnBlankNodes() throws IOException {
    String page =
        "<base href='/other/'><script>var x = {</script>"
            + script(json("{'http://v.example/p': {'@id': 'a b'}}"))
            + script(" ")
            + script(json("{'http://v.example/p': 2}"));
    assertSays(read("text/html", page), "[] :p </other/a%20b> . [] :p 2 .");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<!--%s-->", "\n//<![CDATA[\n%s\n//]]>\n", "/*<![CDATA[*/%s/*]]>*/", "%s;"})
  void scriptsAreReadAsPagesReallyWriteThem(String wrapping) throws IOException {
    String json = json("{'@id': '', 'http://v.example/p': 'one\n\\'two\\' &amp;'}");
    assertSays(
        read("text/html", script(wrapping.formatted(json))), "<> :p 'one\\n\"two\" &amp;' .");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a &amp; b", "<![CDATA[a & b]]>"})
  void aScriptInXhtmlIsXml(String text) throws IOException {
    String page =
        "<html xmlns='http://www.w3.org/1999/xhtml'><title/>"
            + script(json("{'@id': '', 'http://v.example/p': '" + text + "'}"))
            + "</html>";
    assertSays(read("application/xhtml+xml", page), "<> :p 'a & b' .");
  }
}
