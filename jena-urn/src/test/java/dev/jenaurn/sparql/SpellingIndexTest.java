package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.index.SpellingIndex;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdfs.RDFSFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingIndexTest {
  private static final int BOOKS = 400;
  private static final String HOLDERS =
      "SELECT ?b { ?b :id ?y FILTER(urn:equiv(?y, <urn:ex:7>)) } ORDER BY ?b";

  private static DatasetGraph library(Store store) {
    StringBuilder trig = new StringBuilder(":loan :item 'Urn:ex:7' .");
    for (int i = 0; i < BOOKS; i++) {
      String name = i % 2 == 0 ? "<urn:ex:#>" : "'URN:EX:#'";
      trig.append((":b# :status :held ; :id " + name + " .").replace("#", "" + i));
    }
    DatasetGraph data = store.with(trig + ":g {" + trig + "}");
    SpellingIndex.addTo(data);
    return data;
  }

  /** SEEN counts the rows of the pattern before it, of which a scan has one for each book. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "?b :id ?y SEEN FILTER(urn:equiv(?y, <urn:ex:7>))",
        "?b :status :held ; :id ?y SEEN FILTER(urn:equiv('urn:EX:8', ?y))",
        "?b :id ?y SEEN FILTER(urn:key(?y) = 'urn:ex:7')",
        "?b :id ?y SEEN FILTER(urn:key(?y) = urn:key('URN:ex:7'))",
        "GRAPH ?g { ?b :id ?y SEEN } FILTER(urn:equiv(?y, <urn:ex:7>))",
        "GRAPH ?g { ?b :id ?y SEEN FILTER(urn:equiv(?y, <urn:ex:7>)) }",
        "VALUES ?x { <urn:ex:7> 'none' UNDEF } ?b :id ?y SEEN FILTER(urn:equiv(?x, ?y))",
        "?b :id ?y SEEN VALUES ?x { <urn:ex:7> 'none' } FILTER(urn:equiv(?x, ?y))",
        "BIND(<urn:ex:7> AS ?x) ?b :id ?y SEEN FILTER(urn:equiv(?x, ?y))",
        ":loan :item ?x . ?b :status :held ; :id ?y SEEN FILTER(urn:equiv(?x, ?y))",
        "?b :id ?y SEEN :loan :item ?x FILTER(urn:equiv(?x, ?y))",
        "?b :id ?y SEEN ?l :item ?x FILTER(urn:key(?x) = urn:key(?y))",
        ":loan :item ?x OPTIONAL { ?b :id ?y SEEN FILTER(urn:equiv(?x, ?y)) }",
        ":loan :item ?x FILTER EXISTS { ?b :id ?y SEEN FILTER(urn:equiv(?x, ?y)) }"
      })
  void looksNamesUp(String pattern) {
    String query = "SELECT * { " + pattern.replace("SEEN", "FILTER(isIRI(:count(?b)))") + " }";
    for (Store store : Store.values()) {
      AtomicLong seen = new AtomicLong();
      assertThat(Sparql.rows(library(store), query, Sparql.counting(seen)))
          .as("%s", store)
          .hasSize(1);
      assertThat(seen.get()).as("%s", store).isBetween(1L, 20L);
    }
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void theSettingAloneIsEnoughAlsoUnderFrom(Store store) {
    DatasetGraph data =
        store.with(":g { :a :id 'URN:ex:7' . :b :id 'urn:ex:8' } :c :id 'urn:ex:7' .");
    AtomicLong seen = new AtomicLong();
    String query =
        "SELECT ?b FROM :g { ?b :id ?y FILTER(isIRI(:count(?b))) FILTER(urn:equiv(?y, <urn:ex:7>)) }";
    assertThat(Sparql.rows(data, query, Sparql.counting(seen).set(UrnSettings.INDEX, "true")))
        .containsExactly("a");
    assertThat(seen).hasValue(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"MEMORY", "TDB2"})
  void aReaderKeepsItsSnapshotWhileTheIndexMovesOn(Store store) {
    DatasetGraph data = library(store);
    data.executeRead(
        () -> {
          CompletableFuture.runAsync(
                  () -> {
                    update(
                        data, "DELETE WHERE { :b7 :id ?y } ; INSERT DATA { :new :id <urn:eX:7> }");
                    assertThat(Sparql.rows(data, HOLDERS)).containsExactly("new");
                  })
              .join();
          assertThat(Sparql.rows(data, HOLDERS)).containsExactly("b7");
        });
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void anUpdateSeesWhatItHasJustWritten(Store store) {
    DatasetGraph data = library(store);
    update(
        data,
        "INSERT DATA { :new :id <urn:eX:7> } ; DELETE { ?b :id ?y } WHERE { ?b :id ?y FILTER(urn:equiv(?y, <urn:ex:7>)) }");
    assertThat(Sparql.rows(data, HOLDERS)).isEmpty();
  }

  @Test
  void followsTdb2ThroughACompaction(@TempDir Path folder) {
    DatasetGraph data = DatabaseMgr.connectDatasetGraph(folder.toString());
    try {
      SpellingIndex.addTo(data);
      update(
          data,
          "INSERT DATA { :gone :id 'URN:ex:7#a' . :a :id 'URN:ex:7' } ; DELETE WHERE { :gone :id ?y }");
      assertThat(Sparql.rows(data, HOLDERS)).containsExactly("a");
      DatabaseMgr.compact(data, true);
      update(data, "INSERT DATA { :b :id <urn:ex:7> }");
      assertThat(Sparql.rows(data, HOLDERS)).containsExactly("a", "b");
      assertThat(Sparql.rows(data, "SELECT * { ?a :id ?x . ?b :id ?y FILTER(urn:equiv(?x, ?y)) }"))
          .hasSize(4);
    } finally {
      TDBInternal.expel(data);
    }
  }

  @Test
  void aJoinOnTdb2NeedsNoTableAndMatchesOnlyNames() {
    DatasetGraph data = library(Store.TDB2);
    update(data, "INSERT DATA { :c :id :noName, 5, 'text' }");
    assertThat(
            Sparql.rows(
                data,
                "SELECT * { ?a :id ?x . ?b :id ?y FILTER(urn:equiv(?x, ?y)) }",
                new Context().set(UrnSettings.MAX_JOIN_BYTES, 0)))
        .hasSize(BOOKS);
  }

  @Test
  void followsTheNamespacesOfEachQuery() {
    DatasetGraph data = Store.TDB2.with(":a :id 'urn:acme:HR:1-2' .");
    SpellingIndex.addTo(data);
    String query = "SELECT ?b { ?b :id ?y FILTER(urn:equiv(?y, <urn:acme:hr:12>)) }";
    for (int i = 0; i < 6; i++) {
      Context acme = new Context().set(UrnSettings.NAMESPACES, SettingsTest.acme());
      assertThat(Sparql.rows(data, query, acme)).containsExactly("a");
      assertThat(Sparql.rows(data, query)).isEmpty();
    }
  }

  @Test
  void scansAViewThatInfersNames() {
    Graph schema =
        Store.MODEL.with(":Book <" + RDFS.subClassOf + "> <URN:ex:7> .").getDefaultGraph();
    DatasetGraph data = RDFSFactory.datasetRDFS(Store.MEMORY.with(":a a :Book ."), schema);
    SpellingIndex.addTo(data);
    assertThat(Sparql.rows(data, HOLDERS.replace(":id", "a"))).containsExactly("a");
  }

  private static void update(DatasetGraph data, String update) {
    data.executeWrite(() -> UpdateExec.dataset(data).update(Sparql.PREFIXES + update).execute());
  }
}
