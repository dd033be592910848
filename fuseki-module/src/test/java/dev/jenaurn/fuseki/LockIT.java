package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.Locker;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.OWL2;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Stock Fuseki, and Jena's commands in its jar, read a lock of a made-up site that has been shut
 * down.
 */
class LockIT {
  @TempDir static Path folder;
  private static String site;
  private static String jsonLd;

  @BeforeAll
  static void lockTheSite() throws IOException {
    Map<String, String> pages =
        Map.of("/v", "<#Moss> <a:is> \"locked\" .", "/c", "{\"@context\": {\"is\": \"a:is\"}}");
    try (Loopback server =
        Loopback.serve(
            exchange -> Loopback.reply(exchange, 200, pages.get(Loopback.target(exchange))))) {
      site = server.base();
      jsonLd =
          "{\"@context\": \""
              + site
              + "/c\", \"is\": \"uploaded\", \""
              + OWL2.imports
              + "\": {\"@id\": \""
              + site
              + "/v\"}}";
      Path data = Files.writeString(folder.resolve("data.jsonld"), jsonLd);
      assertThat(Locker.into(folder.resolve("lock")).lock(List.of(RdfFile.of(data))).problems())
          .isEmpty();
    }
    new MadeUpWarc()
        .response(
            site + "/v", "2010-01-01T00:00:00Z", "text/turtle", "<#Moss> <a:is> \"archived\" .")
        .write(folder.resolve("a.warc"));
  }

  private static String service(String name, String... settings) {
    String contexts =
        Stream.of(settings)
            .map(
                setting ->
                    "; ja:context [ ja:cxtName \"%s\" ; ja:cxtValue \"%s\" ]"
                        .formatted((Object[]) setting.split("=")))
            .collect(Collectors.joining());
    return """
        PREFIX fuseki: <http://jena.apache.org/fuseki#>
        PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
        [] a fuseki:Service ; fuseki:name "%s" ; fuseki:dataset [ a ja:MemoryDataset %s ] ;
          fuseki:endpoint [ fuseki:operation fuseki:query ], [ fuseki:operation fuseki:update ],
            [ fuseki:operation fuseki:gsp-rw ; fuseki:name "data" ] .
        """
        .formatted(name, contexts);
  }

  @ParameterizedTest
  @EnumSource(Stock.class)
  void eachDatasetHasItsOwnSettingForFromLoadAndUploads(Stock stock) throws Exception {
    Files.writeString(
        folder.resolve("config.ttl"),
        service("locked", "urn:lock=lock")
            + service("dated", "urn:asOf=2012", "urn:archive=a.warc")
            + service("plain"));
    String from = "SELECT ?o FROM <" + site + "/v> { ?s <a:is> ?o }";
    try (StockServer server = new StockServer(stock, folder, List.of("--config=config.ttl"))) {
      Client client = server.client();
      assertThat(client.query("locked", from).text()).contains("locked");
      assertThat(client.query("dated", from).text()).contains("archived");
      assertThat(client.query("plain", from).text().lines()).containsExactly("o");
      assertThat(client.query("locked", from.replace("/v>", "/other>")).text())
          .contains("not in the lock");

      assertThat(client.query("locked", from.replace("/v>", "/other>")).status()).isEqualTo(422);
      assertThat(client.update("locked", "LOAD <" + site + "/v>").status()).isLessThan(300);
      assertThat(client.update("locked", "LOAD <" + site + "/other>").text())
          .contains("not in the lock");
      assertThat(
              client
                  .send("POST", "locked/data", jsonLd, "Content-Type: application/ld+json")
                  .status())
          .isLessThan(300);
      assertThat(client.query("locked", "SELECT ?o { ?s <a:is> ?o }").text())
          .contains("locked", "uploaded");
      assertThat(
              client
                  .send(
                      "POST",
                      "locked/data",
                      jsonLd.replace("/c\"", "/other\""),
                      "Content-Type: application/ld+json")
                  .text())
          .contains("not in the lock");
      assertThat(
              client
                  .send("POST", "plain/data", jsonLd, "Content-Type: application/ld+json")
                  .status())
          .isGreaterThanOrEqualTo(400);
    }
  }

  @ParameterizedTest
  @EnumSource(Stock.class)
  void riotAndSparqlTakeTheSetting(Stock stock) throws Exception {
    assertThat(run(stock, "riotcmd.riot", "data.jsonld", site + "/v", site + "/other"))
        .contains("\"uploaded\"", "<" + site + "/v#Moss>", "not in the lock");
    assertThat(
            run(
                stock,
                "arq.sparql",
                "SELECT ?o FROM <" + site + "/v> FROM <data.jsonld> { ?s <a:is> ?o }"))
        .contains("\"locked\"", "\"uploaded\"");
  }

  private static String run(Stock stock, String main, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                stock.java(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                stock.jar() + File.pathSeparator + Stock.PLUGIN,
                main,
                "--set",
                "urn:lock=lock"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
