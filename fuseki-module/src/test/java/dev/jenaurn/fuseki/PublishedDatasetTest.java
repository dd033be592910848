package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.FDC;
import static dev.jenaurn.fuseki.Story.HOME;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.vocab.URN;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.jena.fuseki.auth.Auth;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedDatasetTest {
  private static final ResolverConfig PUBLISHED = ResolverConfig.defaults().withPublished("/ds");

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesWhatAProgramCommitsBehindFusekisBackAndNotWhatItAborts(boolean tdb2) {
    DatasetGraph store =
        tdb2 ? DatabaseMgr.createDatasetGraph() : DatasetGraphFactory.createTxnMem();
    Txn.executeWrite(store, () -> locate(store, "URN:Example:before"));
    try (Embedded server = serve(store)) {
      Client client = server.client();
      assertThat(client.get("N2L?urn:example:before").status()).isEqualTo(303);

      store.begin(TxnType.WRITE);
      locate(store, "URN:Example:aborted");
      assertThat(client.get("N2L?urn:example:aborted").status()).isEqualTo(404);
      store.abort();
      store.end();
      Txn.executeWrite(store, () -> locate(store, "URN:Example:committed"));

      assertThat(client.get("N2L?urn:example:aborted").status()).isEqualTo(404);
      assertThat(client.get("N2L?urn:example:committed").status()).isEqualTo(303);
    }
  }

  @Test
  void followsTdb2ThroughACompactionAndPastTheLeavingsOfACrash(@TempDir Path folder)
      throws IOException {
    DatasetGraph crashed = DatabaseMgr.connectDatasetGraph(folder.toString());
    Txn.executeWrite(crashed, () -> locate(crashed, "URN:Example:a"));
    TDBInternal.expel(crashed);
    Files.write(
        folder.resolve("Data-0001/nodes-data.obj"), new byte[] {0x1c, 0x18, 99, 'u'}, APPEND);
    DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
    Txn.executeWrite(store, () -> locate(store, "URN:Example:b"));
    try (Embedded server = serve(store)) {
      Txn.executeWrite(store, () -> locate(store, "URN:Example:c"));
      assertThat(server.client().get("N2L?urn:example:c").status()).isEqualTo(303);
      DatabaseMgr.compact(store, true);
      Txn.executeWrite(store, () -> locate(store, "URN:Example:d"));
      for (String name : List.of("a", "b", "c", "d")) {
        assertThat(server.client().get("N2L?urn:example:" + name).status()).isEqualTo(303);
      }
    } finally {
      TDBInternal.expel(store);
    }
  }

  @Test
  void lookUpsAmongAbortedUpdatesLeaveTdb2Sound(@TempDir Path folder) {
    DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
    try (Embedded server = serve(store)) {
      for (int i = 0; i < 5; i++) {
        String committed = "URN:Example:committed-" + i;
        if (i % 2 == 1) {
          store.begin(TxnType.WRITE);
          locate(store, "URN:Example:aborted-" + i);
          assertThat(server.client().get("N2L?urn:example:committed-0").status()).isEqualTo(303);
          store.abort();
          store.end();
        }
        Txn.executeWrite(store, () -> locate(store, committed));
        assertThat(server.client().get("N2L?" + committed).status()).isEqualTo(303);
      }
    } finally {
      TDBInternal.expel(store);
    }
    DatasetGraph reopened = DatabaseMgr.connectDatasetGraph(folder.toString());
    try {
      assertThat(
              Txn.calculateRead(reopened, () -> reopened.stream().map(Quad::getSubject).toList()))
          .hasSize(5)
          .allMatch(name -> name.getURI().startsWith("URN:Example:committed-"));
    } finally {
      TDBInternal.expel(reopened);
    }
  }

  @Test
  void findsEachOfManySpellingsAddedToTdb2() {
    DatasetGraph store = DatabaseMgr.createDatasetGraph();
    try (Embedded server = serve(store)) {
      Txn.executeWrite(
          store, () -> IntStream.range(0, 3000).forEach(i -> locate(store, "URN:Example:" + i)));
      for (int i = 0; i < 3000; i += 111) {
        assertThat(server.client().get("N2Ns?urn:example:" + i).uris())
            .endsWith("URN:Example:" + i);
      }
    }
  }

  @Test
  void scansAStoreOnceAndAgainOnlyToDropManyDeletedSpellings() {
    AtomicInteger scans = new AtomicInteger();
    DatasetGraph store =
        new DatasetGraphInMemory() {
          @Override
          public Iterator<Quad> find(Node g, Node s, Node p, Node o) {
            if (!s.isConcrete() && !o.isConcrete()) {
              scans.incrementAndGet();
            }
            return super.find(g, s, p, o);
          }
        };
    try (Embedded server = serve(store)) {
      Client client = server.client();
      client.update("ds", "INSERT DATA { <URN:Example:a> urn:location <http://a.example/> }");
      for (String service : List.of("N2L", "N2Ns", "N2C")) {
        assertThat(client.get(service + "?urn:example:a").status()).isLessThan(400);
      }
      assertThat(client.get("L2Ns?http://a.example/").status()).isEqualTo(200);
      assertThat(
              client
                  .query("ds", "SELECT ?o { ?s ?p ?o FILTER(urn:equiv(?s, <urn:example:a>)) }")
                  .text())
          .contains("http://a.example/");
      assertThat(scans).hasValue(1);

      String many =
          IntStream.range(0, 10_001)
              .mapToObj(i -> "<URN:Example:" + i + "> a 1 .")
              .collect(joining());
      client.send("POST", "ds?default", many, "Content-Type: text/turtle");
      client.update("ds", "INSERT DATA { <URN:Example:b> urn:location <http://b.example/> }");
      assertThat(scans).as("the update does not wait for a scan").hasValue(1);
      assertThat(client.get("N2L?urn:example:a").status()).isEqualTo(303);
      assertThat(client.get("N2L?urn:example:b").status()).isEqualTo(303);
      assertThat(scans).hasValue(2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a ja:RDFDataset",
        "a <http://jena.hpl.hp.com/2008/tdb#DatasetTDB> ; <http://jena.hpl.hp.com/2008/tdb#location> '--mem--'",
        "a ja:DatasetRDFS ; ja:rdfsSchema <names.trig> ; ja:dataset [ a ja:MemoryDataset ]"
      })
  void watchesOtherKindsOfDataset(String kind, @TempDir Path folder) throws IOException {
    String service =
        """
        [] a fuseki:Service ; fuseki:name "ds" ; fuseki:dataset [ %s ] ;
           fuseki:endpoint [ fuseki:operation fuseki:gsp-rw ] .
        """;
    try (Embedded server =
        Embedded.start(PUBLISHED, Story.write(folder), service.formatted(kind))) {
      String turtle = "<URN:Example:a> <" + URN.location + "> <http://a.example/> .";
      server.client().send("PUT", "ds?graph=urn:example:g", turtle, "Content-Type: text/turtle");
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(303);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 10_001})
  void listsAtMostTenThousandStatementsAndSaysWhenThereAreMore(int stored) {
    DatasetGraph store = DatasetGraphFactory.createTxnMem();
    Txn.executeWrite(
        store,
        () ->
            IntStream.range(0, stored)
                .forEach(
                    i ->
                        store
                            .getDefaultGraph()
                            .add(uri(FDC), URN.location.asNode(), uri(HOME + i))));
    try (Embedded server = serve(store)) {
      assertThat(server.client().get("N2Ls?" + FDC).uris()).hasSize(10_000);
      for (String route : List.of("N2Ls", "N2Ls.html", "N2C.nt", "N2C.json", "N2C.html")) {
        Reply reply = server.client().get(route + "?" + FDC);
        String notice = "Cut at the limit of 10,000 statements";
        assertThat(reply.header("URN-Incomplete").contains(notice))
            .as(route)
            .isEqualTo(stored > 10_000);
        assertThat(reply.text().contains(notice)).as(route).isEqualTo(stored > 10_000);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void seesWritesThroughAnotherServiceToAGraphThatIsPublishedOutOfADatabase(boolean tdb2) {
    DatasetGraph store =
        tdb2 ? DatabaseMgr.createDatasetGraph() : DatasetGraphFactory.createTxnMem();
    DatasetGraph part = DatasetGraphFactory.create(store.getGraph(uri("urn:example:public")));
    try (Embedded server = Embedded.start(PUBLISHED, b -> b.add("/edit", store).add("/ds", part))) {
      Client client = server.client();
      String insert =
          "INSERT DATA { GRAPH <urn:example:%s> { <URN:Example:%1$s> urn:location <http://a.example/> } }";
      String ask = "SELECT ?o { ?s ?p ?o FILTER(urn:equiv(?s, <urn:example:%s>)) }";
      assertThat(client.get("N2L?urn:example:public").status()).isEqualTo(404);
      client.update("edit", insert.formatted("public"));
      client.update("edit", insert.formatted("private"));

      assertThat(client.get("N2L?urn:example:public").status()).isEqualTo(303);
      assertThat(client.get("N2L?urn:example:private").status()).isEqualTo(404);
      assertThat(client.query("ds", ask.formatted("public")).uris()).hasSize(2);
      assertThat(client.query("ds", ask.formatted("private")).uris()).hasSize(1);
    }
  }

  @Test
  void doesNotConsultADatasetThatIsNotPublished() {
    try (Embedded server =
        Embedded.start(ResolverConfig.defaults(), b -> b.add("/ds", located()))) {
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(404);
    }
  }

  @Test
  void showsNothingOfADatasetThatNobodyCanRead() {
    try (Embedded server =
        Embedded.start(
            PUBLISHED, b -> b.addDataset("/ds", located()).addOperation("/ds", Operation.Update))) {
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(404);
    }
  }

  @Test
  void showsNothingOfADatasetBehindAFilterThatItCannotAsk() {
    Filter guard = (request, response, chain) -> ((HttpServletResponse) response).sendError(403);
    try (Embedded server =
        Embedded.start(PUBLISHED, b -> b.add("/ds", located()).addFilter("/ds/*", guard))) {
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(404);
    }
  }

  @Test
  void showsNothingOfADatasetThatIsOffline() {
    try (Embedded server = serve(located())) {
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(303);
      server.server().getDataAccessPointRegistry().get("/ds").getDataService().goOffline();
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(404);
    }
  }

  @Test
  void aRuleForTheWholeServerHoldsOnBothPorts(@TempDir Path folder) throws IOException {
    Path passwords = Files.writeString(folder.resolve("passwords"), "alice: secret\nbob: secret\n");
    try (Embedded server =
        Embedded.start(
            PUBLISHED.withDns(DnsConfig.of("library.example").withPort(0)),
            builder ->
                builder
                    .add("/ds", located())
                    .passwordFile(passwords.toString())
                    .serverAuthPolicy(Auth.policyAllowSpecific("alice")))) {
      int port = UrnModule.dnsPort(server.server()).getAsInt();
      for (String[] caller : new String[][] {{null, "401"}, {"bob", "403"}, {"alice", "200"}}) {
        Client client = server.client().as(caller[0]);
        assertThat(client.get("N2Ls?urn:example:a").status()).hasToString(caller[1]);
        assertThat(client.raw(port, "GET urn+m HTTP/1.0")).contains(" " + caller[1] + " ");
      }
    }
  }

  private static Embedded serve(DatasetGraph store) {
    return Embedded.start(PUBLISHED, builder -> builder.add("/ds", store));
  }

  private static DatasetGraph located() {
    DatasetGraph store = DatasetGraphFactory.createTxnMem();
    locate(store, "URN:Example:a");
    return store;
  }

  private static void locate(DatasetGraph store, String name) {
    store.getDefaultGraph().add(uri(name), URN.location.asNode(), uri(HOME));
  }

  private static Node uri(String text) {
    return NodeFactory.createURI(text);
  }
}
