package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.TDB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.header.HttpDates;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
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
