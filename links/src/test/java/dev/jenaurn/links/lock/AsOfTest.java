package dev.jenaurn.links.lock;

import static dev.jenaurn.links.lock.Site.ontology;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive here is made up. */
class AsOfTest {
  private static final String V = "http://vocab.example/v";
  private static final String TURTLE = "text/turtle";

  @TempDir Path folder;
  private final MadeUpWarc warc = new MadeUpWarc();
  private final List<String> notes = new ArrayList<>();
  private Resolver resolver;

  private DocumentSource asOf(int year) throws IOException {
    if (resolver == null) {
      resolver =
          Resolver.of(
              List.of(warc.write(folder.resolve("a.warc")).toString()),
              ArchiveOptions.defaults().withIndexFolder(folder.resolve("index")));
    }
    return DocumentSource.asOf(resolver, Year.of(year)).withListener(notes::add);
  }

  @AfterEach
  void close() {
    resolver.close();
  }

  private static String in(int year) {
    return year + "-06-01T00:00:00Z";
  }

  private static List<String> ontologies(Graph graph) {
    return graph.stream(Node.ANY, RDF.Nodes.type, OWL2.Ontology.asNode())
        .map(triple -> triple.getSubject().getURI())
        .toList();
  }

  @Test
  void readsImportsAndContextsAtTheDate() throws IOException {
    warc.response(
            V,
            in(2010),
            "application/ld+json",
            "{\"@context\": \"c\", \"@id\": \"a:v\", \"@type\": \"T\"}")
        .response(
            "http://vocab.example/c",
            in(2010),
            "application/json",
            "{\"@context\": {\"T\": \"http://www.w3.org/2002/07/owl#Ontology\"}}")
        .response(
            "http://vocab.example/c",
            in(2015),
            "application/json",
            "{\"@context\": {\"T\": \"a:Other\"}}")
        .response(V, in(2020), 404, "text/html", "gone");
    Supplier<Graph> main = () -> RDFParser.fromString(ontology("a:main", V), Lang.TURTLE).toGraph();

    assertThat(ontologies(asOf(2012).addImports(main.get()))).containsOnly("a:main", "a:v");
    assertThat(ontologies(asOf(2016).addImports(main.get()))).containsOnly("a:main");
    assertThatThrownBy(() -> asOf(2021).addImports(main.get()))
        .hasMessageStartingWith("the graph imports <" + V + ">: ");
    assertThat(notes).isEmpty();
  }

  @Test
  void aPageLeadsToItsAlternateOrToTheLatestCaptureThatIsRdf() throws IOException {
    warc.response(V, in(2005), TURTLE, ontology("a:first"))
        .response(V, in(2008), TURTLE, ontology("a:second"))
        .response(V, in(2010), "text/html", "<html><p>Our terms")
        .response(
            V, in(2015), "text/html", "<html><link rel=alternate type=text/turtle href=v.ttl>")
        .response(V + ".ttl", in(2015), TURTLE, ontology("a:linked"));

    assertThat(ontologies(asOf(2012).parser(V).toGraph())).containsOnly("a:second");
    assertThat(ontologies(asOf(2016).parser(V).toGraph())).containsOnly("a:linked");
    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("the latest capture that is RDF", "2008"),
            note -> assertThat(note).contains("alternate", "v.ttl"));
  }

  @Test
  void aPageWithStatementsIsDataButNoOntology() throws IOException {
    warc.response(
        V,
        in(2010),
        "text/html",
        "<html><script type=application/ld+json>{\"@id\": \"a:s\", \"a:p\": 1}</script>");
    DatasetGraph dataset = DatasetGraphFactory.create();
    asOf(2012).setIn(dataset.getContext());

    assertThat(QueryExec.dataset(dataset).query("ASK FROM <" + V + "> { <a:s> <a:p> 1 }").ask())
        .isTrue();
    assertThatThrownBy(
            () ->
                asOf(2012)
                    .addImports(RDFParser.fromString(ontology("a:main", V), Lang.TURTLE).toGraph()))
        .hasMessageContaining("it is a web page, and no earlier capture is RDF");
  }

  @Test
  void aWrongDateIsNamedEvenBySilentLoad() throws IOException {
    DatasetGraph dataset = DatasetGraphFactory.create();
    warc.response(V, in(2010), TURTLE, ontology(V));
    asOf(2012).setIn(dataset.getContext());
    dataset.getContext().set(DocumentSource.AS_OF, "soon");

    assertThatThrownBy(
            () -> UpdateExec.dataset(dataset).update("LOAD SILENT <" + V + ">").execute())
        .hasMessageContaining("urn:asOf");
  }

  @Test
  void waybacksRevisitsOfAPageAreNotReplayed() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int year = 1990; year < 2022; year++) {
      String kind =
          year == 1990 ? "text/turtle 200" : year == 1991 ? "text/html 200" : "warc/revisit -";
      String body = year == 1990 ? ontology("a:first") : "<html><p>Moved";
      String digest = MadeUpWarc.digest(body.getBytes(UTF_8)).replace("sha1:", "");
      rows.append("example,vocab)/v %d0601000000 %s %s %s 100\n".formatted(year, V, kind, digest));
    }
    try (Loopback wayback =
        Loopback.serve(
            exchange -> {
              String target = Loopback.target(exchange);
              if (target.contains("/cdx")) {
                Loopback.reply(exchange, 200, rows.toString());
              } else {
                int year = Integer.parseInt(target.replaceFirst(".*?/(\\d{4})\\d{10}.*", "$1"));
                Loopback.reply(
                    exchange,
                    200,
                    year == 1990 ? ontology("a:first") : "<html><p>Moved",
                    "Content-Type: " + (year == 1990 ? TURTLE : "text/html"),
                    "Memento-Datetime: " + HttpDates.format(Instant.parse(in(year))));
              }
            })) {
      resolver = Resolver.of("wayback:" + wayback.base());
      assertThat(ontologies(asOf(2023).parser(V).toGraph())).containsOnly("a:first");
      assertThat(wayback.requests()).hasSizeLessThan(10);
    }
  }

  @Test
  void twentyFiveEarlierCapturesAreTried() throws IOException {
    warc.response(V, in(1995), TURTLE, ontology("a:first"));
    IntStream.rangeClosed(1996, 2020)
        .forEach(year -> warc.response(V, in(year), "text/plain", "<html><p>Moved in " + year));

    assertThat(ontologies(asOf(2020).parser(V).toGraph())).containsOnly("a:first");
    assertThatThrownBy(() -> asOf(2021).parser(V).toGraph())
        .hasMessageContaining("try an earlier date");
  }

  @Test
  void theLimitOnArchivedRdfHolds() throws IOException {
    String text = ontology("a:v");
    warc.response(V, in(2010), TURTLE, text);
    Context settings = new Context();
    asOf(2012).setIn(settings);

    settings.set(ArchiveSettings.MAX_RDF_BYTES, text.length());
    assertThat(ontologies(DocumentSource.of(settings).parser(V).toGraph())).containsOnly("a:v");
    settings.set(ArchiveSettings.MAX_RDF_BYTES, text.length() - 1);
    assertThatThrownBy(() -> DocumentSource.of(settings).parser(V).toGraph())
        .hasMessageContaining("over the limit");
  }
}
