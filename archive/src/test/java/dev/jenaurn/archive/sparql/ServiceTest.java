package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.query;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.testing.Checkout;
import java.io.IOException;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QueryEngineMain;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.TDB2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceTest {
  private static final String DATA =
      ":x :cites <@2012/a> . :y :cites '@2016/a' . :z :about :a . :a :name 'local' .";

  private final DatasetGraph dataset = Queries.dataset(Queries.site().resolver(), DATA);

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          constant          | SELECT ?v { SERVICE <@2012/a> { ?s :name ?v } } | old
          other spelling    | SELECT ?v { SERVICE <URN:DURI:201601:HTTP://Site.example:80/a> { ?s :name ?v } } | new
          scheme form       | SELECT ?v { SERVICE <duri:2015:http://site.example/a> { ?s :name ?v } } | new
          variable          | SELECT ?d ?v { ?d :cites ?n SERVICE ?n { ?s :name ?v } } | :x old, :y new
          joined with today | SELECT ?v ?now { :z :about ?s SERVICE <@2012/a> { ?s :name ?v } ?s :name ?now } | old local
          bound later       | SELECT ?v { SERVICE ?n { ?s :name ?v } ?d :cites ?n } | new, old
          trailing VALUES   | SELECT ?v { SERVICE ?n { ?s :name ?v } } VALUES ?n { <@2012/a> } | old
          minted            | SELECT ?v { BIND(urn:duri('http://site.example/a', '2012'^^xsd:gYear) AS ?n) SERVICE ?n { ?s :name ?v } } | old
          BIND inside       | SELECT ?d ?u { ?d :cites ?n SERVICE ?n { ?s :name ?v BIND(UCASE(?v) AS ?u) } } | :x OLD, :y NEW
          scope inside      | SELECT ?d ?b { ?d :cites ?n SERVICE ?n { ?s :name ?v BIND(BOUND(?d) AS ?b) } } | :x false, :y false
          grouping inside   | SELECT ?d ?c { ?d :cites ?n SERVICE ?n { SELECT (COUNT(*) AS ?c) { ?s ?p ?o } } } | :x 6, :y 2
          LIMIT inside      | SELECT ?d ?v { ?d :cites ?n SERVICE ?n { SELECT ?v { ?s :name ?v } LIMIT 1 } } | :x old, :y new
          OPTIONAL inside   | SELECT ?d ?z { ?d :cites ?n SERVICE ?n { ?s :name ?v OPTIONAL { ?s :size ?z } } } | :x -, :y 3
          MINUS inside      | SELECT ?d { ?d :cites ?n SERVICE ?n { ?s :name ?v MINUS { ?s :size ?z } } } | :x
          in OPTIONAL       | SELECT ?d ?z { ?d :cites ?n OPTIONAL { SERVICE ?n { ?s :size ?z } } } | :x -, :y 3
          BIND in OPTIONAL  | SELECT ?d ?w { ?d :cites ?n OPTIONAL { SERVICE ?n { ?s :size ?z } BIND(?z + 1 AS ?w) } } | :x -, :y 4
          in NOT EXISTS     | SELECT ?d { ?d :cites ?n FILTER NOT EXISTS { SERVICE ?n { ?s :size ?z } } } | :x
          in UNION          | SELECT ?v { :y :cites ?n { SERVICE ?n { ?s :name ?v } } UNION { SERVICE ?n { ?s :size ?v } } } | 3, new
          in a subquery     | SELECT ?v { { SELECT ?v { :x :cites ?n SERVICE ?n { ?s :name ?v } } } } | old
          in MINUS          | SELECT ?p { SERVICE <@2016/a> { ?s ?p ?o } MINUS { SERVICE <@2012/a> { ?s ?p [] } } } | :size
          nested            | SELECT ?v ?w { SERVICE <@2012/a> { ?s :name ?v SERVICE <@2016/a> { ?s :name ?w } } } | old new
          property function | SELECT ?i { SERVICE <@2012/a> { ?s :list ?l . ?l <http://jena.apache.org/ARQ/list#member> ?i } } | 1, 2
          named graph       | SELECT ?g ?v { SERVICE <@2012/b> { ?s :name ?v GRAPH ?g { ?s :name ?v } } } | :g bee
          tdb               | SELECT ?v ?doc { SERVICE <urn:tdb:2012:http://site.example/a> { ?s :name ?v . ?doc foaf:primaryTopic ?t } } | old urn:duri:2012:http://site.example/a
          tdb leaves no link | SELECT ?t { SERVICE <urn:tdb:2012:http://site.example/a> { ?s :name ?v } OPTIONAL { SERVICE <@2012/a> { ?doc foaf:primaryTopic ?t } } } | -
          no match          | SELECT (COUNT(*) AS ?c) { SERVICE <@2012/a> { ?s :nothing ?o } } | 0
          only the archived | SELECT ?v { VALUES ?n { <@2001/a> <@2012/a> <@2016/b> } ?n urn:capture (?l) SERVICE ?n { ?s :name ?v } } | old
          SILENT            | SELECT ?v { VALUES ?n { <@2001/a> <@2012/a> <@2012/down> <@2012/broken> } SERVICE SILENT ?n { ?s :name ?v } } | -, -, -, old
          SILENT and nested | SELECT ?v { SERVICE SILENT <@2012/a> { ?s :name ?v SERVICE <@2012/down> {} } } | -
          SILENT, no name   | SELECT ?d ?u { VALUES (?d ?n) { (1 <@2012/a>) (2 UNDEF) } SERVICE SILENT ?n { ?s :name ?v BIND(UCASE(?v) AS ?u) } } | 1 OLD, 2 -
          """)
  void matchesAgainstTheCapture(String shape, String query, String expected) {
    assertThat(rows(dataset, query)).containsExactlyInAnyOrder(expected.split(", "));

    DatasetGraph stored = DatabaseMgr.createDatasetGraph();
    ArchiveSettings.set(stored, Queries.site().resolver());
    stored.getContext().set(TDB2.symUnionDefaultGraph, true);
    stored.executeWrite(
        () ->
            dataset.getDefaultGraph().stream()
                .forEach(stored.getGraph(NodeFactory.createURI(SITE))::add));
    assertThat(stored.calculateRead(() -> rows(stored, query)))
        .as("on TDB2")
        .containsExactlyInAnyOrder(expected.split(", "));
  }

  @Test
  void aQueryThatUsesNoArchiveGoesStraightToJenasEngine() {
    Query plain =
        QueryFactory.create("SELECT * { ?s ?p ?o SERVICE <http://endpoint.example/> {} }");
    assertThat(QueryEngineRegistry.findFactory(plain, dataset, dataset.getContext()))
        .isSameAs(QueryEngineMain.getFactory());
  }

  @Test
  void worksWithJenasOptimizerOff() {
    String query = "SELECT ?v { SERVICE <@2012/a> { ?s :name ?v } }";
    assertThat(rows(query(dataset, query).set(ARQ.optimization, false))).containsExactly("old");
  }

  @Test
  void otherServicesAreLeftToTheirExecutors() {
    ServiceExecutorRegistry registry = ServiceExecutorRegistry.get().copy();
    registry
        .getSingleChain()
        .set(
            registry.getSingleChain().size() - 1,
            (bound, written, row, execution, next) ->
                QueryIterSingleton.create(
                    BindingFactory.binding(row, Var.alloc("v"), bound.getService()), execution));
    ServiceExecutorRegistry.set(dataset.getContext(), registry);

    assertThat(
            rows(
                dataset,
                "SELECT ?v { VALUES ?n { <urn:example:endpoint> <@2012/a> } SERVICE ?n { ?s :name ?v } }"))
        .containsExactly("urn:example:endpoint", "old");
  }

  @ParameterizedTest
  @CsvSource({
    "@2001/a, urn:duri:20100601",
    "@2016/b, 410",
    "@2012/broken, broken Turtle or TriG at line 5",
    "@201313/a, month"
  })
  void aNameThatGivesNoRdfFailsTheQueryAndSaysWhy(String name, String cause) {
    assertThatThrownBy(() -> rows(dataset, "SELECT * { SERVICE <" + name + "> { ?s ?p ?o } }"))
        .isInstanceOf(ArchiveQueryException.class)
        .hasMessageContaining(Queries.expand(name))
        .hasMessageContaining(cause);
  }

  @Test
  void aRealPageGivesItsSchemaOrgData() throws IOException {
    try (Resolver resolver = Resolver.of(Checkout.shared("data/commoncrawl").toString())) {
      String query =
          """
          PREFIX schema: <http://schema.org/>
          SELECT ?name ?item ?publisher {
            SERVICE <urn:duri:2025:https://an.wikipedia.org/wiki/Escopete> {
              ?page a schema:Article ; schema:name ?name ; schema:sameAs ?item ; schema:publisher/schema:name ?publisher
            }
          }
          """;
      assertThat(rows(Queries.dataset(resolver, ""), query))
          .containsExactly(
              "Escopete http://www.wikidata.org/entity/Q1653851 Wikimedia Foundation, Inc.");
    }
  }
}
