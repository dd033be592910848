package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.index.SpellingIndex;
import dev.jenaurn.sparql.IndexStatus.State;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.util.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The index is an aid: whatever becomes of it, queries are right and about as quick as without. */
class IndexLimitsTest {
  private static final String HOLDERS = "SELECT ?b { ?b :id ?y FILTER(urn:equiv(?y, <urn:ex:7>)) }";
  private static final String PAIRS =
      "SELECT * { ?a :id ?x . ?b :id ?y FILTER(urn:equiv(?x, ?y)) }";

  /** One name in ten is not in normal form. */
  private static String books(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                (i % 10 == 7 ? ":b# :id 'URN:EX:#' ." : ":b# :id <urn:ex:#> .")
                    .replace("#", "" + i))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "TDB2, 1m, READY, 3000",
    "TDB2, 20k, LOOKUPS_ONLY, 300",
    "TDB2, 5k, OFF, 0",
    "TDB2, lots, OFF, 0",
    "MEMORY, 1m, READY, 300",
    "MEMORY, 5k, OFF, 0",
    "MODEL, 1m, READY, 300",
    "MODEL, 5k, OFF, 0"
  })
  void givesUpJoinsAndThenLookUpsToStayWithinItsLimit(
      Store store, String limit, State state, long names) {
    DatasetGraph data = store.with(books(3000));
    data.getContext().set(UrnSettings.MAX_INDEX_BYTES, limit);
    assertThat(SpellingIndex.status(data)).isEqualTo(new IndexStatus(State.ABSENT, 0, 0));
    SpellingIndex.addTo(data);
    assertThat(Sparql.rows(data, HOLDERS)).containsExactly("b7");
    assertThat(Sparql.rows(data, PAIRS)).hasSize(3000);
    IndexStatus status = SpellingIndex.status(data);
    assertThat(status.state()).isEqualTo(state);
    assertThat(status.names()).isEqualTo(names);
    assertThat(status.bytes()).isBetween(12 * names, 150 * names);

    data.getContext().set(UrnSettings.MAX_INDEX_BYTES, "1m");
    Sparql.rows(data, HOLDERS);
    assertThat(SpellingIndex.status(data)).as("a query does not retry").isEqualTo(status);
    SpellingIndex.addTo(data);
    assertThat(SpellingIndex.status(data).state()).isEqualTo(State.READY);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDB2", "MODEL"})
  void aWriteThatPassesTheLimitEndsOnlyTheIndex(Store store) {
    DatasetGraph data = store.with(books(5));
    data.getContext().set(UrnSettings.MAX_INDEX_BYTES, "2k");
    SpellingIndex.addTo(data);
    assertThat(SpellingIndex.status(data).state()).isEqualTo(State.READY);
    write(data, books(3000));
    assertThat(Sparql.rows(data, HOLDERS)).containsExactly("b7");
    assertThat(SpellingIndex.status(data)).isEqualTo(new IndexStatus(State.OFF, 0, 0));
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void isBuiltInsideAReadTransaction(Store store) {
    DatasetGraph data = store.with(books(10));
    DatasetGraph linked = DatasetGraphFactory.create(data.getDefaultGraph());
    linked.addGraph(
        NodeFactory.createURI("urn:ex:g"), Store.MODEL.with(books(9)).getDefaultGraph());
    for (DatasetGraph indexed : List.of(linked, data)) {
      data.executeRead(() -> SpellingIndex.addTo(indexed));
      assertThat(SpellingIndex.status(indexed).state()).isEqualTo(State.READY);
    }
  }

  @Test
  void usesIdsOnlyInTheirOwnDatabase() {
    DatasetGraph data =
        Store.TDB2.beside(
            Store.TDB2,
            ":l :it 'URN:ex:1' . :m :it <urn:ex:2> . :g { :a :id <urn:ex:1> . :b :id 'urn:EX:2' . :c :id <urn:ex:3> }");
    SpellingIndex.addTo(data);
    String query =
        "SELECT ?b ?l { GRAPH :g { ?b :id ?x } OPTIONAL { ?l :it ?y FILTER(urn:equiv(?x, ?y)) } }";
    assertThat(Sparql.rows(data, query)).containsExactlyInAnyOrder("a l", "b m", "c -");
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void aKeyWithVeryManySpellingsTurnsToTheHashJoin(Store store) {
    DatasetGraph data =
        store.with(
            IntStream.range(0, 1000)
                .mapToObj(i -> ":a :p <urn:ex:1#%d> . :b :q <urn:ex:1#%1$d> .".formatted(i))
                .collect(Collectors.joining()));
    SpellingIndex.addTo(data);
    String query = "SELECT * { ?a :p ?x FILTER NOT EXISTS { ?b :q ?y FILTER(urn:equiv(?x, ?y)) } }";
    assertThat(Sparql.rows(data, query)).isEmpty();
    assertThat(Sparql.steps(() -> Sparql.rows(data, query)))
        .isLessThan(3 * Sparql.steps(() -> Sparql.rows(data, query, Sparql.withoutIndex())));
  }

  /** A store that can be read as a whole only as often as it is let. */
  private static final class Gated extends DatasetGraphInMemory {
    final Semaphore gate = new Semaphore(0);
    final AtomicInteger scans = new AtomicInteger();

    @Override
    public Iterator<Quad> find(Node g, Node s, Node p, Node o) {
      if (Stream.of(s, p, o).noneMatch(Node::isConcrete)) {
        scans.incrementAndGet();
        gate.acquireUninterruptibly();
      }
      return super.find(g, s, p, o);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aTimeoutEndsTheWaitAndNotTheBuild() {
    Gated data = new Gated();
    write(data, books(10));
    data.getContext().set(UrnSettings.INDEX, true);
    for (int i = 0; i < 2; i++) {
      try (QueryExec query =
          QueryExec.dataset(data)
              .query(Sparql.parse(HOLDERS))
              .timeout(200, TimeUnit.MILLISECONDS)
              .build()) {
        assertThatThrownBy(() -> data.calculateRead(() -> query.select().hasNext()))
            .isInstanceOf(QueryCancelledException.class);
      }
    }
    assertThat(Sparql.rows(data, "SELECT * { :b7 :id ?y }")).hasSize(1);
    data.gate.release();
    assertThat(Sparql.rows(data, HOLDERS)).containsExactly("b7");
    assertThat(SpellingIndex.status(data).state()).isEqualTo(State.READY);
    assertThat(data.scans).hasValue(1);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aQueryAfterAnUnwatchedCommitScansAndDoesNotWait() {
    Gated data = new Gated();
    data.gate.release();
    SpellingIndex.addTo(data);
    for (int i = 1; i <= 20; i++) {
      write(data, ":b%d :id 'URN:ex:7#%1$d' .".formatted(i));
      assertThat(Sparql.rows(data, HOLDERS)).hasSize(i);
    }
    assertThat(data.scans.get()).isLessThanOrEqualTo(2);
    data.gate.release();
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void aJoinCountsTheTextsThatOnlyItsRowsHold(Store store) {
    String text = "x".repeat(20_000);
    DatasetGraph data =
        store.with(
            books(200)
                + IntStream.range(0, 200)
                    .mapToObj(i -> ":b%d :text '%1$d%s' .".formatted(i, text))
                    .collect(Collectors.joining()));
    Context limit = new Context().set(UrnSettings.MAX_JOIN_BYTES, "1m");
    String query = "SELECT ?a { ?a :id ?x { ?b :id ?y %s } FILTER(urn:equiv(?x, ?y)) }";
    assertThat(Sparql.rows(data, query.formatted("BIND('" + text + "' AS ?shared)"), limit))
        .hasSize(200);
    assertThatThrownBy(
            () ->
                Sparql.rows(
                    data, query.formatted("BIND(CONCAT(STR(?b), '" + text + "') AS ?own)"), limit))
        .isInstanceOf(JoinTooLargeException.class);
    if (store != Store.TDB2) {
      assertThat(Sparql.rows(data, query.formatted("; :text ?stored"), limit)).hasSize(200);
    }
  }

  private static void write(DatasetGraph data, String turtle) {
    data.executeWrite(
        () -> RDFParser.fromString(Sparql.PREFIXES + turtle, Lang.TURTLE).parse(data));
  }
}
