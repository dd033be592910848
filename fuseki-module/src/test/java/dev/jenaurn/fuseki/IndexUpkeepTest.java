package dev.jenaurn.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.sparql.UrnSettings;
import java.nio.file.Path;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class IndexUpkeepTest {
  private static final ResolverConfig PUBLISHED = ResolverConfig.defaults().withPublished("/ds");
  private static final String INSERT =
      Embedded.PREFIXES + "INSERT DATA { <URN:Example:a> urn:location <http://a.example/> }";

  @Test
  void buildsUnaskedAndAgainAfterACompaction(@TempDir Path folder) throws InterruptedException {
    DatasetGraph store = located(DatabaseMgr.connectDatasetGraph(folder.toString()));
    try (Embedded server = serve(store)) {
      awaitMetric(server, "urn_index_state\\{.*dataset=\"/ds\",state=\"ready\",?} 1.0");
      awaitMetric(server, "urn_index_names\\{.*dataset=\"/ds\",?} 1.0");
      awaitMetric(server, "urn_index_bytes\\{.*dataset=\"/ds\",?} 32.0");
      update(store, INSERT.replace(":a>", ":b>"));
      DatabaseMgr.compact(store, true);
      awaitMetric(server, "urn_index_names\\{.*dataset=\"/ds\",?} 2.0");
    } finally {
      TDBInternal.expel(store);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 1", "true, lots"})
  void answersWithoutAnIndex(boolean tdb2, String limit) throws InterruptedException {
    DatasetGraph store =
        located(tdb2 ? DatabaseMgr.createDatasetGraph() : DatasetGraphFactory.createTxnMem());
    store.getContext().set(UrnSettings.MAX_INDEX_BYTES, limit);
    try (Embedded server = serve(store)) {
      awaitMetric(server, "urn_index_state\\{.*state=\"off\",?} 1.0");
      server.client().update("ds", INSERT.replace(":a>", ":b>"));
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(303);
      assertThat(server.client().get("N2L?urn:example:b").status()).isEqualTo(303);
      assertThat(server.client().get("N2L?urn:example:c").status()).isEqualTo(404);
    }
  }

  @Test
  void noRequestWaitsForTheLockOfAnotherDataset() {
    DatasetGraph store = located(DatasetGraphFactory.createGeneral());
    store.begin(TxnType.WRITE);
    try (Embedded server = serve(store)) {
      DataService added = DataService.newBuilder(DatasetGraphFactory.createTxnMem()).build();
      server.server().getDataAccessPointRegistry().register(new DataAccessPoint("/new", added));
      assertThat(server.client().send("GET", "$/ping", null).status()).isEqualTo(200);
      store.commit();
      assertThat(server.client().get("N2L?urn:example:a").status()).isEqualTo(303);
    }
  }

  @Test
  void startsBesideADatasetThatHasTheResolversPath() {
    try (Embedded server =
        Embedded.start(
            PUBLISHED, b -> b.add("/uri-res", located(DatasetGraphFactory.createTxnMem())))) {
      assertThat(server.client().query("uri-res", "SELECT ?o { ?s ?p ?o }").text())
          .contains("http://a.example/");
    }
  }

  private static Embedded serve(DatasetGraph store) {
    return Embedded.start(PUBLISHED, b -> b.add("/ds", store).enableMetrics(true).enablePing(true));
  }

  private static void awaitMetric(Embedded server, String line) throws InterruptedException {
    while (server
        .client()
        .send("GET", "$/metrics", null)
        .text()
        .lines()
        .noneMatch(it -> it.matches(line))) {
      Thread.sleep(50);
    }
  }

  private static DatasetGraph located(DatasetGraph store) {
    update(store, INSERT);
    return store;
  }

  private static void update(DatasetGraph store, String update) {
    store.executeWrite(() -> UpdateExec.dataset(store).update(update).execute());
  }
}
