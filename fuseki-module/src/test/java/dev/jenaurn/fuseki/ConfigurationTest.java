package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.CAPTURE;
import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.HOME;
import static dev.jenaurn.fuseki.Story.TDB;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.main.sys.FusekiModules;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  private static final String DATASET =
      """
      [] a fuseki:Service ; fuseki:name "ds" ; fuseki:endpoint [ fuseki:operation fuseki:query ] ;
         fuseki:dataset [ a ja:MemoryDataset ] .
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheStory() throws IOException {
    Story.write(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          res:archiv <warcs>                        | res:archiv      | Did you mean res:archive?
          urn:archive <warcs>                       | #archive>       | The prefix res: is
          res:colour 1                              | res:colour      | res:allowedHost, res:archive
          res:port 80                               | res:port        | not a property of the res:Resolver
          res:authorization 'Bearer x'              | res:authorization | not a property of the res:Resolver
          res:archive <absent>                      | res:archive     | absent
          res:archive 'pywb:nonsense'               | res:archive     | nonsense
          res:archive ''                            | res:archive     | not empty
          res:archive [ res:timeout 1 ]             | res:source      | missing
          res:archive [ res:sorce <warcs> ]         | res:sorce       | Did you mean res:source?
          res:archive [ res:source <warcs> ; res:retries 21 ] | res:retries of a res:archive | 0 to 20
          res:timeout 'soon'                        | res:timeout     | a length of time
          res:maxDistance 'P1Y'                     | res:maxDistance | P365D
          res:tolerance 1, 2                        | res:tolerance   | 2 times
          res:nearest 'yes'                         | res:nearest     | true or false
          res:maxWaitingRequests 0                  | res:maxWaitingRequests | 1 to 10,000
          res:maxWaitingQueries 10001               | res:maxWaitingQueries  | 1 to 10,000
          res:maxLookups 1.5                        | res:maxLookups  | whole number
          res:maxRdfBytes 9999999999                | res:maxRdfBytes | 1 GiB
          res:baseUrl 'id.example'                  | res:baseUrl     | http or https
          res:locationProperty 'download'           | res:locationProperty | an IRI
          res:proxy 'proxy.example'                 | res:proxy       | host:port
          res:allowedHost 'https://a.example/'      | res:allowedHost | host or host:port
          res:namespaces <absent.ttl>               | res:namespaces  | no such file
          res:dns 4500                              | res:dns         | a resource
          res:dns [ res:port 0 ]                    | res:authority   | missing
          res:dns [ res:authority 'a/b' ]           | res:authority   | not a domain name
          res:dns [ res:authority 'a.example' ; res:port 65536 ] | res:port | 65,535
          res:dns [ res:authority 'a.example' ; res:prot 0 ]     | res:prot | res:port
          a res:Resolvr                             | res:Resolvr     | not a class
          . [] res:archive <warcs>                  | res:archive     | a res:Resolver
          . [] a res:Resolver                       | res:Resolver    | not 2
          . [] a urn:Namespace ; urn:namespaceId 'acme' ; urn:pattern '(' | pattern | acme
          """)
  void aMistakeStopsStartUpWithThePropertyAndTheCause(String text, String property, String cause) {
    assertThatThrownBy(() -> start(text).close())
        .isInstanceOf(FusekiConfigException.class)
        .hasMessageContaining(property)
        .hasMessageContaining(cause);
  }

  @Test
  void aPortThatIsTakenStopsStartUp() {
    try (Loopback other = Loopback.serve(exchange -> {})) {
      String dns = "res:dns [ res:authority 'a.example' ; res:host '127.0.0.1' ; res:port %d ]";
      assertThatThrownBy(() -> start(dns.formatted(other.address().getPort())).close())
          .hasMessageContaining("res:port");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          res:nearest true                 | urn:duri:2013:http://harbour.example/ | 20130201120035:http://harbour.example/
          res:tolerance "P40D"             | urn:duri:2013:http://harbour.example/ | 20130201120035:http://harbour.example/
          res:maxDistance 86400            | urn:duri:2013:http://harbour.example/ |
          res:liveFallback true            | urn:duri:2001:http://live.example/    | http://live.example/
          res:redirectToNamedHosts true    | urn:fdc:other.example:2002:a          | http://other.example/uri-res/N2L?urn:fdc:other.example:2002:a
          res:baseUrl <https://id.example> | urn:tdb:2013:http://harbour.example/  | https://id.example/N2L?urn:duri:2013:http://harbour.example/
          res:maxWaitingRequests 10000     | urn:duri:2012:http://harbour.example/ | 20110601120034:http://harbour.example/
          res:redirectToNamedHosts true ; res:baseUrl <https://own.example/uri-res/> | urn:fdc:own.example:2002:a |
          """)
  void anOptionChangesTheAnswer(String option, String name, String location) {
    try (Embedded server = start("res:archive <warcs> ; " + option)) {
      Reply reply = server.client().get("N2L?" + name);
      assertThat(reply.status()).isEqualTo(location == null ? 404 : 303);
      assertThat(reply.location()).endsWith(location == null ? "" : location);
    }
  }

  @Test
  void eachArchiveHasItsOwnOptionsOverThoseOfAll() {
    try (MadeUpMemento first = MadeUpMemento.start();
        MadeUpMemento second = MadeUpMemento.start();
        Embedded server =
            start(
                """
                res:userAgent 'all' ; res:archive '%s',
                  [ res:source '%s' ; res:userAgent 'own' ; res:authorization 'Bearer made-up' ]
                """
                    .formatted(first.spec(), second.spec()))) {
      server.client().get("N2L?" + DURI);
      assertThat(first.server().requests().get(0).headers())
          .containsEntry("User-agent", List.of("all"))
          .doesNotContainKey("Authorization");
      assertThat(second.server().requests().get(0).headers())
          .containsEntry("User-agent", List.of("own"))
          .containsEntry("Authorization", List.of("Bearer made-up"));
    }
  }

  @Test
  void reachesAnArchiveThroughTheProxy() {
    try (MadeUpMemento archive = MadeUpMemento.start();
        Loopback proxy = Loopback.serve(exchange -> Loopback.reply(exchange, 404, ""));
        Embedded server =
            start(
                "res:archive '%s' ; res:proxy '%s'".formatted(archive.spec(), proxy.authority()))) {
      server.client().get("N2L?" + DURI);
      assertThat(proxy.requests()).isNotEmpty();
      assertThat(archive.requests()).isZero();
    }
  }

  @Test
  void limitsReachQueries() {
    try (Embedded server = start("res:archive <warcs> ; res:maxLookups 1 ; res:maxRdfBytes 50")) {
      String two = "SELECT * { VALUES ?n { <%s> <%sold> } BIND (urn:resolve(?n) AS ?u) }";
      assertThat(server.client().query("ds", two.formatted(DURI, DURI)).text())
          .contains("maxLookups");
      assertThat(server.client().query("ds", "ASK { SERVICE <" + DURI + "> {} }").status())
          .isGreaterThanOrEqualTo(400);
      assertThat(server.client().get("?q=" + DURI).text()).contains("could not be read");
    }
  }

  @Test
  void readsDeclarationsFromAFileAsPeopleSaveIt() throws IOException {
    String declaration =
        "[] a urn:Namespace ; urn:namespaceId 'acme' ; urn:caseInsensitivePart 0 .";
    Files.writeString(folder.resolve("acme.ttl"), Embedded.PREFIXES + declaration, UTF_16);
    try (Embedded server = start("res:namespaces <acme.ttl>")) {
      assertThat(server.client().get("N2Ns?urn:acme:ABC").uris()).containsExactly("urn:acme:abc");
    }
  }

  @Test
  void addsAFilesArchivesToThoseGivenInJava() throws IOException {
    Path other =
        new MadeUpWarc()
            .response(HOME + "other", "2010-01-01T00:00:00Z", "text/plain", "other")
            .write(folder.resolve("other.warc"));
    try (Resolver resolver = Resolver.of(other.toString()).withNearest(true);
        Embedded server =
            Embedded.start(
                ResolverConfig.defaults().withResolver(resolver),
                folder,
                "[] a res:Resolver ; res:archive <warcs> .")) {
      assertThat(server.client().get("N2R?" + DURI + "other").text()).isEqualTo("other");
      assertThat(server.client().get("N2L?urn:duri:2001:" + HOME).header("URN-Match"))
          .isEqualTo("after");
    }
  }

  @Test
  void twoServersInOneJvmShareNothing() {
    String acme = ". [] a urn:Namespace ; urn:namespaceId 'acme' ; urn:caseInsensitivePart 0";
    String query = "SELECT (urn:resolve(<" + DURI + ">) AS ?u) {}";
    String names = "SELECT (urn:normalize('urn:acme:A') AS ?n) {}";
    try (Embedded with = start("res:archive <warcs> " + acme);
        Embedded without = start("")) {
      assertThat(with.client().query("ds", query, "X-Forwarded-Host: id.example").text())
          .contains("http://id.example/uri-res/N2R?" + CAPTURE);
      assertThat(with.client().query("ds", names).uris()).endsWith("urn:acme:a");
      assertThat(without.client().query("ds", query).text()).doesNotContain(CAPTURE);
      assertThat(without.client().query("ds", names).uris()).endsWith("urn:acme:A");
    }
  }

  @Test
  void aDatasetOutlivesItsServerWithoutItsArchives() throws IOException {
    DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
    try (Resolver resolver = Resolver.of(folder.resolve("warcs").toString())) {
      Embedded server =
          Embedded.start(
              ResolverConfig.defaults().withResolver(resolver), b -> b.add("/ds", dataset));
      assertThat(dataset.getContext().isDefined(ArchiveSettings.RESOLVER)).isTrue();
      server.close();
      assertThat(dataset.getContext().isDefined(ArchiveSettings.RESOLVER)).isFalse();
      assertThat(resolver.resolve(Duri.parse(DURI))).isInstanceOf(Resolution.Found.class);
    }
  }

  @Test
  void theLoadedModuleAndOneMadeInJavaMakeOneResolver() {
    UrnModule made = UrnModule.of(ResolverConfig.defaults().withBaseUrl("https://id.example/"));
    try (Embedded server =
        Embedded.start(
            ResolverConfig.defaults(),
            b -> b.fusekiModules(FusekiModules.create(new UrnModule(), made)))) {
      assertThat(server.client().get("N2L?" + TDB).location()).startsWith("https://id.example/");
    }
  }

  @Test
  void theHostHeaderChoosesAmongDnsAuthorities() throws IOException {
    try (Embedded server =
        start("res:dns [ res:authority ('b.example' 'a.example') ; res:port 0 ]")) {
      int port = UrnModule.dnsPort(server.server()).getAsInt();
      assertThat(server.client().raw(port, "GET x HTTP/1.0")).contains("urn:dns:b.example:x");
      assertThat(server.client().raw(port, "GET x HTTP/1.0", "Host: A.example:4500"))
          .contains("urn:dns:a.example:x");
    }
  }

  private Embedded start(String properties) {
    return Embedded.start(
        ResolverConfig.defaults(), folder, DATASET + "[] a res:Resolver ; " + properties + " .");
  }
}
