package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.FDC;
import static dev.jenaurn.fuseki.Story.ISBN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.vocab.URN;
import java.util.List;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.vocabulary.DCTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredNamesIT extends OnEveryServer {
  private static final String LOCATION = "<" + URN.location.getURI() + ">";

  @ParameterizedTest
  @CsvSource({
    "urn:fdc:library.example:2002:A1, https://library.example/a1.pdf",
    "urn:FDC:LIBRARY.example:2002:A1?=x, https://library.example/a1.pdf",
    "urn:isbn:978-0-306-40615-7, https://library.example/isbn/tides",
    "urn:dns:LIBRARY.example:price-list, https://library.example/prices",
    "urn:acme:Sales:42, https://acme.example/42",
    "urn:acme:hr:7, https://id.acme.example/hr:7",
    "urn:doi:10.1000/182, https://doi.org/10.1000/182",
  })
  void redirectsAnySpellingToTheDatasetsLocationOrElseTheNamespaces(String name, String location) {
    for (String service : List.of("N2L", "N2R", "N2Rs", "I2L")) {
      Reply reply = client.get(service + "?" + name);
      assertThat(reply.status()).isEqualTo(303);
      assertThat(reply.location()).isEqualTo(location);
    }
    assertThat(client.get("N2Ls?" + name).uris()).startsWith(location);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "urn:fdc:elsewhere.example:2002:A1",
        "urn:dns:elsewhere.example:x",
        "urn:fdc:library.example:2002:a1",
        "urn:example:unknown"
      })
  void doesNotKnowOtherNamesNorRedirectToAHostInThem(String name) {
    for (String service : List.of("N2L", "N2Ls", "N2R", "N2Rs", "N2C")) {
      assertThat(client.get(service + "?" + name).status()).isEqualTo(404);
    }
  }

  @Test
  void leadsBackHereForALocationThatIsAName() {
    assertThat(client.get("N2L?urn:example:moved").location())
        .isEqualTo(client.base() + "N2L?" + FDC);
  }

  @Test
  void listsStoredSpellingsAndSameNames() {
    assertThat(client.get("N2Ns?" + ISBN).uris())
        .containsExactly(
            ISBN,
            "urn:ISBN:978-0-306-40615-7",
            "urn:isbn:0-306-40615-2",
            "URN:FDC:Library.Example:2002:A1");
    assertThat(client.get("I2N?urn:isbn:0306406152").uris()).containsExactly(ISBN);
  }

  @Test
  void describesANameInItsNormalForm() {
    Resource named = client.get("N2C?" + FDC).rdf().getResource(FDC);
    assertThat(named.getProperty(DCTerms.title).getString()).startsWith("Tides");
    assertThat(named.getProperty(DCTerms.publisher).getProperty(DCTerms.title).getString())
        .isEqualTo("Harbour Press");
    assertThat(client.get("N2C.json?" + FDC).json().getAsJsonArray("locations")).hasSize(2);
    assertThat(client.get("N2C.html?" + FDC).html().select("#stored").text())
        .contains("Tides of the <b>North</b> Sound");
  }

  @Test
  void findsTheNamesLocatedAtAUrl() {
    String mirror = "HTTPS://Mirror.Example/a1.pdf";
    assertThat(client.get("L2Ns?" + mirror).uris()).containsExactly(FDC);
    assertThat(client.get("L2Ls?" + mirror).uris()).contains("https://library.example/a1.pdf");
    assertThat(client.get("L2C?" + mirror).rdf().getResource(FDC).hasProperty(URN.location))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ds", "tdb"})
  void seesEachCommittedUpdateWhicheverWayItArrives(String dataset) {
    String edit = dataset + "-edit";
    String statement = "<URN:Example:" + dataset + ":%s> " + LOCATION + " <https://new.example/> .";
    client.update(edit, "INSERT DATA { " + statement.formatted("update") + " }");
    client.send(
        "POST", edit + "?default", statement.formatted("post"), "Content-Type: text/turtle");
    client.send(
        "PUT",
        edit + "?graph=urn:example:g",
        statement.formatted("put"),
        "Content-Type: text/turtle");
    client.send("POST", edit, statement.formatted("quads"), "Content-Type: application/trig");
    client.send(
        "POST",
        edit,
        "TX .\nA " + statement.formatted("patch") + "\nTC .",
        "Content-Type: application/rdf-patch");
    for (String way : List.of("update", "post", "put", "quads", "patch")) {
      assertThat(client.get("N2L?urn:example:" + dataset + ":" + way).location())
          .as(way)
          .isEqualTo("https://new.example/");
    }

    client.update(edit, "DROP GRAPH <urn:example:g>");
    assertThat(client.get("N2L?urn:example:" + dataset + ":put").status()).isEqualTo(404);
    assertThat(client.get("N2Ns?urn:example:" + dataset + ":put").uris()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ds", "tdb"})
  void seesNoAbortedUpdate(String dataset) {
    String insert = "INSERT DATA { <URN:Example:%s> urn:location <https://new.example/> }";
    Reply failed =
        client.update(
            dataset + "-edit",
            insert.formatted("aborted") + "; COPY <urn:example:absent> TO <urn:example:other>");
    assertThat(failed.status()).isGreaterThanOrEqualTo(400);
    assertThat(client.get("N2L?urn:example:aborted").status()).isEqualTo(404);
    assertThat(client.get("N2Ns?urn:example:aborted").uris())
        .containsExactly("urn:example:aborted");

    client.update(dataset + "-edit", insert.formatted("after-" + dataset));
    assertThat(client.get("N2L?urn:example:after-" + dataset).status()).isEqualTo(303);
  }
}
