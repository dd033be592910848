package dev.jenaurn.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.fuseki.UrnModule;
import dev.jenaurn.links.lock.DocumentSource;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.engine.http.QueryExceptionHTTP;
import org.apache.jena.update.UpdateExecution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each example, and the examples of the page on archives in SPARQL, over the demo. */
class ExamplesTest {
  @TempDir static Path demo;
  private static Resolver resolver;

  @BeforeAll
  static void writeDemo() throws IOException {
    WriteDemo.main(new String[] {demo.toString()});
    resolver = Resolver.of(demo.resolve("archive").toString());
  }

  @AfterAll
  static void close() {
    resolver.close();
  }

  private static Dataset reports() {
    Dataset dataset = RDFDataMgr.loadDataset(demo.resolve("reports.ttl").toString());
    ArchiveSettings.set(dataset, resolver);
    return dataset;
  }

  private static String answer(Dataset dataset, String query) {
    try (QueryExecution execution = QueryExecution.create(query, dataset)) {
      return ResultSetFormatter.asText(execution.execSelect(), execution.getQuery());
    }
  }

  private static String printedBy(Executable program) throws Throwable {
    PrintStream standard = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      program.execute();
    } finally {
      System.setOut(standard);
    }
    return printed.toString(UTF_8);
  }

  @Test
  void names() throws Throwable {
    assertThat(printedBy(() -> Names.main(new String[0])).lines())
        .startsWith(
            "normal form: urn:duri:2014:http://seeds.example/",
            "equivalent:  true",
            "instant:     2013-12-31T23:59:25Z",
            "its subject: urn:tdb:2014:http://seeds.example/")
        .last()
        .asString()
        .contains("check digit");
  }

  @Test
  void checking() throws Throwable {
    String[] args = {Checkout.file("examples/data/loans.ttl").toString()};
    assertThat(printedBy(() -> Checking.main(args)).lines())
        .containsExactly(
            "urn:isbn:9780395363416: spelled in 2 ways",
            "# Made-up loans of one book.",
            "<#first> <#of> <urn:isbn:9780395363416> .",
            "<#second> <#of> <urn:isbn:9780395363416> .");
  }

  @Test
  void joins() throws Throwable {
    assertThat(
            printedBy(() -> Joins.main(new String[0]))
                .lines()
                .filter(line -> line.startsWith("| \"")))
        .containsExactly("| \"Cold frames\"  | \"May\"   |", "| \"Saving beans\" | \"March\" |");
  }

  @Test
  void resolving() throws Throwable {
    String[] args = {demo.resolve("archive").toString()};
    assertThat(printedBy(() -> Resolving.main(args)).lines())
        .containsExactly(
            "captured:  2013-04-08T10:02:11Z, before",
            "bracketed: true",
            "it says:   6 triples about Riverside Seed Exchange",
            "loaded:    11 triples of the vocabulary");
  }

  @Test
  void locking(@TempDir Path folder) throws Throwable {
    String ontology =
        "PREFIX owl: <http://www.w3.org/2002/07/owl#> <#Seed> a owl:Class . <> a owl:Ontology";
    try (Loopback site =
        Loopback.serve(exchange -> Loopback.reply(exchange, 200, ontology + " ."))) {
      Path main =
          Files.writeString(
              folder.resolve("main.ttl"),
              ontology + " ; owl:imports <" + site.base() + "/seeds> .");
      String[] args = {main.toString(), folder.resolve("lock").toString()};
      assertThat(printedBy(() -> Locking.main(args)).lines())
          .containsExactly(
              "1 document locked: 1 added",
              "RDFParser: 5 triples",
              "jena-ontapi: 2 classes",
              "OntModel: 2 classes",
              "RDFDataMgr: 2 triples");
      assertThat(site.requests()).hasSize(1);
    } finally {
      ARQ.getContext().remove(DocumentSource.LOCK);
    }
  }

  @Test
  void pinning() throws Throwable {
    String[] args = {demo.resolve("archive").toString()};
    assertThat(printedBy(() -> Pinning.main(args)).lines())
        .containsExactlyInAnyOrder(
            "urn:duri:20140502:http://seeds.example/ is held: true",
            "urn:duri:20140502:http://frost.example/ is held: false",
            "7 statements");
  }

  @Test
  void capturing(@TempDir Path folder) throws Throwable {
    try (Loopback site = Loopback.serve(exchange -> Loopback.reply(exchange, 200, "A page"))) {
      String[] args = {site.base() + "/page", folder.toString()};
      assertThat(printedBy(() -> Capturing.main(args)))
          .startsWith("urn:duri:")
          .contains(args[0] + ": Found");
    }
  }

  @Test
  void drifting() throws Throwable {
    String[] args = {demo.resolve("reports.ttl").toString(), demo.resolve("archive").toString()};
    assertThat(printedBy(() -> Drifting.main(args)).lines())
        .anyMatch(
            line ->
                line.startsWith("changed urn:duri:2014:http://vocab.example/seeds: ")
                    && line.contains("term"));
  }

  static List<Path> queries() throws IOException {
    try (Stream<Path> files = Files.list(Checkout.file("examples/queries"))) {
      return files.filter(file -> file.toString().endsWith(".rq")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("queries")
  void eachQueryGivesTheResultBesideIt(Path query) throws IOException {
    Path result = Path.of(query.toString().replaceFirst("\\.rq$", ".txt"));
    assertThat(answer(reports(), Files.readString(query)))
        .isEqualToNormalizingNewlines(Files.readString(result));
  }

  private static Model configuration(String name) throws IOException {
    String archive = demo.resolve("archive").toString().replace('\\', '/');
    String text = Files.readString(Checkout.file("examples/config/" + name));
    return RDFParser.fromString(text.replace("target/demo/archive", archive), Lang.TURTLE)
        .toModel();
  }

  @Test
  void theAssembledDatasetReadsFromItsArchive() throws IOException {
    Dataset dataset = DatasetFactory.assemble(configuration("dataset.ttl"));

    assertThat(
            answer(
                dataset, Files.readString(Checkout.file("examples/queries/vocabulary-changes.rq"))))
        .contains("at least 25 years", "at least 50 years");
    assertThat(blocks("turtle"))
        .containsExactly(Files.readString(Checkout.file("examples/config/dataset.ttl")));
  }

  @Test
  void fusekiLoadsFromItsArchiveAndReportsAFailureInALaterRow() throws IOException {
    FusekiServer server =
        FusekiServer.create()
            .fusekiModules(FusekiModules.create(new UrnModule()))
            .loopback(true)
            .port(0)
            .parseConfig(configuration("fuseki.ttl").getGraph())
            .start();
    String archived = "<urn:duri:2014:http://vocab.example/seeds>";
    String tooEarly = "<urn:duri:2001:http://vocab.example/seeds>";
    try (RDFConnection ds = RDFConnection.connect(server.datasetURL("ds"))) {
      ds.update("LOAD SILENT " + tooEarly + " ; LOAD " + archived);
      assertThat(ds.queryConstruct("CONSTRUCT WHERE { ?s ?p ?o }").size()).isEqualTo(11);

      String both =
          "SELECT * { VALUES ?n { " + archived + tooEarly + " } SERVICE ?n { ?s ?p ?o } }";
      assertThatThrownBy(() -> ds.querySelect(both, row -> {}))
          .isInstanceOfSatisfying(
              QueryExceptionHTTP.class, e -> assertThat(e.getStatusCode()).isEqualTo(422));
    } finally {
      server.stop();
    }
  }

  private static String page() throws IOException {
    return Files.readString(Checkout.file("docs/web-as-it-was.md"));
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page())
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The page's first SPARQL block has the prefixes, and each query is followed by its result. */
  @Test
  void thePagesQueriesAndUpdatesGiveWhatItShows() throws IOException {
    List<String> sparql = blocks("sparql");
    Dataset dataset = reports();
    List<String> answers = new ArrayList<>();
    for (String text : sparql.subList(1, sparql.size())) {
      if (text.startsWith("LOAD")) {
        UpdateExecution.dataset(dataset).update(text).execute();
      } else {
        answers.add(answer(dataset, sparql.get(0) + text).replace(System.lineSeparator(), "\n"));
      }
    }
    assertThat(answers).isNotEmpty().isEqualTo(blocks("text"));
  }

  @Test
  void thePagesJavaIsThatOfTheProgram() throws IOException {
    String program =
        Files.readString(
            Checkout.file("examples/src/main/java/dev/jenaurn/examples/Resolving.java"));
    assertThat(blocks("java"))
        .isNotEmpty()
        .allSatisfy(
            block -> block.lines().forEach(line -> assertThat(program).contains(line.strip())));
  }
}
