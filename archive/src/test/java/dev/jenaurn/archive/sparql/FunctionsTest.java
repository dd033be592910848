package dev.jenaurn.archive.sparql;

import static dev.jenaurn.archive.sparql.Queries.SITE;
import static dev.jenaurn.archive.sparql.Queries.query;
import static dev.jenaurn.archive.sparql.Queries.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.vocab.URN;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionsTest {
  private final DatasetGraph dataset =
      Queries.dataset(Queries.site().remote().resolver(), "<@2012/a> urn:capture :stored .");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          BIND(urn:resolve(<@2012/a>) AS ?x)                       | http://archive.example/2010-06-01T00:00:00Z/http://site.example/a
          BIND(<urn:resolve>('@2016/a%23part') AS ?x)              | http://archive.example/2015-06-01T00:00:00Z/http://site.example/a#part
          BIND(urn:resolve(urn:toTdb(<@2012/a>)) AS ?x)            | http://archive.example/2010-06-01T00:00:00Z/http://site.example/a
          BIND(urn:resolve(<@2001/a>) AS ?x)                       | -
          BIND(urn:resolve(<@2016/b>) AS ?x)                       | -
          BIND(urn:resolve(<urn:isbn:0451450523>) AS ?x)           | -
          BIND(urn:resolve(?unbound) AS ?x)                        | -
          <@2012/a> urn:capture (?l ?x ?m)                         | 2010-06-01T00:00:00Z
          <@2012/a> <urn:capture> (?l ?t ?x)                       | before
          <@20150601/a> urn:capture (?l ?t ?x)                     | exact
          <@2012/a> urn:capture (?l ?x 'before')                   | 2010-06-01T00:00:00Z
          OPTIONAL { <@2012/a> urn:capture (?l ?x 'exact') }       | -
          OPTIONAL { <@2012/a> urn:capture (?x ?x) }               | -
          OPTIONAL { <@2016/b> urn:capture (?x) }                  | -
          OPTIONAL { 7 urn:capture (?x) }                          | -
          OPTIONAL { ?unbound urn:capture (?x) }                   | -
          ?name urn:capture ?x                                     | :stored
          <http://site.example/a> urn:history (?d ?x ?digest)      | 2010-06-01T00:00:00Z, 2015-06-01T00:00:00Z
          'HTTP://site.example/b#c' <urn:history> (?x)             | urn:duri:20100601000034:http://site.example/b, urn:duri:20150601000035:http://site.example/b
          <@1999/a> urn:history (?d) . ?d urn:capture (?l ?t ?x)   | exact, exact
          <@1999/b> urn:history (?d '2015-06-01T02:00:00+02:00'^^xsd:dateTime ?g) BIND(STRLEN(?g) AS ?x) | 37
          OPTIONAL { <http://site.example/none> urn:history (?x) } | -
          """)
  void answers(String pattern, String expected) {
    assertThat(rows(dataset, "SELECT ?x { " + pattern + " }"))
        .containsExactly(expected.split(", "));
  }

  @Test
  void theLiveFallbackHasALocationButNoTimeAndNoRdf() {
    DatasetGraph live = Queries.dataset(Queries.site().resolver().withLiveFallback(true), "");
    assertThat(rows(live, "SELECT * { <@2001/a> urn:capture (?l ?t ?m) }"))
        .containsExactly(SITE + "a - live");
    assertThatThrownBy(() -> rows(live, "SELECT * { SERVICE <@2001/a> { ?s ?p ?o } }"))
        .hasMessageContaining("the live web is never read");
  }

  @Test
  void aLocalCaptureIsLocatedByItsOwnNameOrAtAResolver() {
    DatasetGraph local = Queries.dataset(Queries.site().resolver(), "");
    String query = "SELECT (urn:resolve(<@2012/a%23part>) AS ?l) {}";
    Supplier<String> base = () -> "http://host.example/uri-res/";

    assertThat(rows(local, query)).containsExactly("urn:duri:20100601000034:" + SITE + "a%23part");
    assertThat(rows(query(local, query).set(ArchiveSettings.LOCAL_BASE, base)))
        .containsExactly(
            "http://host.example/uri-res/N2R?urn:duri:20100601000034:" + SITE + "a#part");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BIND(urn:resolve() AS ?x)",
        "?n urn:capture (?a ?b ?c ?d ?e)",
        "?u urn:history (?a ?b ?c ?d)",
        "(?a ?b) urn:capture (?c)",
        "?u urn:history ?d"
      })
  void aWrongCallIsRefused(String pattern) {
    assertThatThrownBy(() -> rows(dataset, "SELECT * { " + pattern + " }"))
        .isInstanceOf(QueryBuildException.class);
  }

  @Test
  void theOntologyDescribesExactlyWhatIsRegistered() {
    Model ontology = URN.ontology();
    Resource function =
        ontology.createResource("http://www.w3.org/ns/sparql-service-description#Function");

    assertThat(ours(Iter.toList(FunctionRegistry.get().keys())))
        .containsAll(underBothPrefixes(List.of(URN.resolve)))
        .containsExactlyInAnyOrderElementsOf(
            underBothPrefixes(ontology.listSubjectsWithProperty(RDF.type, function).toList()));
    assertThat(ours(Iter.toList(PropertyFunctionRegistry.get().keys())))
        .containsAll(underBothPrefixes(List.of(URN.capture, URN.history)))
        .containsExactlyInAnyOrderElementsOf(
            underBothPrefixes(
                ontology.listSubjectsWithProperty(RDF.type, URN.PropertyFunction).toList()));
  }

  private static List<String> ours(List<String> iris) {
    return iris.stream().filter(iri -> iri.startsWith(URN.NS) || iri.startsWith("urn:")).toList();
  }

  private static List<String> underBothPrefixes(List<Resource> terms) {
    return terms.stream()
        .flatMap(term -> Stream.of(term.getURI(), "urn:" + term.getLocalName()))
        .toList();
  }
}
