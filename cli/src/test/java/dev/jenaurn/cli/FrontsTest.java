package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.fuseki.UrnModule;
import dev.jenaurn.links.lock.DocumentSource;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.http.QueryExceptionHTTP;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.exec.http.QueryExecHTTP;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The same fetched bytes give the same graph, or the same refusal, through every front. All are
 * made up.
 */
class FrontsTest {
  private static final String URL = "http://e.example/doc";
  private static final String DURI = "urn:duri:2020:" + URL;
  private static final String PLAIN = "http://e.example/plain";
  private static final String ALL = "CONSTRUCT { ?s ?p ?o } %s WHERE { %s { ?s ?p ?o } }";
  private static final String XML =
      "<rdf:RDF xmlns:rdf='" + RDF.uri + "' xmlns:e='e:'>%s</rdf:RDF>";

  @TempDir Path folder;
  private Path warc;
  private Path main;
  private Path lock;

  static Stream<Arguments> documents() {
    return Stream.of(
        row(
            "application/ld+json",
            UTF_8,
            "{'@id': 'e:s', 'e:a': {'@id': 'http://e.example/my page'}, 'e:b': {'@value': 'x', '@language': 'en_GB'}, 'e:c': {'@value': 'y', '@language': 'ar', '@direction': 'rtl'}}",
            "<e:s> <e:a> </my%20page> ; <e:b> 'x'@en-GB ; <e:c> 'y'@ar ."),
        row(
            "application/json",
            UTF_8,
            "{'@context': 'context', '@graph': [{'@id': 'a%2Fb', 'p': 'get?t=R%26D'}, {'@id': 'a/b', '@language': 'en', 'p': 'a b|c'}]}",
            "<a%2Fb> <e:p> <get?t=R%26D> . <a/b> <e:p> <a%20b%7Cc> ."),
        row(
            "text/plain",
            UTF_8,
            "{'@context': 'https://schema.org', '@id': '', 'text': {'@type': 'HTML', '@value': '<b>'}}",
            "<> <http://schema.org/text> '<b>'^^<" + RDF.uri + "HTML> ."),
        row(
            "application/rdf+xml",
            UTF_8,
            XML.formatted(
                "<rdf:Description rdf:about='e:s' rdf:version='1.2'><e:p rdf:annotation='e:r'>x</e:p></rdf:Description>"),
            "<e:s> <e:p> 'x' ~ <e:r> ."),
        row("application/ld+json", UTF_8, "{'@id': 'e:alone'}", ""),
        row(
            "text/turtle; charset=iso-8859-1",
            ISO_8859_1,
            "<e:s> <e:p> 'Zoë' .",
            "<e:s> <e:p> 'Zoë' ."),
        row(
            "text/turtle; charset=koi8-r",
            Charset.forName("KOI8-R"),
            "<e:s> <e:p> 'Семена' .",
            "<e:s> <e:p> 'Семена' ."),
        row(
            "text/turtle",
            Charset.forName("UTF-16"),
            "<#s> <e:p> [ <e:q> <a b> ] .\r\n",
            "<#s> <e:p> [ <e:q> <a%20b> ] ."),
        row("text/turtle", UTF_8, "@prefix e: <e:> .\ne:s e:p 12", "<e:s> <e:p> 12 ."),
        row("", UTF_8, "<e:s> <e:p> _:a .\n_:a <e:p> [] .", "<e:s> <e:p> [ <e:p> [] ] ."),
        row(
            "application/rdf+xml",
            UTF_8,
            "\n<?xml version='1.0'?>"
                + XML.formatted("<rdf:Description rdf:ID='s' e:p='v' xml:lang='en_GB'/>"),
            "<#s> <e:p> 'v'@en-GB ."),
        row(
            "application/rdf+xml",
            UTF_8,
            "<!DOCTYPE r [<!ENTITY e 'e:'>]>"
                + XML.formatted("<e:A rdf:about='&e;s'/>".repeat(70_000)),
            "<e:s> a <e:A> ."),
        row(
            "application/json",
            UTF_8,
            "{'e:s': {'e:p': [{'type': 'uri', 'value': 'o'}]}}",
            "<e:s> <e:p> <o> ."),
        row(
            "text/xml",
            UTF_8,
            "<TriX><graph><triple><id>1</id><uri>e:p</uri><uri>o</uri></triple></graph></TriX>",
            "[] <e:p> <o> ."));
  }

  static Stream<Arguments> refused() {
    String prefix = "http://e.example/" + "x".repeat(20_000);
    String uses =
        IntStream.range(0, 30_000).mapToObj(i -> ":a" + i).collect(Collectors.joining(","));
    return Stream.of(
        row(
            "text/turtle",
            UTF_8,
            "@prefix : <" + prefix + "> . <e:s> <e:p> " + uses + " .",
            "terms expand to more than the limit"),
        row(
            "application/ld+json",
            UTF_8,
            "{'@context': {'x': '"
                + prefix
                + "/'}, '@type': ['x"
                + uses.replace(",", "','x")
                + "']}",
            "terms expand to more than the limit"),
        row(
            "text/turtle",
            UTF_8,
            "@prefix e: <e:> .\ne:s e:p .",
            "broken Turtle or TriG at line 2"),
        row("text/turtle", UTF_8, "'hello' <e:p> <e:o> .", "is a literal, and no subject"));
  }

  private static Arguments row(String type, Charset charset, String text, String expected) {
    return arguments(type, text.replace('\'', '"').getBytes(charset), expected);
  }

  @AfterEach
  void unset() {
    ARQ.getContext().remove(DocumentSource.LOCK);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("documents")
  void eachFrontGivesTheSameGraph(String type, byte[] body, String turtle) throws Throwable {
    Graph expected = RDFParser.fromString(turtle, Lang.TURTLE).base(URL).toGraph();
    Run locking =
        archiveAndLock(type, body, RDFWriter.source(expected).lang(Lang.NTRIPLES).asString());
    assertThat(locking.exit()).as("%s", locking).isZero();
    try (Resolver resolver = Resolver.of(warc.toString())) {
      for (Map.Entry<String, ThrowingSupplier<Graph>> front : fronts(resolver).entrySet()) {
        Graph actual = front.getValue().get();
        assertThat(actual.isIsomorphicWith(expected))
            .as("%s gives %s", front.getKey(), actual)
            .isTrue();
      }
    }
    Run diff = Run.urn("diff", "-a", warc, DURI, "urn:duri:2020:" + PLAIN);
    assertThat(diff.exit()).as("%s", diff).isZero();
  }

  @Tag("slow")
  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("refused")
  void eachFrontRefusesForTheSameCause(String type, byte[] body, String cause) throws IOException {
    assertThat(archiveAndLock(type, body, "").err()).contains(cause);
    try (Resolver resolver = Resolver.of(warc.toString())) {
      fronts(resolver)
          .forEach(
              (name, front) -> {
                if (!name.contains("lock")) {
                  assertThatThrownBy(front::get, name).as(name).hasMessageContaining(cause);
                }
              });
    }
  }

  @Test
  void whatIsDroppedOrInDoubtIsToldByEachFront() throws IOException {
    Run locking =
        archiveAndLock("text/turtle", "@prefix e: <e:> .\ne:s e:p 12".getBytes(UTF_8), "");
    assertThat(locking.out()).contains("no closing dot");
    assertThat(
            List.of(
                query(ALL.formatted("", "SERVICE <" + DURI + ">"), "-a", warc),
                query(ALL.formatted("FROM <" + DURI + ">", ""), "-a", warc),
                query(ALL.formatted("FROM <" + URL + ">", ""), "-a", warc, "--as-of", 2020),
                query(ALL.formatted("FROM <" + URL + ">", ""), "--lock", lock),
                Run.urn("diff", "-a", warc, DURI, DURI)))
        .allSatisfy(run -> assertThat(run.err()).contains("no closing dot"));
  }

  private Run archiveAndLock(String type, byte[] body, String plain) throws IOException {
    String date = "2015-01-01T00:00:00Z";
    warc =
        new MadeUpWarc()
            .response(URL, date, 200, body, "Content-Type: " + type)
            .response(PLAIN, date, "application/n-triples", plain)
            .response(
                "http://e.example/context",
                date,
                "application/ld+json",
                "{\"@context\": {\"p\": {\"@id\": \"e:p\", \"@type\": \"@id\"}}}")
            .response(
                "https://schema.org/",
                date,
                "application/ld+json",
                "{\"@context\": {\"@vocab\": \"http://schema.org/\", \"HTML\": \""
                    + RDF.uri
                    + "HTML\"}}")
            .write(folder.resolve("a.warc"));
    main =
        Files.writeString(
            folder.resolve("main.ttl"), "<e:main> <" + OWL2.imports + "> <" + URL + "> .");
    lock = folder.resolve("lock");
    return Run.urn("lock", main, "--into", lock, "--date", 2020, "-a", warc);
  }

  private Map<String, ThrowingSupplier<Graph>> fronts(Resolver resolver) {
    String fromName = ALL.formatted("FROM <" + DURI + ">", "");
    String fromUrl = ALL.formatted("FROM <" + URL + ">", "");
    DocumentSource asOf = DocumentSource.asOf(resolver, Year.of(2020));
    Map<String, ThrowingSupplier<Graph>> fronts = new LinkedHashMap<>();
    fronts.put("ArchivedRdf", () -> ArchivedRdf.of(resolver).read(DatedName.parse(DURI)));
    fronts.put("SERVICE", () -> graph(ALL.formatted("", "SERVICE <" + DURI + ">"), "-a", warc));
    fronts.put("FROM a name", () -> graph(fromName, "-a", warc));
    fronts.put(
        "FROM NAMED",
        () -> graph(ALL.formatted("FROM NAMED <" + DURI + ">", "GRAPH ?g"), "-a", warc));
    fronts.put("FROM a name in Fuseki", () -> served(resolver, fromName));
    fronts.put("FROM as of", () -> graph(fromUrl, "-a", warc, "--as-of", 2020));
    fronts.put("FROM a lock", () -> graph(fromUrl, "--lock", lock));
    fronts.put("imports as of", () -> imported("-a", warc, "--as-of", 2020));
    fronts.put("imports from a lock", () -> imported("--lock", lock));
    fronts.put("LOAD a name", () -> loaded(asOf, DURI));
    fronts.put("LOAD as of", () -> loaded(asOf, URL));
    fronts.put("LOAD from a lock", () -> loaded(DocumentSource.lock(lock), URL));
    fronts.put(
        "a lock as an archive",
        () -> graph(ALL.formatted("", "SERVICE <" + DURI + ">"), "-a", lock));
    fronts.put(
        "RDFDataMgr under a lock",
        () -> {
          DocumentSource.lock(lock).setIn(ARQ.getContext());
          return RDFDataMgr.loadGraph(URL);
        });
    return fronts;
  }

  private static Run query(String query, Object... options) {
    return new Run()
        .stdin(query)
        .run(
            Stream.concat(Stream.of("query", "--results", "nt", "-"), Stream.of(options))
                .toArray());
  }

  private static Graph graph(String query, Object... options) throws IOException {
    Run run = query(query, options);
    if (run.exit() != 0) {
      throw new IOException(run.toString());
    }
    return RDFParser.fromString(run.out(), Lang.NTRIPLES).toGraph();
  }

  private Graph imported(Object... options) throws IOException {
    Graph graph =
        graph(
            ALL.formatted("", ""),
            Stream.concat(Stream.of("--imports", "--data", main), Stream.of(options)).toArray());
    graph.remove(Node.ANY, OWL2.imports.asNode(), Node.ANY);
    return graph;
  }

  private static Graph loaded(DocumentSource source, String address) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    source.setIn(dataset.getContext());
    UpdateExec.dataset(dataset).update("LOAD <" + address + ">").execute();
    return dataset.getDefaultGraph();
  }

  private static Graph served(Resolver resolver, String query) throws IOException {
    FusekiServer server =
        FusekiServer.create()
            .port(0)
            .loopback(true)
            .fusekiModules(
                FusekiModules.create(
                    UrnModule.of(ResolverConfig.defaults().withResolver(resolver))))
            .add("/ds", DatasetGraphFactory.createTxnMem())
            .start();
    try {
      return QueryExecHTTP.service(server.datasetURL("/ds"))
          .query(query)
          .acceptHeader("application/n-triples")
          .construct();
    } catch (QueryExceptionHTTP e) {
      assertThat(e.getStatusCode()).isEqualTo(422);
      throw new IOException(e.getResponse(), e);
    } finally {
      server.stop();
    }
  }
}
