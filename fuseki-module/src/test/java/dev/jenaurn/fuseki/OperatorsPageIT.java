package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.FDC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the configurations in {@code docs/fuseki.md}, each of which names its file in line one. */
@ParameterizedClass
@EnumSource(Stock.class)
class OperatorsPageIT {
  private static final Pattern FILE =
      Pattern.compile("```turtle\n(# (\\S+)\n.*?)```", Pattern.DOTALL);

  @Parameter Stock stock;
  @TempDir Path folder;

  @BeforeEach
  void writeTheFiles() throws IOException {
    Story.write(folder);
    Files.writeString(folder.resolve("passwords"), "alice: secret\n");
    Matcher files = FILE.matcher(Files.readString(Checkout.file("docs/fuseki.md")));
    List<String> names = new ArrayList<>();
    while (files.find()) {
      names.add(files.group(2));
      Files.writeString(folder.resolve(files.group(2)), files.group(1));
    }
    assertThat(names).containsExactly("archive.ttl", "library.ttl");
  }

  @Test
  void anArchiveBesideADataset() throws Exception {
    try (StockServer server = new StockServer(stock, folder, List.of("--config=archive.ttl"))) {
      Client client = server.client();
      assertThat(client.get("N2R?" + DURI).text()).contains("Harbour Society");
      assertThat(client.query("ds", "SELECT * { SERVICE <" + DURI + "> { ?s ?p ?o } }").text())
          .contains("Harbour Society");
    }
  }

  @Test
  void aLibrarysResolver() throws Exception {
    Path file = folder.resolve("library.ttl");
    try (MadeUpMemento remote = MadeUpMemento.start()) {
      remote.response("http://far.example/", "2010-01-01T00:00:00Z", "text/plain", "far");
      String documented = Files.readString(file);
      assertThat(documented).containsOnlyOnce("pywb:");
      Files.writeString(
          file, documented.replaceFirst("pywb:[^\"]*", remote.pywbSpec()).replace("4500", "0"));
      try (StockServer server = new StockServer(stock, folder, List.of("--config=library.ttl"))) {
        Client client = server.client();
        String insert =
            """
            INSERT DATA { <%s> urn:location <https://library.example/a1> .
              <urn:dns:library.example:a1> <http://schema.org/url> <https://library.example/a1> }
            """
                .formatted(FDC);
        assertThat(client.update("names/update", insert).status()).isEqualTo(401);
        client.as("alice").update("names/update", insert);

        assertThat(client.get("N2L?" + FDC).location()).isEqualTo("https://library.example/a1");
        assertThat(client.get("N2L?" + DURI).location()).startsWith("https://id.library.example/");
        assertThat(client.get("N2R?urn:duri:2012:http://far.example/").text()).isEqualTo("far");
        assertThat(client.get("N2L?urn:x-shelf:AB-12").location()).endsWith("/shelf/ab12");
        assertThat(client.raw(server.dnsPort(), "GET a1 HTTP/1.0"))
            .endsWith("https://library.example/a1\r\n");
      }
    }
  }
}
