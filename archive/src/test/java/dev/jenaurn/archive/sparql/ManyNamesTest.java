package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.citations;
import static dev.jenaurn.archive.sparql.Queries.pages;
import static dev.jenaurn.archive.sparql.Queries.query;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.StubArchive;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.tdb2.DatabaseMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class ManyNamesTest {
  private static final int AT_ONCE = 16;

  static List<String> patterns() {
    return List.of(
        "SERVICE ?n { ?s :number ?x }",
        "SERVICE ?n { ?s :number ?i BIND(?i AS ?x) }",
        "OPTIONAL { SERVICE SILENT ?n { ?s :number ?x } }",
        "FILTER EXISTS { SERVICE ?n { ?s :number ?x } }",
        "{ SERVICE ?n { ?s :number ?x } } UNION { SERVICE ?n { ?s :other ?x } }",
        "LATERAL { SERVICE ?n { ?s :number ?x } }",
        "?n urn:capture (?x)",
        "OPTIONAL { ?n urn:capture (?x) }",
        "?n urn:capture (?l) SERVICE ?n { ?s :number ?x }",
        "?n urn:history (?x)",
        "BIND(urn:resolve(?n) AS ?x)",
        "BIND(urn:toTdb(?n) AS ?t) BIND(STR(urn:resolve(urn:toDuri(?t))) AS ?x)",
        "FILTER(?n != 1 && isIRI(urn:resolve(?n)))");
  }

  private static String select(String pattern) {
    return "SELECT ?n ?x { :doc :cites ?n . " + pattern + " }";
  }

  /** An archive that answers only once enough look-ups are under way together. */
  private static StubArchive wantingCompany(int count) {
    CountDownLatch together = new CountDownLatch(AT_ONCE);
    StubArchive archive = pages(count);
    StubArchive.Hook meet =
        () -> {
          together.countDown();
          if (!together.await(10, TimeUnit.SECONDS)) {
            throw new ArchiveException(
                "stub", ArchiveException.Reason.TIMEOUT, "asked one at a time");
          }
        };
    IntStream.range(0, count).forEach(i -> archive.before(SITE + i, meet));
    return archive;
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void namesAreLookedUpSeveralAtATimeAndOnceEach(String pattern) {
    StubArchive archive = wantingCompany(70);
    assertThat(rows(Queries.dataset(archive.resolver(), citations(70)), select(pattern)))
        .hasSize(70)
        .doesNotHaveDuplicates();
    assertThat(archive.listed).hasSize(70);
    assertThat(archive.opened).doesNotHaveDuplicates();
  }

  @Test
  void theNamesToCompareAreLookedUpSeveralAtATime() {
    DatasetGraph data = Queries.dataset(wantingCompany(70).resolver(), citations(70));
    assertThat(rows(data, select("FILTER(urn:similarity(?n, ?n) = 1)"))).hasSize(70);
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void alsoOnTdb2(String pattern) {
    DatasetGraph stored = DatabaseMgr.createDatasetGraph();
    Resolver resolver = wantingCompany(20).resolver();
    ArchiveSettings.set(stored, resolver);
    stored.executeWrite(() -> stored.addAll(Queries.dataset(resolver, citations(20))));
    assertThat(stored.calculateRead(() -> rows(stored, select(pattern)))).hasSize(20);
  }

  @Test
  void namesOfOneCaptureShareOneFetchAndOneParse() {
    StubArchive archive =
        new StubArchive().remote().add(SITE + "a", 2010, "text/turtle", "[] <#p> 1 .");
    String names =
        IntStream.range(2011, 2051)
            .mapToObj(year -> "<@" + year + "/a>")
            .collect(Collectors.joining(" "));
    String query =
        "SELECT (COUNT(*) AS ?rows) (COUNT(DISTINCT ?s) AS ?nodes) { VALUES ?n { "
            + names
            + " } SERVICE ?n { ?s ?p ?o } }";

    assertThat(rows(Queries.dataset(Resolver.of(List.of(archive)), ""), query))
        .containsExactly("40 1");
    assertThat(archive.opened).hasSize(1);
  }

  @Test
  void oneCaptureIsReadWithTheContextOfEachDate() {
    StubArchive archive =
        new StubArchive()
            .add(SITE + "a", 2010, "", "{\"@context\": \"c\", \"p\": 1}")
            .add(SITE + "c", 2010, "", "{\"@context\": {\"p\": \"http://v.example/old\"}}")
            .add(SITE + "c", 2015, "", "{\"@context\": {\"p\": \"http://v.example/new\"}}");
    String from = "{ VALUES ?n { <@2011/a> <@2016/a> <@2012/a> } SERVICE ?n { ?s ?p 1 } }";
    DatasetGraph dataset = Queries.dataset(archive.resolver(), "");

    assertThat(rows(dataset, "SELECT ?p " + from)).containsExactly(":old", ":new", ":old");
    assertThat(rows(dataset, "SELECT (COUNT(DISTINCT ?s) AS ?parses) " + from))
        .containsExactly("2");
  }

  @Test
  void aNameThatTheQueryGuardsAgainstIsNotLookedUp() {
    StubArchive archive = pages(5);
    String wanted = "STRENDS(STR(?n), '3')";
    for (String pattern :
        List.of(
            "BIND(IF(%s, urn:resolve(?n), 0) AS ?x)",
            "FILTER(%s && isIRI(urn:resolve(?n)))", "FILTER(%s) SERVICE ?n {}")) {
      rows(Queries.dataset(archive.resolver(), citations(5)), select(pattern.formatted(wanted)));
    }
    assertThat(archive.listed).containsExactly(SITE + 3, SITE + 3, SITE + 3);
  }

  @Test
  void aFailureBeyondTheLimitOfRowsIsNotMet() {
    String query =
        "SELECT ?v { VALUES ?n { <@2012/a> <@2016/a> <@2012/down> } ?n urn:capture (?l) SERVICE ?n { ?s :name ?v } } LIMIT 1";
    assertThat(rows(Queries.dataset(Queries.site().resolver(), ""), query)).containsExactly("old");
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void theLimitOnLookupsHolds(String pattern) {
    StubArchive archive = pages(21);
    DatasetGraph within = Queries.dataset(pages(20).resolver(), citations(20));
    DatasetGraph beyond = Queries.dataset(archive.resolver(), citations(21));

    assertThat(rows(query(within, select(pattern)).set(ArchiveSettings.MAX_LOOKUPS, 20)))
        .hasSize(20);
    assertThatThrownBy(
            () -> rows(query(beyond, select(pattern)).set(ArchiveSettings.MAX_LOOKUPS, "20")))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageContaining("limit of 20 look-ups");
    assertThat(archive.listed).hasSizeLessThanOrEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"9999, false", "10000, true"})
  void aServerGivesNoRowOfAQueryThatFailsWithinItsFirstRows(int soundRows, boolean givesRows) {
    String names = "<@2012/a> ".repeat(soundRows) + "<@2012/down>";
    DatasetGraph dataset = Queries.dataset(Queries.site().resolver(), "");
    dataset.getContext().set(ArchiveSettings.WAITING, new Semaphore(1));
    List<Binding> given = new ArrayList<>();

    try (QueryExec execution =
        query(dataset, "SELECT * { VALUES ?n { " + names + " } ?n urn:capture (?l) }").build()) {
      assertThatThrownBy(() -> execution.select().forEach(given::add))
          .hasMessageContaining("out of order");
    }
    assertThat(given).hasSize(givesRows ? soundRows : 0);
  }

  @Test
  void aQueryThatIsClosedEarlyLooksUpLittleMore() {
    StubArchive archive = pages(500);
    try (QueryExec execution =
        query(
                Queries.dataset(archive.resolver(), citations(500)),
                select("SERVICE ?n { ?s ?p ?x }"))
            .build()) {
      assertThat(execution.select().next().contains("x")).isTrue();
    }
    assertThat(archive.listed).hasSizeLessThanOrEqualTo(33);
  }

  @Test
  void theDefaultLimitIsTenThousand() {
    String query = "SELECT (COUNT(*) AS ?c) { :doc :cites ?n BIND(urn:resolve(?n) AS ?l) }";
    assertThat(rows(Queries.dataset(pages(1).resolver(), citations(10_000)), query))
        .containsExactly("10000");
    assertThatThrownBy(() -> rows(Queries.dataset(pages(1).resolver(), citations(10_001)), query))
        .hasMessageContaining("limit of 10000");
  }

  @Test
  void queriesThatShareAContextShareNoCountAndNoAnswers() {
    StubArchive archive = pages(0);
    DatasetGraph dataset = Queries.dataset(archive.resolver(), citations(2));
    Context shared = dataset.getContext().copy().set(ArchiveSettings.MAX_LOOKUPS, 2);
    shared.putAll(ARQ.getContext());

    assertThat(rows(query(dataset, select("?n urn:capture (?x)")).context(shared))).isEmpty();
    archive.add(SITE + 1, 2010, "text/turtle", "");
    assertThat(rows(query(dataset, select("?n urn:capture (?x)")).context(shared))).hasSize(1);
  }
}
