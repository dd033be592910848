package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.FDC;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Stock.class)
class AccessRulesIT {
  private static final List<String> NAME_SERVICES =
      List.of("N2L?", "N2Ls?", "N2R?", "N2Rs?", "N2C?", "N2C.json?", "N2C.html?", "N2Ns?", "?q=");

  @Parameter Stock stock;

  /** Fuseki's own answer to a query is the measure of what each caller may know. */
  @ParameterizedTest
  @CsvSource({
    "PASSWORDS, ds, URN:FDC:Library.Example:2002:A1, alice",
    "PASSWORDS, endpoint/sparql, URN:Example:endpoint, bob",
    "PASSWORDS, mixed/sparql, URN:Example:mixed, alice bob eve",
    "PASSWORDS, graphs, URN:Example:default, alice",
    "PASSWORDS, graphs, URN:Example:alice, alice",
    "PASSWORDS, graphs, URN:Example:bob, bob",
    "SHIRO, ds, URN:FDC:Library.Example:2002:A1, alice",
  })
  void showsANameToThoseWhoCouldQueryIt(Setup setup, String endpoint, String name, String readers)
      throws Exception {
    Client anyone = StockServer.shared(stock, setup).client();
    String query =
        "SELECT ?u { { <%1$s> urn:location ?u } UNION { GRAPH ?g { <%1$s> urn:location ?u } } }";
    String lookup =
        "SELECT ?u { { ?n urn:location ?u } UNION { GRAPH ?g { ?n urn:location ?u } } FILTER(urn:equiv(?n, '%s')) }";
    for (String user : new String[] {null, "alice", "bob", "eve", "stranger"}) {
      Client client = anyone.as(user);
      boolean may = user != null && readers.contains(user);
      assertThat(client.query(endpoint, query.formatted(name)).text().contains("https://"))
          .as("Fuseki lets %s read", user)
          .isEqualTo(may);
      assertThat(client.query(endpoint, lookup.formatted(name)).text().contains("https://"))
          .as("a query through the index for %s", user)
          .isEqualTo(may);
      assertThat(client.get("N2L?" + name).status() == 303).as("N2L for %s", user).isEqualTo(may);
    }
  }

  @ParameterizedTest
  @CsvSource({"PASSWORDS,", "PASSWORDS, bob", "SHIRO,", "SHIRO, bob"})
  void answersForAHiddenNameAsForOneThatIsNotThere(Setup setup, String user) throws Exception {
    StockServer server = StockServer.shared(stock, setup);
    Client client = server.client().as(user);
    for (String route : NAME_SERVICES) {
      assertAlike(client, route + FDC, "A1", "Z9");
    }
    for (String route : List.of("L2Ns?", "L2Ls?", "L2C?", "L2C.html?", "?q=")) {
      assertAlike(client, route + "https://library.example/a1.pdf", "a1.pdf", "z9.pdf");
    }
    for (String element : List.of("price-list", "urn+a/list")) {
      assertThat(client.raw(server.dnsPort(), "GET " + element + " HTTP/1.0"))
          .doesNotContain("library.example/prices", "\nprice-list");
    }
  }

  @Test
  void givesEachCallerTheLocationsInItsOwnGraphs() throws Exception {
    Client client = StockServer.shared(stock, Setup.PASSWORDS).client();
    assertThat(client.as("alice").get("N2Ls?urn:example:both").uris())
        .containsExactly("https://secret.example/a");
    Reply bobs = client.as("bob").get("N2Ls?urn:example:both");
    assertThat(bobs.uris()).containsExactly("https://secret.example/b");
    assertThat(bobs.header("Cache-Control")).contains("private");
  }

  @ParameterizedTest
  @EnumSource(names = {"PASSWORDS", "SHIRO"})
  void asksForALoginWhenNoDatasetIsOpenButStillServesArchives(Setup setup) throws Exception {
    Client client = StockServer.shared(stock, setup).client();
    Reply reply = client.get("N2L?" + FDC);
    assertThat(reply.status()).isEqualTo(401);
    assertThat(reply.header("WWW-Authenticate")).startsWithIgnoringCase("basic");
    assertThat(client.as("bob").get("N2L?" + FDC).status()).isEqualTo(404);
    assertThat(client.get("N2R?" + DURI).status()).isEqualTo(200);
  }

  private static void assertAlike(Client client, String route, String stored, String absent) {
    Reply hidden = client.get(route);
    Reply missing = client.get(route.replace(stored, absent));
    assertThat(hidden.status()).as(route).isEqualTo(missing.status());
    assertThat(hidden.text().replace(stored, absent)).as(route).isEqualTo(missing.text());
  }
}
