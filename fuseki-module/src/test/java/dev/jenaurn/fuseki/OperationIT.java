package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.TDB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Stock.class)
class OperationIT {
  @Parameter Stock stock;

  private StockServer server;
  private Client client;

  @BeforeEach
  void connect() throws Exception {
    server = StockServer.shared(stock, Setup.OPEN);
    client = server.client();
  }

  @Test
  void logsOneLineOfWhatWasLoaded() throws IOException {
    assertThat(server.log().lines().filter(line -> line.contains("URN resolver")))
        .singleElement()
        .asString()
        .contains("warcs", "[/ds, /tdb]", "[acme]", "urn:dns on port");
    assertThat(server.log()).doesNotContainPattern("(URN|Registry) +WARN");
  }

  @Test
  void addsToFusekisMetrics() {
    client.get("N2L?" + DURI);
    client.get("N2L?" + DURI);
    assertThat(client.send("GET", "$/metrics", null).text())
        .containsPattern("urn_lookups_total\\{.*outcome=\"found\".*} [1-9]")
        .containsPattern("urn_cache_hits_total\\{.*} [1-9]")
        .containsPattern("urn_archive_latency_seconds_count\\{.*warcs.*} [1-9]")
        .containsPattern("urn_requests_total\\{.*route=\"N2L\",status=\"303\".*} [1-9]");
  }

  @Test
  void givesItsArchivesToADatasetThatIsAddedLater() {
    assertThat(client.send("POST", "$/datasets?dbName=later&dbType=mem", null).status())
        .isEqualTo(200);
    assertThat(client.update("later", "LOAD <" + DURI + ">").status()).isLessThan(300);
    assertThat(client.query("later", "SELECT * { ?s ?p ?o }").text()).contains("Harbour Society");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/turtle",
        "application/ld+json",
        "application/rdf+xml",
        "application/n-triples",
        "application/trig",
        "application/n-quads",
        "text/n3",
        "application/rdf+json",
        "application/trix+xml",
        "application/rdf+thrift",
        "application/rdf+protobuf"
      })
  void servesTheOntologyAndDescriptionsInAnySyntax(String type) {
    Reply ontology = client.get("ontology", "Accept: " + type);
    assertThat(ontology.type()).isEqualTo(type);
    assertThat(ontology.rdf().isIsomorphicWith(URN.ontology())).isTrue();
    Model described = client.get("N2C?" + TDB, "Accept: " + type).rdf();
    assertThat(described.isIsomorphicWith(client.get("N2C?" + TDB).rdf())).isTrue();
  }

  @Test
  void answersAMistakeInAQueryWith4xxAndNoStackTrace() throws IOException {
    String unarchived = "<urn:duri:2011:http://never.example/>";
    int logged = server.log().length();
    Reply missing = client.query("ds", "SELECT * { SERVICE " + unarchived + " { ?s ?p ?o } }");
    assertThat(missing.status()).isEqualTo(422);
    assertThat(missing.text()).contains("never.example");
    assertThat(client.query("tdb", "ASK { SERVICE <urn:duri:never:x> {} }").status())
        .isEqualTo(400);
    assertThat(client.query("ds", "ASK { FILTER(urn:key(1, 2)) }").status()).isEqualTo(400);
    assertThat(client.update("ds-edit", "LOAD " + unarchived).status()).isEqualTo(422);
    assertThat(server.log().substring(logged)).doesNotContain("\tat ");
    assertThat(
            client.get("N2L?urn:duri:2011:http://never.example/").json().get("type").getAsString())
        .isEqualTo("https://w3id.org/jena-urn/problem#not-archived");
  }

  @Test
  void publishesAMissingDatasetOnceItAppears(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("config.ttl"),
        Embedded.PREFIXES + "[] a res:Resolver; res:dataset '/late' .");
    try (StockServer waiting = new StockServer(stock, folder, List.of("--config=config.ttl"))) {
      Client admin = waiting.client();
      assertThat(waiting.log()).containsPattern("WARN.*no dataset /late");
      admin.send("POST", "$/datasets?dbName=late&dbType=tdb2", null);
      admin.update("late", "INSERT DATA { <URN:Example:a> urn:location <http://a.example/> }");
      assertThat(admin.get("N2L?urn:example:a").status()).isEqualTo(303);
    }
  }

  @Test
  void compactionsFinishWhileTheResolverAnswers(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("config.ttl"),
        Embedded.PREFIXES
            + """
            PREFIX tdb2: <http://jena.apache.org/2016/tdb#>
            [] a res:Resolver; res:dataset "/db", "/part" .
            <#db> a tdb2:DatasetTDB2 ; tdb2:location "db" .
            [] a fuseki:Service ; fuseki:name "db" ; fuseki:dataset <#db> ;
               fuseki:endpoint [ fuseki:operation fuseki:query ], [ fuseki:operation fuseki:update ] .
            [] a fuseki:Service ; fuseki:name "part" ; fuseki:endpoint [ fuseki:operation fuseki:query ] ;
               fuseki:dataset [ a ja:RDFDataset ; ja:defaultGraph [ a tdb2:GraphTDB2 ; tdb2:dataset <#db> ] ] .
            """);
    ExecutorService callers = Executors.newCachedThreadPool();
    try (StockServer busy = new StockServer(stock, folder, List.of("--config=config.ttl"))) {
      Client admin = busy.client();
      admin.update("db", "INSERT DATA { <URN:Example:a> urn:location <http://a.example/> }");
      AtomicBoolean done = new AtomicBoolean();
      Callable<Set<Integer>> caller =
          () -> {
            Set<Integer> statuses = new HashSet<>();
            while (!done.get()) {
              statuses.add(admin.get("N2L?urn:example:a").status());
            }
            return statuses;
          };
      List<Future<Set<Integer>>> answers =
          Stream.generate(() -> callers.submit(caller)).limit(4).toList();
      for (int i = Integer.getInteger("compactions", 20); i > 0; i--) {
        Reply started = admin.send("POST", "$/compact/db?deleteOld=true", null);
        String task = "$/tasks/" + started.json().get("taskId").getAsString();
        Await.until("a compaction", () -> admin.send("GET", task, null).json().has("finished"));
        assertThat(admin.send("GET", task, null).json().get("success").getAsBoolean()).isTrue();
      }
      done.set(true);
      for (Future<Set<Integer>> statuses : answers) {
        assertThat(statuses.get()).containsExactly(303);
      }
    } finally {
      callers.shutdownNow();
    }
  }

  @Test
  void stopsAtAMistakeInTheConfiguration(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("config.ttl"),
        "PREFIX res: <https://w3id.org/jena-urn/fuseki#> [] a res:Resolver; res:tolerence 5 .");
    try (StockServer mistaken = new StockServer(stock, folder, List.of("--config=config.ttl"))) {
      assertThat(mistaken.exitStatus()).isNotZero();
      assertThat(mistaken.log()).contains("res:tolerence", "Did you mean res:tolerance?");
    }
  }

  @Test
  void resolvesRealWarcFilesAndLogsTheDamagedOnes(@TempDir Path folder) throws Exception {
    List<List<String>> cases = Checkout.cases("resolution.tsv");
    Files.createDirectory(folder.resolve("warcs"));
    for (Path source : Checkout.realWarcs()) {
      Files.copy(source, folder.resolve("warcs").resolve(source.getFileName()));
    }
    Files.writeString(folder.resolve("warcs/cut.warc"), "WARC/1.0\r\nWARC-Type: resp");
    Files.writeString(
        folder.resolve("config.ttl"),
        "PREFIX res: <https://w3id.org/jena-urn/fuseki#> [] a res:Resolver; res:archive <warcs> .");
    try (Resolver library = Resolver.of(folder.resolve("warcs").toString());
        StockServer real = new StockServer(stock, folder, List.of("--config=config.ttl"))) {
      Client reader = real.client();
      for (List<String> row : cases) {
        Reply reply = reader.get("N2R?" + row.get(0));
        assertThat(reply.status()).as(row.get(0)).isEqualTo(row.get(1).equals("none") ? 404 : 200);
        assertThat(reply.header("Memento-Datetime"))
            .as(row.get(0))
            .isEqualTo(
                row.get(1).equals("none") ? "" : HttpDates.format(Instant.parse(row.get(1))));
        if (library.resolve(Duri.parse(row.get(0))) instanceof Resolution.Found found) {
          try (Content content = found.open()) {
            assertThat(reply.response().body())
                .isNotEmpty()
                .isEqualTo(content.body().readAllBytes());
          }
        }
      }
      assertThat(real.log()).containsPattern("WARN.*cut\\.warc.*offset 0");
    }
  }
}
