package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.PREFIXES;
import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.query;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.StubArchive;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.UpdateExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class FailureTest {
  /** Each place where a query can meet an archive. {@code :x} cites the name. */
  static List<String> queries() {
    return List.of(
        "SELECT * { :x :cites ?n SERVICE ?n { ?s ?p ?o } }",
        "SELECT * { :x :cites ?n SERVICE ?n { ?s ?p ?o } ?s ?q ?r . ?r ?t ?u }",
        "SELECT * { :x :cites ?n OPTIONAL { SERVICE ?n { ?s ?p ?o } } }",
        "SELECT * { :x :cites ?n FILTER EXISTS { SERVICE ?n { ?s ?p ?o } } }",
        "SELECT * { :x :cites ?n FILTER NOT EXISTS { ?n urn:capture (?l) } }",
        "SELECT * { :x :cites ?n BIND(EXISTS { ?n urn:history (?d) } AS ?b) }",
        "SELECT * { :x :cites ?n FILTER(isIRI(urn:resolve(?n))) }",
        "SELECT * { :x :cites ?n FILTER(isIRI(urn:resolve(?n)) || ?n != 1) }",
        "SELECT * { :x :cites ?n FILTER(urn:similarity(?n, ?n) < 1) }",
        "SELECT * { :x :cites ?n BIND(COALESCE(urn:resolve(?n), 0) AS ?l) }",
        "SELECT * { :x :cites ?n FILTER(isIRI(CALL(urn:resolve, ?n))) }",
        "SELECT * { :x :cites ?n OPTIONAL { ?d :cites ?m FILTER(isIRI(urn:resolve(?n))) } }",
        "SELECT * { :x :cites ?n OPTIONAL { { SELECT * { ?d :cites ?m } LIMIT 5 } FILTER(isIRI(urn:resolve(?n))) } }",
        "SELECT * { :x :cites ?n LATERAL { ?n urn:capture (?l) } }",
        "SELECT * { :x :cites ?n VALUES ?i { 1 2 } } ORDER BY urn:resolve(?n)",
        "SELECT (COUNT(urn:resolve(?n)) AS ?c) { :x :cites ?n }",
        "SELECT ?l { :x :cites ?n } GROUP BY (urn:resolve(?n) AS ?l)",
        "SELECT ?n { :x :cites ?n } GROUP BY ?n HAVING(isIRI(urn:resolve(?n)))",
        "SELECT * { { SELECT (urn:resolve(?n) AS ?l) { :x :cites ?n } } }");
  }

  private static DatasetGraph citing(String page, Resolver resolver) {
    return Queries.dataset(resolver, ":x :cites <@2012/" + page + "> .");
  }

  @ParameterizedTest
  @MethodSource("queries")
  void anArchiveThatFailsOrBlocksFailsTheQuery(String query) {
    for (String page : List.of("down", "blocked")) {
      assertThatThrownBy(() -> rows(citing(page, Queries.site().resolver()), query))
          .isInstanceOf(ArchiveQueryException.class)
          .hasMessageContaining(SITE + page)
          .hasMessageContaining("stub: out of order")
          .hasCauseInstanceOf(ArchiveException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("queries")
  void withNoArchiveTheErrorSaysHowToNameOne(String query) {
    DatasetGraph dataset = citing("a", Queries.site().resolver());
    dataset.getContext().remove(ArchiveSettings.RESOLVER);
    assertThatThrownBy(() -> rows(dataset, query))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageContaining("ArchiveSettings.set");
  }

  @ParameterizedTest
  @MethodSource("queries")
  @ValueSource(strings = "SELECT * { SERVICE SILENT <@2012/a> { ?s ?p ?o } }")
  void aTimeoutEndsTheWaitForAStalledArchive(String query) {
    StubArchive archive = Queries.site().before(SITE + "a", new CountDownLatch(1)::await);
    assertThatThrownBy(
            () ->
                rows(
                    query(citing("a", archive.resolver()), query)
                        .timeout(50, TimeUnit.MILLISECONDS)))
        .isExactlyInstanceOf(QueryCancelledException.class);
  }

  @Test
  void aDeadLinkNamesTheWayPastIt() {
    DatasetGraph dataset = citing("never-archived", Queries.site().resolver());
    assertThatThrownBy(() -> rows(dataset, "SELECT * { :x :cites ?n SERVICE ?n {} }"))
        .hasMessageContainingAll("No capture", "SERVICE SILENT");
    assertThat(rows(dataset, "SELECT * { :x :cites ?n SERVICE SILENT ?n {} }")).hasSize(1);
  }

  @Test
  void aFailureStopsAnUpdate() {
    DatasetGraph dataset = citing("down", Queries.site().resolver());
    String update =
        "DELETE { ?d :cites ?n } WHERE { ?d :cites ?n FILTER NOT EXISTS { ?n urn:capture (?l) } }";
    assertThatThrownBy(() -> UpdateExec.dataset(dataset).update(PREFIXES + update).execute())
        .isInstanceOf(ArchiveQueryException.class);
    assertThat(dataset.getDefaultGraph().size()).isOne();
  }

  @Test
  void algebraThatIsRunDirectlyFailsToo() {
    String query = Queries.expand("ASK { FILTER(isIRI(urn:resolve(<@2012/a>))) }");
    assertThatThrownBy(
            () ->
                Algebra.exec(
                        Algebra.compile(QueryFactory.create(PREFIXES + query)),
                        DatasetGraphFactory.create())
                    .hasNext())
        .hasMessageContaining("no archive is named");
  }

  @Test
  void oneFailingArchiveSpoilsEveryAnswerButACapture() {
    StubArchive down = new StubArchive().remote();
    List.of("a", "b").forEach(page -> down.failing(SITE + page, ArchiveException.Reason.FAILED));
    DatasetGraph dataset = citing("a", Resolver.of(List.of(Queries.site(), down)));

    assertThat(rows(dataset, "SELECT ?v { SERVICE <@2012/a> { ?s :name ?v } }"))
        .containsExactly("old");
    for (String pattern :
        List.of(
            "<@2001/a> urn:capture (?l)",
            "<@2016/b> urn:capture (?l)",
            "<@2012/a> urn:history (?d)")) {
      assertThatThrownBy(() -> rows(dataset, "SELECT * { " + pattern + " }"))
          .hasMessageContaining("out of order");
    }
  }

  @ParameterizedTest
  @MethodSource("queries")
  void noRemoteArchiveIsAskedWhereHttpServiceIsOff(String query) {
    StubArchive remote = Queries.site().remote();
    DatasetGraph onlyRemote = citing("a", remote.resolver());
    DatasetGraph both = citing("a", Resolver.of(List.of(remote, Queries.site())));
    DatasetGraph onlyLocal = citing("a", Queries.site().resolver());

    assertThatThrownBy(() -> rows(query(onlyRemote, query).set(ARQ.httpServiceAllowed, false)))
        .hasMessageContaining("httpServiceAllowed is off");
    assertThat(rows(query(both, query).set(ARQ.httpServiceAllowed, "false")))
        .hasSameSizeAs(rows(onlyLocal, query));
    assertThat(remote.listed).isEmpty();
  }

  @Test
  void aQueryWaitsOnlyWithAPermit() {
    Semaphore permits = new Semaphore(0);
    StubArchive archive = Queries.site().before(SITE + "b", new CountDownLatch(1)::await);
    DatasetGraph dataset = citing("a", archive.resolver());
    dataset.getContext().set(ArchiveSettings.WAITING, permits);

    assertThatThrownBy(() -> rows(dataset, "SELECT * { SERVICE SILENT <@2012/b> {} }"))
        .hasMessageContaining("too many queries are waiting");
    permits.release();
    assertThat(rows(dataset, "SELECT ?v { SERVICE <@2012/a> { ?s :name ?v } }"))
        .containsExactly("old");
    assertThat(permits.availablePermits()).isOne();
  }
}
