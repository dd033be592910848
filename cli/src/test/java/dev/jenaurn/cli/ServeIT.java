package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.cli.internal.serve.ServeCommand;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.netpreserve.jwarc.WarcCaptureRecord;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcRevisit;

class ServeIT {
  private static final Pattern ORIGINAL = Pattern.compile("<([^>]+)>; *rel=\"original\"");

  @TempDir Path folder;

  @Test
  void givesEveryAnswerOfThePublicCasesWithTheRightBytes() throws Exception {
    List<Path> files = Checkout.realWarcs();
    Map<String, byte[]> bodies = bodiesByTimeAndUrl(files);
    List<List<String>> cases = Checkout.cases("resolution.tsv");
    assertThat(cases).isNotEmpty();
    try (Served server = new Served(folder, files.stream().map(f -> "--archive=" + f).toArray())) {
      for (List<String> row : cases) {
        HttpResponse<byte[]> reply = server.get("/uri-res/N2R?" + row.get(0));
        assertThat(reply.statusCode())
            .as(row.get(0))
            .isEqualTo(row.get(1).equals("none") ? 404 : 200);
        if (reply.statusCode() == 200) {
          assertThat(
                  reply
                      .headers()
                      .firstValue("Memento-Datetime")
                      .flatMap(HttpDates::parse)
                      .orElseThrow())
              .as(row.get(0))
              .hasToString(row.get(1));
          Matcher original = ORIGINAL.matcher(reply.headers().allValues("Link").toString());
          assertThat(original.find()).isTrue();
          assertThat(reply.body())
              .as(row.get(0))
              .isNotEmpty()
              .isEqualTo(bodies.get(row.get(1) + key(original.group(1))));
        }
      }
    }
  }

  /** Read with jwarc alone, so that the expected bytes owe nothing to the product. */
  private static Map<String, byte[]> bodiesByTimeAndUrl(List<Path> files) throws IOException {
    Map<String, String> digests = new HashMap<>();
    Map<String, byte[]> payloads = new HashMap<>();
    for (Path file : files) {
      try (WarcReader reader = new WarcReader(file)) {
        for (WarcRecord record : reader) {
          if (record instanceof WarcResponse || record instanceof WarcRevisit) {
            WarcCaptureRecord capture = (WarcCaptureRecord) record;
            String digest = capture.payloadDigest().orElseThrow().base32();
            digests.put(capture.date() + key(capture.target()), digest);
            if (record instanceof WarcResponse response) {
              payloads.put(digest, response.http().bodyDecoded().stream().readAllBytes());
            }
          }
        }
      }
    }
    Map<String, byte[]> bodies = new HashMap<>();
    digests.forEach((capture, digest) -> bodies.put(capture, payloads.get(digest)));
    return bodies;
  }

  private static String key(String url) {
    return url.replace("/?", "?").replaceFirst("/$", "");
  }

  @Test
  void reportsTheDamagedFilesOfAFolderAndStillServes() throws Exception {
    try (Served server = new Served(folder, "--archive", Checkout.shared("data/pywb"))) {
      assertThat(server.err()).containsPattern("urn: damaged: \\S+\\.w?arc\\S* at offset \\d+: ");
      assertThat(server.err().lines()).allMatch(line -> line.startsWith("urn: damaged: "));
      assertThat(server.get("/uri-res/N2R?urn:duri:2015:http://example.com/").body())
          .asString(UTF_8)
          .contains("Example Domain");
    }
  }

  @Test
  void theDemoRunsFromAnyFolderQuietlyAndLeavesNothingBehind() throws Exception {
    try (Served server = new Served(folder, "--demo")) {
      Matcher suggestion =
          Pattern.compile("/uri-res/N2R\\?urn:duri:[^\\s'\"]+").matcher(server.out());
      assertThat(suggestion.find()).as(server.out()).isTrue();
      assertThat(server.get(suggestion.group()).statusCode()).isEqualTo(200);
      assertThat(server.get("/uri-res/").body()).asString(UTF_8).contains("seeds.example");
      assertThat(server.get("/").headers().firstValue("Location")).hasValue("uri-res/");
      assertThat(server.get("/elsewhere").statusCode()).isEqualTo(404);
      for (String example : ServeCommand.DEMO_EXAMPLES) {
        String service = example.startsWith("http") ? "L2Ls" : "N2L";
        assertThat(server.get("/uri-res/" + service + "?" + example).statusCode())
            .as(example)
            .isIn(200, 303);
      }
      assertThat(server.get("/ds?query=" + URLEncoder.encode("ASK { ?s ?p ?o }", UTF_8)).body())
          .asString(UTF_8)
          .contains("true");
      assertThat(server.err()).isEmpty();

      Run second = Run.urn("serve", "--port", URI.create(server.base).getPort());
      assertThat(second.toString()).contains("exit 3", "cannot listen", "--port");
    }
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    assertThat(folder.resolve(".cache")).doesNotExist();
  }

  @Test
  void ourClientsResolveNamesAtOurServer() throws Exception {
    new MadeUpWarc()
        .response("http://e.example/", "2010-06-01T00:00:00Z", "text/plain", "old")
        .write(folder.resolve("a.warc"));
    Files.writeString(
        folder.resolve("names.ttl"),
        """
        @prefix urn: <https://w3id.org/jena-urn#> .
        <URN:FDC:Press.Example:2002:A1> urn:location <http://a.example/1> .
        <urn:dns:library.example:thesis12> urn:location <http://a.example/12> .
        """);
    Files.writeString(
        folder.resolve("config.ttl"),
        """
        @prefix res: <https://w3id.org/jena-urn/fuseki#> .
        [] a res:Resolver ; res:archive <a.warc> ;
           res:dns [ res:authority "library.example" ; res:port 0 ] .
        """);
    try (Served server =
        new Served(folder, "--data=names.ttl", "--config=config.ttl", "--host=127.0.0.1")) {
      assertThat(server.base).startsWith("http://127.0.0.1:");
      assertThat(via(server.base, "urn:fdc:press.example:2002:A1")).contains("http://a.example/1");
      assertThat(via(server.base, "urn:fdc:press.example:2002:B")).contains("exit 1");
      assertThat(via(server.base, "urn:tdb:2011:http://e.example/"))
          .contains("/uri-res/N2R?urn:duri:");

      String thesis = "urn:dns:library.example:thesis12";
      String dns = "http://" + server.out().replaceFirst("(?s).*urn:dns +(\\S+).*", "$1");
      assertThat(via(dns, thesis)).contains("exit 0", "http://a.example/12");
      assertThat(via(server.base + "/uri-res/", thesis)).contains("exit 0", "http://a.example/12");
      assertThat(via(dns, "urn:dns:library.example:urn+m")).contains("exit 0", "location");
    }
  }

  private static String via(String resolver, String name) {
    return Run.urn("resolve", "--via", resolver, name).toString();
  }

  @Test
  void aMistakeInTheConfigurationIsOneLine() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("config.ttl"),
            "PREFIX res: <https://w3id.org/jena-urn/fuseki#> [] a res:Resolver ; res:archiv 'a' .");
    Run run = Run.urn("serve", "--port=0", "--config", config);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("config.ttl", "archiv").hasLineCount(1);
  }

  @Test
  void flagsHoldForTheArchivesOfAConfigurationAndOutrankIt() throws Exception {
    new MadeUpWarc()
        .response("http://e.example/", "2010-06-01T00:00:00Z", "text/plain", "later")
        .write(folder.resolve("a.warc"));
    Files.writeString(
        folder.resolve("config.ttl"),
        "PREFIX res: <https://w3id.org/jena-urn/fuseki#> [] a res:Resolver ; res:archive <a.warc> ; res:maxDistance '10m' .");
    try (Served server =
        new Served(folder, "--config=config.ttl", "--nearest", "--max-distance=1y", "--live")) {
      assertThat(server.get("/uri-res/N2R?urn:duri:2010:http://e.example/").body())
          .asString(UTF_8)
          .isEqualTo("later");
      assertThat(
              server
                  .get("/uri-res/N2L?urn:duri:2008:http://e.example/")
                  .headers()
                  .firstValue("Location"))
          .hasValue("http://e.example/");
    }
  }
}
