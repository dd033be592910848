package dev.jenaurn.sparql;

import static dev.jenaurn.sparql.Sparql.counting;
import static dev.jenaurn.sparql.Sparql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.testing.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.tdb2.TDB2;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  private static final int SIDE = 300;
  private static final String JOIN = "SELECT * { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, ?y)) }";
  private static final Map<Store, DatasetGraph> DATA = new HashMap<>();

  @BeforeAll
  static void load() {
    StringBuilder trig = new StringBuilder();
    for (int i = 0; i < SIDE; i++) {
      trig.append(
          """
          :aN :p <urn:ex:N> ; :kind :book ; :thing <urn:tdb:YEAR:http://a.example/> .
          :bN :q 'URN:EX:N' ; :kind :book ; :page 'urn:duri:YEAR01:http://A.example' .
          :cN :r 'urn:ex:N#c'^^urn:URN .
          """
              .replace(":aN", ":a" + i)
              .replace(":bN", ":b" + i)
              .replace(":cN", ":c" + i)
              .replace(":N", ":" + i)
              .replace("YEAR", String.valueOf(1700 + i)));
    }
    for (Store store : Store.values()) {
      DATA.put(store, store.with(trig + ":g {" + trig + "}"));
    }
  }

  /** Work is counted in evaluations of ?y, which a nested loop makes once for each pair. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y))",
        "?a :p ?x . ?b :q ?y FILTER(<urn:equiv>(Y, ?x))",
        "?a :thing ?x . ?b :page ?y FILTER(urn:tdbDescribes(?x, Y))",
        "?b :page ?y . ?a :thing ?x FILTER(urn:tdbDescribes(?x, Y))",
        "?a :thing ?x . ?b :page ?y FILTER(urn:equiv(urn:toDuri(?x), Y))",
        "?a :thing ?x . ?b :page ?y FILTER(urn:dateTime(?x) = urn:dateTime(Y))",
        "?a :p ?x . ?b :q ?y FILTER(urn:key(?x) = urn:key(Y))",
        "?a :p ?x . ?b :q ?y FILTER(STR(?x) = urn:normalize(Y))",
        "?a :p ?x . ?b :q ?y FILTER(sameTerm(?x, IRI(urn:normalize(Y))))",
        "?c :r ?x . ?b :q ?y FILTER(?x = urn:URN(Y))",
        "?c :r ?x . ?d :r ?y FILTER(?x = ?y && urn:equiv(?x, Y))",
        "?a :p ?x . ?b :q ?y BIND(urn:key(?x) AS ?k) BIND(urn:key(Y) AS ?l) FILTER(?k = ?l)",
        "?a :p ?x . ?b :q ?y FILTER(?a != ?b && urn:nid(?x) = urn:nid(?y) && urn:equiv(?x, Y))",
        "?a :kind :book . ?b :kind :book . ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) FILTER(isIRI(?x))",
        "?a :p ?x ; :kind ?k . ?b :kind ?k ; :q ?y FILTER(urn:equiv(?x, Y))",
        "?a :p ?x . ?c :r ?z . ?b :q ?y FILTER(urn:equiv(?x, Y) && urn:equiv(Y, ?z))",
        "?a :p ?x . ?b :q ?y . ?c :r ?z FILTER(urn:equiv(?x, Y) && urn:equiv(Y, ?z))",
        "{ ?a :p ?x } { ?b :q ?y } FILTER(urn:equiv(?x, Y))",
        "{ ?a :p ?x } UNION { ?a :none ?x } ?b :q|:none ?y FILTER(urn:equiv(?x, Y))",
        "{ SELECT ?x { ?a :p ?x } } { SELECT ?y { ?a :q ?y } ORDER BY ?y } FILTER(urn:equiv(?x, Y))",
        "{ SELECT ?a { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) } }",
        "?a :p ?x OPTIONAL { ?a :none ?n } ?b :q ?y OPTIONAL { ?b :none ?m } FILTER(urn:equiv(?x, Y))",
        "?a :p ?x BIND(UUID() AS ?id) ?b :q ?y FILTER(urn:equiv(?x, Y))",
        "?a :p ?x . ?b :q ?y MINUS { ?a :none ?n } FILTER(urn:equiv(?x, Y))",
        "?a :p ?x GRAPH :g { ?b :q ?y } FILTER(urn:equiv(?x, Y))",
        "GRAPH ?g { ?a :p ?x } GRAPH ?h { ?b :q ?y } FILTER(urn:equiv(?x, Y))",
        "GRAPH ?g { ?a :p ?x } GRAPH ?g { ?b :q ?y } FILTER(urn:equiv(?x, Y))",
        "GRAPH ?g { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "GRAPH :g { ?a :p ?x . ?b :q ?y } FILTER(urn:equiv(?x, Y))",
        "?a :p ?x OPTIONAL { ?b :q ?y FILTER(urn:equiv(?x, Y) && ?a != ?b) }",
        "?a :p ?x ; :kind ?k OPTIONAL { ?b :kind ?k ; :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :p ?x OPTIONAL { GRAPH :g { ?b :q ?y } FILTER(urn:equiv(?x, Y)) }",
        "?a :p ?x OPTIONAL { { SELECT ?y { ?b :q ?y } } FILTER(urn:equiv(?x, Y)) }",
        "?a :kind ?k ; :thing ?t OPTIONAL { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :thing ?t OPTIONAL { ?a :p ?x OPTIONAL { ?b :q ?y FILTER(urn:equiv(?x, Y)) } }",
        "?a :thing ?t { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) } UNION { ?a :none ?n }",
        "?a :thing ?t GRAPH :g { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :thing ?t { SELECT ?a ?b { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) } }",
        "?a :thing ?t FILTER EXISTS { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :p ?x FILTER EXISTS { ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :thing ?x FILTER NOT EXISTS { ?b :q ?y FILTER(urn:equiv(?x, Y)) }",
        "?a :thing ?x FILTER(!EXISTS { ?b :q ?y FILTER(urn:equiv(?x, Y)) })",
        "?a :kind ?k MINUS { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, Y)) }"
      })
  void doesLinearWork(String pattern) {
    String query =
        "SELECT * { " + pattern.replace("Y)", ":count(?y))").replace("Y,", ":count(?y),") + " }";
    DATA.forEach(
        (store, data) -> {
          AtomicLong count = new AtomicLong();
          assertThat(rows(data, query, counting(count))).as("%s", store).hasSize(SIDE);
          assertThat(count.get()).as("%s", store).isBetween((long) SIDE, 5L * SIDE);
        });
  }

  @Test
  void oneSettingKeepsJenasPlan() {
    String query = JOIN.replace("?y))", ":count(?y)))");
    AtomicLong count = new AtomicLong();
    Context off = counting(count).set(UrnSettings.REWRITES, "false");
    assertThat(rows(DATA.get(Store.MEMORY), query, off)).hasSize(SIDE);
    assertThat(count).hasValue(SIDE * SIDE);
  }

  @Test
  void leavesASelectiveJoinToTheIndexes() {
    String query =
        "SELECT ?b { VALUES ?b { :b7 } ?a :p ?x OPTIONAL { ?b :q ?y FILTER(urn:equiv(?x, :count(?y))) } } LIMIT 3";
    AtomicLong count = new AtomicLong();
    assertThat(rows(DATA.get(Store.TDB2), query, counting(count))).hasSize(3);
    assertThat(count.get()).isLessThan(10);
  }

  @Test
  void letsTheGraphDecideWhetherSharedLiteralsMatch() {
    StringBuilder trig = new StringBuilder();
    for (int i = 0; i < 50; i++) {
      trig.append(":a# :p <urn:ex:#> ; :n 1 . :b# :m 01 ; :q 'urn:ex:#' .".replace("#", "" + i));
    }
    String query = "SELECT * { ?a :p ?x ; :n ?n . ?b :m ?n ; :q ?y FILTER(urn:equiv(?x, ?y)) }";
    for (Store store : Store.values()) {
      DatasetGraph data = store.with(trig.toString());
      assertThat(rows(data, query))
          .as("%s", store)
          .hasSameSizeAs(rows(data, query, Sparql.withoutRewrites()));
    }
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void aPlanThatIsRunAgainSeesAnUpdate(Store store) {
    DatasetGraph data = store.with(":a :n 1, 2, 3, 4 ; :p <urn:ex:1> .");
    Op plan =
        Algebra.optimize(
            Algebra.compile(
                Sparql.parse(
                    "SELECT * { ?a :n ?n FILTER EXISTS { ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, ?y)) } }")));
    Supplier<Long> count = () -> data.calculateRead(() -> Iter.count(Algebra.exec(plan, data)));
    assertThat(count.get()).isZero();
    data.executeWrite(
        () ->
            UpdateExec.dataset(data)
                .update(Sparql.PREFIXES + "INSERT DATA { :b :q 'URN:ex:1' }")
                .execute());
    assertThat(count.get()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void aSideThatDependsOnTheOuterRowIsReadForEach(Store store) {
    DatasetGraph data =
        store.with(":a :p <urn:ex:1> ; :n 1, 2, 3, 4, 5 . :b :q 'URN:ex:1' ; :m 1, 3, 5 .");
    String join = "?a :p ?x . ?b :m ?n ; :q ?y FILTER(urn:equiv(?x, ?y))";
    assertThat(rows(data, "SELECT ?n ?b { ?a :n ?n OPTIONAL { " + join + " } } ORDER BY ?n"))
        .containsExactly("1 b", "2 -", "3 b", "4 -", "5 b");
  }

  @Test
  void keepsTheOrderOfASubquery() {
    String query =
        "SELECT ?b { { SELECT ?x { ?a :p ?x } ORDER BY DESC(?x) LIMIT 3 } OPTIONAL { ?b :q ?y FILTER(urn:equiv(?x, ?y)) } }";
    assertThat(rows(DATA.get(Store.MEMORY), query)).containsExactly("b99", "b98", "b97");
  }

  @Test
  void keepsASubqueryToTheGraphOfItsRow() {
    DatasetGraph data = Store.TDB2.with(":g { :a :p <urn:ex:1> } :h { :b :q 'URN:ex:1' }");
    String pattern = "?a :p ?x { SELECT ?y { ?b :q ?y } } FILTER(urn:equiv(?x, ?y))";
    assertThat(rows(data, "SELECT * { GRAPH ?g { " + pattern + " } }")).isEmpty();
    assertThat(
            rows(
                data,
                "SELECT * { GRAPH ?g { ?a :p ?x FILTER EXISTS { "
                    + pattern.replace("?a :p ?x", "")
                    + " } } }"))
        .isEmpty();
  }

  @Test
  void makesANewValueForEachPairWhereJenaWould() {
    String query =
        "SELECT DISTINCT ?id { ?a :p ?x . ?b :q ?y BIND(STRUUID() AS ?id) BIND(?y AS ?z) FILTER(urn:nid(?x) = urn:nid(?z)) } LIMIT 400";
    assertThat(rows(DATA.get(Store.MEMORY), query)).hasSize(400);
  }

  @Test
  void seesTheUnionDefaultGraphOfTdb2() {
    DatasetGraph data =
        Store.TDB2.with(":g { :a :p <urn:ex:1> } :h { :b :q 'URN:ex:1' } :c :q 'urn:ex:1' .");
    assertThat(rows(data, JOIN, new Context().set(TDB2.symUnionDefaultGraph, true)))
        .containsExactly("a urn:ex:1 b URN:ex:1");
  }

  @Test
  void runsAfterAnOptimizerOfTheContextOrOneInstalledLater() {
    AtomicInteger runs = new AtomicInteger();
    RewriteFactory theirs =
        context -> {
          runs.incrementAndGet();
          return new OptimizerStd(context);
        };
    String query = JOIN.replace("?y))", ":count(?y)))");
    AtomicLong count = new AtomicLong();
    DatasetGraph data = DATA.get(Store.TDB2);

    assertThat(rows(data, query, counting(count).set(ARQConstants.sysOptimizerFactory, theirs)))
        .hasSize(SIDE);
    RewriteFactory ours = Optimize.getFactory();
    try {
      Optimize.setFactory(theirs);
      assertThat(rows(data, query, counting(count))).hasSize(SIDE);
      Optimize.setFactory(
          context -> op -> theirs.create(context).rewrite(ours.create(context).rewrite(op)));
      assertThat(rows(data, query, counting(count))).hasSize(SIDE);
    } finally {
      Optimize.setFactory(ours);
    }
    assertThat(runs).hasValue(3);
    assertThat(count).hasValue(3 * SIDE);
  }

  @Test
  void leavesThePatternOfAServiceAsItWasWritten() {
    String pattern = "?c :p ?u . ?d :q ?v FILTER(urn:equiv(?u, ?v) && ?c != ?d)";
    List<Op> sent = new ArrayList<>();
    Context settings = new Context();
    ServiceExecutorRegistry.set(
        settings,
        new ServiceExecutorRegistry()
            .add(
                (service, original, row, execution) -> {
                  sent.add(service.getSubOp());
                  return QueryIterSingleton.create(row, execution);
                }));
    String query =
        "SELECT * { :a1 :p ?x SERVICE :remote { "
            + pattern
            + " } ?b :q ?y FILTER(urn:equiv(?x, ?y)) }";

    assertThat(Sparql.plan(query)).contains("urn-hash-join");
    assertThat(rows(DATA.get(Store.TDB2), query, settings)).hasSize(1);
    assertThat(sent).containsExactly(Algebra.compile(Sparql.parse("SELECT * { " + pattern + " }")));
  }

  /** Each would take minutes: one in reading a side, one in trying the rows that share a key. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "?a :p ?x . ?b :q ?y . ?c :q ?z . ?d :q ?v . ?e :q ?w FILTER(urn:equiv(?x, CONCAT(?y, ?z, ?v, ?w)))",
        "?a :p ?x ; :kind ?k . ?c :kind ?k . ?b :q ?y ; :kind ?l . ?d :kind ?l FILTER(urn:nid(COALESCE(?x, ?c)) = urn:nid(COALESCE(?y, ?d)) && STR(?c) = CONCAT('x', STR(?d)))"
      })
  void aTimeoutCancelsIt(String pattern) {
    String query = "SELECT * { " + pattern + " }";
    assertThat(Sparql.plan(query)).contains("urn-hash-join");
    DatasetGraph data = DATA.get(Store.MODEL);
    try (QueryExec execution =
        QueryExec.dataset(data)
            .query(Sparql.parse(query))
            .timeout(500, TimeUnit.MILLISECONDS)
            .build()) {
      assertThatThrownBy(() -> execution.select().hasNext())
          .isInstanceOf(QueryCancelledException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void joinsARealNbnThatIsAnIriInOneFileAndAStringInTheOther(Store store) {
    Path one = Checkout.shared("data/rdf/nbn-lobid-CT003012479.nt");
    Path other = Checkout.shared("data/rdf/nbn-lobid-hbz01.nt");
    DatasetGraph data = store.with("");
    data.executeWrite(
        () -> {
          RDFParser.source(one).parse(data.getDefaultGraph());
          data.addGraph(
              NodeFactory.createURI("http://example.org/g"), RDFParser.source(other).toGraph());
        });
    String query = "SELECT ?y { ?a lv:urn ?x GRAPH :g { ?b lv:urn ?y } FILTER(%s) }";
    String prefix = "PREFIX lv: <http://purl.org/lobid/lv#> ";
    assertThat(rows(data, prefix + query.replace("%s", "?x = ?y"))).isEmpty();
    assertThat(rows(data, prefix + query.replace("%s", "urn:equiv(?x, ?y)")))
        .containsExactly("urn:nbn:de:hbz:061:2-46125");
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void isNeverClosedInAWayThatJenasHashJoinCannotBear(Store store) {
    String query =
        "SELECT * { ?b :none ?y OPTIONAL { OPTIONAL {} { ?b :p ?w VALUES ?z { <urn:ex:1> UNDEF } FILTER(urn:equiv(?z, STR(?w))) } } }";
    assertThat(rows(DATA.get(store), query)).isEmpty();
  }

  @Test
  void isRefusedPastItsLimitOfMemory() {
    DatasetGraph data = DATA.get(Store.TDB2);
    assertThat(rows(data, JOIN, new Context().set(UrnSettings.MAX_JOIN_BYTES, "250000")))
        .hasSize(SIDE);
    for (String query : List.of(JOIN, "SELECT * { FILTER EXISTS { " + JOIN.substring(10) + " }")) {
      assertThatThrownBy(
              () -> rows(data, query, new Context().set(UrnSettings.MAX_JOIN_BYTES, 1000)))
          .isInstanceOf(JoinTooLargeException.class)
          .hasMessageContainingAll("1,000 bytes", "urn:maxJoinBytes");
    }
    assertThatThrownBy(() -> rows(data, JOIN, new Context().set(UrnSettings.MAX_JOIN_BYTES, "1k")))
        .hasMessageContaining("1,024 bytes");
    assertThatThrownBy(
            () -> rows(data, JOIN, new Context().set(UrnSettings.MAX_JOIN_BYTES, "lots")))
        .hasMessageContaining("urn:maxJoinBytes: 'lots' is not a size");
  }

  @Test
  void sharesThatLimitWithOtherJoinsWhileTheyRun() {
    DatasetGraph data = DATA.get(Store.MODEL);
    String large =
        "SELECT ?a { { SELECT ?a ?x { ?a :p ?x . ?c :p ?u } LIMIT 9000 } { SELECT ?y { ?b :q ?y . ?d :q ?v } LIMIT 9000 } FILTER(urn:equiv(?x, ?y)) } LIMIT 2";
    Context limit = new Context().set(UrnSettings.MAX_JOIN_BYTES, 7_000_000);
    try (QueryExec running = QueryExec.dataset(data).query(Sparql.parse(large)).build()) {
      assertThat(running.select().hasNext()).isTrue();
      assertThatThrownBy(() -> rows(data, large, limit))
          .isInstanceOfSatisfying(
              JoinTooLargeException.class, e -> assertThat(e.isTemporary()).isTrue());
    }
    assertThat(rows(data, large, limit)).hasSize(2);
  }
}
