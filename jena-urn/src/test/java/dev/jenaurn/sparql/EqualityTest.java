package dev.jenaurn.sparql;

import static dev.jenaurn.sparql.Sparql.eval;
import static dev.jenaurn.sparql.Sparql.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.datatype.UrnDatatype;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.rdf.model.Literal;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.util.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EqualityTest {
  private static final String DATA =
      """
      :a :id 'urn:ex:1'^^urn:URN ; :was 'URN:EX:1'^^urn:URN .
      :b :id 'urn:ex:2'^^urn:URN ; :was 'urn:ex:3'^^urn:URN .
      """;
  private static final String PAIRS = "?s :id ?x ; :was ?y";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          'urn:ex:a'^^urn:URN = 'URN:EX:a#f'^^urn:URN => true
          'urn:ex:a'^^urn:URN = 'urn:ex:A'^^urn:URN => false
          'urn:ex:a'^^urn:URN != 'URN:EX:a'^^urn:URN => false
          'urn:tdb:2001:a:b'^^urn:TDB = 'urn:duri:2001:a:b'^^urn:DURI => false
          'urn:fdc:a.org:2002:x'^^urn:FDC = urn:URN('urn:fdc:A.ORG:2002:x') => true
          'urn:ex:a'^^urn:URN IN (1 / 0, 'URN:ex:a'^^urn:URN) => true
          'urn:ex:a'^^urn:URN IN (1 / 0, 'urn:ex:b'^^urn:URN) => error
          'urn:ex:a'^^urn:URN NOT IN ('urn:ex:b'^^urn:URN, 'urn:ex:c'^^urn:URN) => true
          'urn:ex:a'^^urn:URN NOT IN ('urn:ex:b'^^urn:URN, 'URN:ex:a'^^urn:URN) => false
          <<(:a :b 'urn:ex:a'^^urn:URN)>> = <<(:a :b 'URN:ex:a'^^urn:URN)>> => true
          <<(:a :b 'urn:ex:a'^^urn:URN)>> = <<(:a :c 'URN:ex:a'^^urn:URN)>> => false
          sameTerm('urn:ex:a'^^urn:URN, 'URN:ex:a'^^urn:URN) => false
          """)
  void comparesValues(String expression, String result) {
    assertThat(eval(expression)).isEqualTo(result);
  }

  @Test
  void leavesEveryOtherPairOfTermsToJena() {
    List<String> terms =
        List.of(
            "<urn:ex:a>",
            "<URN:ex:a>",
            "'urn:ex:a'",
            "'URN:ex:a'",
            "'urn:ex:a'@en",
            "'urn:ex:a'^^xsd:anyURI",
            "'urn:ex:a'^^:other",
            "'urn:ex:a'^^urn:URN",
            "'urn:ex:a'^^urn:TDB",
            "'no name'^^urn:URN",
            "1",
            "01",
            "1.0",
            "'NaN'^^xsd:double",
            "'x'^^xsd:integer",
            "'2001-01-01T00:00:00'^^xsd:dateTime",
            "'2001-01-01T00:00:00Z'^^xsd:dateTime",
            "<<(:a :b 1)>>",
            "<<(:a :b 01)>>",
            "<<(:a :b 'NaN'^^xsd:double)>>",
            "UNDEF");
    String all = String.join(" ", terms);
    Query query =
        Sparql.parse(
            "SELECT ?x ?y (?x = ?y AS ?eq) (?x != ?y AS ?ne) (?x IN (?y, 1) AS ?in) (?x NOT IN (?y) AS ?out)"
                + (" { VALUES ?x { " + all + " } VALUES ?y { " + all + " } }"));
    // The reference engine has no optimizer, and so none of our operators.
    List<Binding> plain = new ArrayList<>();
    Algebra.execRef(Algebra.compile(query), DatasetGraphFactory.empty())
        .forEachRemaining(plain::add);
    try (QueryExec ours = QueryExec.dataset(DatasetGraphFactory.empty()).query(query).build()) {
      assertThat(ours.select().stream().toList())
          .hasSize(terms.size() * terms.size())
          .containsExactlyInAnyOrderElementsOf(plain);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT ?s { PAIRS FILTER(?x = ?y) } => a
          SELECT ?s { PAIRS FILTER(?x != ?y) } => b
          SELECT ?s { PAIRS FILTER(?y = 'urn:Ex:1'^^urn:URN) } => a
          SELECT ?s { PAIRS FILTER(?y IN (:c, 'c', 'urn:Ex:1'^^urn:URN, 'Urn:ex:1'^^urn:URN)) } => a
          SELECT ?s { PAIRS FILTER(?y NOT IN (:c, 'urn:Ex:1'^^urn:URN)) } => b
          SELECT ?s { PAIRS FILTER(IF(?x = ?y, false, !(?x IN (?y)))) } => b
          SELECT ?s { PAIRS FILTER(REGEX(STR(?x = ?y), 'true')) } => a
          SELECT ?s { PAIRS BIND(?x = ?y AS ?same) FILTER(?same) } => a
          SELECT (?x = ?y AS ?same) { PAIRS } ORDER BY ?s => true,false
          SELECT ?s { PAIRS } ORDER BY (?x = ?y) ?s => b,a
          SELECT ?s { PAIRS } ORDER BY (?x = ?y) ?s LIMIT 1 => b
          SELECT ?s { PAIRS } GROUP BY ?s HAVING(SAMPLE(?x) = SAMPLE(?y)) => a
          SELECT ?same { PAIRS } GROUP BY (?x = ?y AS ?same) ORDER BY ?same => false,true
          SELECT (SUM(IF(?x = ?y, 10, 1)) AS ?n) { PAIRS } => 11
          SELECT ?s { ?s :id ?x FILTER EXISTS { ?t :was ?y FILTER(?x = ?y) } } => a
          SELECT ?s { ?s :id ?x } ORDER BY EXISTS { ?t :was ?y FILTER(?x = ?y) } ?s => b,a
          SELECT ?s { ?s :id ?x MINUS { PAIRS FILTER(?x = ?y) } } => b
          SELECT ?s { { SELECT ?s { PAIRS FILTER(?x = ?y) } } } => a
          SELECT ?t { ?s :id ?x OPTIONAL { ?t :was ?y FILTER(?x = ?y) } } ORDER BY ?s => a,-
          SELECT ?t { ?s :id ?x OPTIONAL { { SELECT ?t ?y { ?t :was ?y } } FILTER(?x IN (?y)) } } ORDER BY ?s => a,-
          SELECT ?t { ?s :id ?x LATERAL { ?t :was ?y FILTER(?x = ?y) } } => a
          """)
  void holdsWhereverAnExpressionCanStand(String query, String expected) {
    for (Store store : Store.values()) {
      assertThat(rows(store.with(DATA), query.replace("PAIRS", PAIRS)))
          .as("%s", store)
          .containsExactly(expected.split(",", -1));
    }
  }

  @ParameterizedTest
  @EnumSource(Store.class)
  void holdsInUpdates(Store store) {
    DatasetGraph data = store.with(DATA);
    String update = "DELETE { ?s :was ?y } WHERE { " + PAIRS + " FILTER(?x = ?y) }";
    data.executeWrite(() -> UpdateExec.dataset(data).update(Sparql.PREFIXES + update).execute());
    assertThat(rows(data, "SELECT ?s { ?s :was ?y }")).containsExactly("b");
  }

  @Test
  void doesNotDependOnOptimization() {
    String same = "'urn:ex:a'^^urn:URN = 'URN:ex:a'^^urn:URN";
    assertThat(eval(same, Sparql.withoutRewrites())).isEqualTo("true");
    assertThat(eval(same, new Context().set(ARQ.optimization, false))).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?s :p ?o FILTER(?o = :a)",
        "?s :p ?o FILTER(?o IN (:a, :b))",
        "?s :p ?o . ?t :q ?u FILTER(?o = ?t)",
        "?s :p ?o . ?t :q ?u FILTER(?o = ?u)",
        "?s :p ?o . ?t :q ?u FILTER(xsd:string(?o) = xsd:string(?u))",
        "?s :p ?o OPTIONAL { ?t :q ?u FILTER(?o = ?t) }"
      })
  void keepsJenasPlanForQueriesWithoutNames(String pattern) {
    String query = "SELECT * { " + pattern + " }";
    Op jenas =
        new OptimizerStd(ARQ.getContext().copy()).rewrite(Algebra.compile(Sparql.parse(query)));
    assertThat(Sparql.plan(query)).isEqualTo(jenas.toString());
  }

  @ParameterizedTest
  @CsvSource({"MODEL, true", "MEMORY, false", "TDB2, false"})
  void patternsAndContainsGoByValueOnlyInJenasDefaultModel(Store store, boolean byValue) {
    DatasetGraph data = store.with(":a :id 'urn:ex:1'^^urn:URN .");
    Model model = ModelFactory.createModelForGraph(data.getDefaultGraph());
    Literal respelled = model.createTypedLiteral("URN:EX:1", UrnDatatype.URN);
    assertThat(data.calculateRead(() -> model.contains(null, null, respelled))).isEqualTo(byValue);
    assertThat(rows(data, "SELECT ?s { ?s :id 'URN:EX:1'^^urn:URN }")).hasSize(byValue ? 1 : 0);
    assertThat(rows(data, "SELECT ?s { ?s :id ?x FILTER(?x = 'URN:EX:1'^^urn:URN) }")).hasSize(1);
    assertThat(
            rows(
                data,
                "SELECT DISTINCT ?x { VALUES ?x { 'urn:ex:1'^^urn:URN 'URN:EX:1'^^urn:URN } }"))
        .hasSize(2);
  }

  @Test
  void aPlainGraphGoesBySpelling() {
    DatasetGraph data = DatasetGraphFactory.create();
    RDFParser.fromString(Sparql.PREFIXES + ":a :id 'urn:ex:1'^^urn:URN .", Lang.TURTLE).parse(data);
    assertThat(rows(data, "SELECT ?s { ?s :id 'URN:EX:1'^^urn:URN }")).isEmpty();
  }

  @Test
  void aPlainPlanStillEqualsItselfAsSseReadsIt() {
    Op plan =
        Algebra.optimize(
            Algebra.compile(QueryFactory.create("SELECT * { ?s ?p ?o FILTER(?s != ?o) }")));
    Op read = org.apache.jena.sparql.sse.SSE.parseOp(plan.toString());
    assertThat(plan).isEqualTo(read);
    assertThat(read).isEqualTo(plan);
  }

  @Test
  void suchAPlanComparesNamesByValueWhenItIsRun() {
    Op plan =
        Algebra.optimize(
            Algebra.compile(
                QueryFactory.create("SELECT * { ?s <e:p> ?a ; <e:q> ?b FILTER(?a = ?b) }")));
    String type = "^^<" + UrnDatatype.URN.getURI() + ">";
    DatasetGraph data =
        RDFParser.fromString(
                "[] <e:p> 'URN:EX:a'" + type + " ; <e:q> 'urn:ex:a'" + type + " .", Lang.TURTLE)
            .toDatasetGraph();
    assertThat(Iter.count(Algebra.exec(plan, data))).isOne();
  }
}
