package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.PREFIXES;
import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.expand;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.rdf.StubArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.update.UpdateException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LoadTest {
  private static final String NAMES =
      "SELECT ?g ?v { { ?s :name|foaf:primaryTopic ?v } UNION { GRAPH ?g { ?s :name ?v } } }";

  private final DatasetGraph dataset = Queries.dataset(Queries.site().resolver(), "");

  @AfterEach
  void forgetGlobalArchives() {
    ARQ.getContext().remove(ArchiveSettings.RESOLVER);
  }

  private static void update(DatasetGraph dataset, String update) {
    dataset.executeWrite(
        () -> UpdateExec.dataset(dataset).update(PREFIXES + expand(update)).execute());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          LOAD <@2012/a>                                            | - old
          LOAD <@2012/a> INTO GRAPH :h ; LOAD <@2016/a>             | :h old, - new
          LOAD <@2012/b>                                            | - bee, :g bee
          LOAD <@2012/b> INTO GRAPH :h                              | :h bee
          LOAD <urn:tdb:2012:http://site.example/a>                 | - old, - urn:tdb:2012:http://site.example/a
          LOAD SILENT <@2012/down> ; INSERT DATA { :a :name 'next' } | - next
          INSERT { ?s :name ?v } WHERE { SERVICE <@2012/a> { ?s :name ?v } } | - old
          """)
  void loadsFromTheDatasetsArchives(String update, String expected) {
    DatasetGraph stored = DatabaseMgr.createDatasetGraph();
    ArchiveSettings.set(stored, Queries.site().resolver());
    for (DatasetGraph target : new DatasetGraph[] {dataset, stored}) {
      update(target, update);
      assertThat(target.calculateRead(() -> rows(target, NAMES)))
          .containsExactlyInAnyOrder(expected.split(", "));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"@2012/down", "@2012/broken", "@2001/a", "@2016/b", "@201313/a"})
  void aLoadThatFailsAddsNothing(String name) {
    assertThatThrownBy(() -> update(dataset, "LOAD <" + name + ">"))
        .isInstanceOf(UpdateException.class)
        .hasMessageContaining(expand(name));
    update(dataset, "LOAD SILENT <" + name + ">");
    assertThat(dataset.isEmpty()).isTrue();
  }

  @Test
  void otherSourcesLoadAsBefore(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("data.ttl"), PREFIXES + ":a :name 'file' .");
    update(dataset, "LOAD <" + file.toUri() + ">");
    assertThat(rows(dataset, NAMES)).containsExactly("- file");
  }

  @Test
  void aLoadObeysItsTimeout() {
    StubArchive archive = Queries.site().before(SITE + "a", new CountDownLatch(1)::await);
    UpdateExec load =
        UpdateExec.dataset(Queries.dataset(archive.resolver(), ""))
            .update(expand("LOAD <@2012/a>"))
            .timeout(50, TimeUnit.MILLISECONDS)
            .build();
    assertThatThrownBy(load::execute).isInstanceOf(QueryCancelledException.class);
  }

  @Test
  void aLoadAsksNoRemoteArchiveWhereHttpServiceIsOff() {
    DatasetGraph remote = Queries.dataset(Queries.site().remote().resolver(), "");
    remote.getContext().set(ARQ.httpServiceAllowed, false);
    assertThatThrownBy(() -> update(remote, "LOAD <@2012/a>"))
        .hasMessageContaining("httpServiceAllowed");
  }

  @Test
  void rdfDataMgrReadsFromTheGlobalArchives() {
    assertThatThrownBy(() -> RDFDataMgr.loadModel(expand("@2016/a")))
        .isInstanceOf(RiotNotFoundException.class);
    assertThatThrownBy(() -> update(DatasetGraphFactory.createTxnMem(), "LOAD <@2016/a>"))
        .hasMessageContaining("no archive is named");
    ArchiveSettings.set(
        ARQ.getContext(),
        Queries.site()
            .add(SITE + "page.rdf", 2010, "text/html", "<p property=dc:title>T")
            .resolver());

    Model model = RDFDataMgr.loadModel(expand("@2016/a"));
    assertThat(model.listObjects().toList())
        .extracting(value -> value.asLiteral().getLexicalForm())
        .containsExactlyInAnyOrder("new", "3");
    assertThat(model.getNsPrefixURI("")).isEqualTo("http://v.example/");
    assertThat(RDFDataMgr.loadModel("urn:tdb:2016:" + SITE + "a").size()).isEqualTo(3);
    assertThat(RDFDataMgr.loadModel(expand("@2016/page.rdf")).size()).isOne();
    assertThat(rows(RDFDataMgr.loadDatasetGraph(expand("@2012/b")), NAMES))
        .containsExactly("- bee", ":g bee");
    assertThatThrownBy(() -> RDFDataMgr.loadModel(expand("@2001/a")))
        .isInstanceOf(RiotNotFoundException.class);
    assertThatThrownBy(() -> RDFDataMgr.loadModel(expand("@2012/down")))
        .isExactlyInstanceOf(RiotException.class);
  }
}
