package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.CAPTURE;
import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.HOME;
import static dev.jenaurn.fuseki.Story.TDB;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.jenaurn.vocab.URN;
import java.util.List;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatedNamesIT extends OnEveryServer {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "N2L?urn:duri:2012:http://harbour.example/",
        "I2L?urn:duri:2012:http://harbour.example/",
        "n2l?URN:DURI:20120101:HTTP://Harbour.Example:80",
        "N2L?duri:2011:http://harbour.example/",
        "N2L?urn:duri:2012:http://harbour.example/old",
        "N2L?urn:pwid:harbour.example:2011-06-01T12:00:00Z:part:http://harbour.example/"
      })
  void locatesALocalCaptureAtItsOwnAddress(String route) {
    Reply reply = client.get(route);
    assertThat(reply.status()).isEqualTo(303);
    assertThat(reply.location()).isEqualTo(client.base() + "N2R?" + CAPTURE);
    assertThat(reply.link("original")).isEqualTo(HOME);
  }

  @Test
  void putsTheFragmentBackOnTheLocation() {
    assertThat(client.get("N2L?" + DURI + "%23staff").location()).endsWith(CAPTURE + "#staff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"N2R?" + DURI, "N2Rs?" + DURI, "I2R?" + CAPTURE, "I2Rs?" + CAPTURE})
  void servesArchivedBytesInASandboxAndWithoutCookies(String route) {
    Reply reply = client.get(route);
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.text()).isEqualTo(Story.page("Harbour Society"));
    assertThat(reply.header("Content-Type")).matches("text/html; ?charset=utf-8");
    assertThat(reply.header("Memento-Datetime")).isEqualTo("Wed, 01 Jun 2011 12:00:00 GMT");
    assertThat(reply.link("original")).isEqualTo(HOME);
    assertThat(reply.link("timemap")).isEqualTo(client.base() + "timemap?" + HOME);
    assertThat(reply.header("Content-Security-Policy")).startsWith("sandbox, default-src 'none'");
    assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(reply.header("Set-Cookie")).doesNotContain("visitor");
  }

  @Test
  void readsTheQueryStringWithoutDecodingIt() {
    assertThat(client.get("N2R?" + DURI + "%3Fa=1%26b=%252F+c").text()).isEqualTo("a query");
  }

  @Test
  void decodesZstandardWithTheNativeLibraryInThePluginJar() {
    assertThat(client.get("N2R?" + DURI + "zstd").text()).isEqualTo(Story.LARGE);
  }

  @Test
  void streamsALargeBody() {
    assertThat(client.get("N2R?" + DURI + "large").text()).isEqualTo(Story.LARGE);
  }

  @Test
  void neverGivesBytesForAThing() {
    assertThat(client.get("N2L?" + TDB).location()).isEqualTo(client.base() + "N2L?" + DURI);
    for (String service : List.of("N2R", "N2Rs")) {
      Reply reply = client.get(service + "?" + TDB);
      assertThat(reply.status()).isEqualTo(303);
      assertThat(reply.location()).isEqualTo(client.base() + "N2C?" + TDB);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"N2Ls?" + DURI, "N2Ls?" + TDB, "I2Ls?" + DURI})
  void listsLocations(String route) {
    Reply reply = client.get(route);
    assertThat(reply.type()).isEqualTo("text/uri-list");
    assertThat(reply.text()).startsWith("# " + DURI + "\r\n");
    assertThat(reply.uris()).containsExactly(client.base() + "N2R?" + CAPTURE);
  }

  @Test
  void listsOtherNamesOfTheSameKind() {
    assertThat(client.get("N2Ns?URN:DURI:201201:" + HOME).uris()).containsExactly(DURI, CAPTURE);
    assertThat(client.get("I2Ns?" + TDB).uris())
        .containsExactly(TDB, CAPTURE.replace("duri", "tdb"));
  }

  @Test
  void describesADocumentAndItsCapture() {
    Resource document = client.get("N2C?" + DURI).rdf().getResource(DURI);
    assertThat(document.getProperty(URN.match).getString()).isEqualTo("before");
    assertThat(document.getProperty(URN.bracketed).getBoolean()).isTrue();
    Resource capture = document.getPropertyResourceValue(URN.capture);
    assertThat(capture.getProperty(URN.dateTime).getString()).isEqualTo("2011-06-01T12:00:00Z");
    assertThat(capture.getURI()).isEqualTo(client.base() + "N2R?" + CAPTURE);
  }

  @Test
  void describesAThingAndItsDocument() {
    Resource thing = client.get("I2C?" + TDB).rdf().getResource(TDB);
    assertThat(thing.getProperty(RDFS.label).getString()).isEqualTo("Harbour Society");
    assertThat(thing.getPropertyResourceValue(OWL.sameAs).getURI()).isEqualTo(HOME + "#society");
    assertThat(thing.getPropertyResourceValue(FOAF.isPrimaryTopicOf).hasProperty(URN.capture))
        .isTrue();
    JsonObject json = client.get("N2C?" + TDB, "Accept: application/json").json();
    assertThat(json.get("label").getAsString()).isEqualTo("Harbour Society");
    assertThat(client.get("N2C?" + TDB, "Accept: text/html").html().select(".found h2").text())
        .isEqualTo("Harbour Society");
  }

  @ParameterizedTest
  @ValueSource(strings = {"N2L", "N2Ls", "N2R", "N2Rs", "N2C"})
  void tellsTheOutcomesApart(String service) {
    Reply early = client.get(service + "?urn:duri:2001:" + HOME);
    assertThat(early.status()).isEqualTo(404);
    assertThat(early.type()).isEqualTo("application/problem+json");
    assertThat(early.detail()).contains("urn:duri:20090312080034:" + HOME);
    assertThat(client.get(service + "?" + DURI + "news").status()).isEqualTo(410);
    assertThat(client.get(service + "?urn:duri:201213:" + HOME).status()).isEqualTo(400);
    assertThat(client.get(service + "?nonsense").status()).isEqualTo(400);
  }

  @Test
  void givesTheNamesCapturesAndHistoryOfAUrl() {
    assertThat(client.get("L2Ns?" + HOME).uris()).hasSize(4).contains(CAPTURE);
    assertThat(client.get("I2Ls?" + HOME).uris())
        .hasSize(4)
        .contains(client.base() + "N2R?" + CAPTURE);
    assertThat(client.get("L2C?" + HOME).rdf().listSubjectsWithProperty(URN.capture).toList())
        .hasSize(4);
    assertThat(client.get("L2C.json?" + HOME).json().getAsJsonArray("captures"))
        .extracting(capture -> capture.getAsJsonObject().get("change").getAsString())
        .containsExactly("first", "changed", "same", "changed");
    assertThat(client.get("L2Ns?http://nowhere.example/").status()).isEqualTo(404);
  }

  @Test
  void givesQueriesTheSameArchivesAndNamespaces() {
    String service = "SELECT ?n { SERVICE <%s> { ?s <http://schema.org/name> ?n } }";
    assertThat(client.query("ds", service.formatted(DURI)).uris())
        .containsExactly("n", "Harbour Society");
    assertThat(client.query("tdb", "SELECT (urn:resolve(<" + DURI + ">) AS ?u) {}").uris())
        .containsExactly("u", client.get("N2L?" + DURI).location());
    assertThat(client.query("ds", "SELECT (urn:normalize('urn:acme:HR:1-2') AS ?n) {}").uris())
        .containsExactly("n", "urn:acme:hr:12");
  }
}
