package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.vocab.URN;
import java.util.Collection;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.junit.jupiter.api.Test;

class ShapesTest {
  private static Graph turtle(String text) {
    return RDFParser.fromString(Sparql.PREFIXES + text, Lang.TURTLE).toGraph();
  }

  private static Collection<ReportEntry> report(Graph data) {
    return ShaclValidator.get().validate(URN.shapes().getGraph(), data).getEntries();
  }

  @Test
  void reportsEachFlawedNameOnceInAnyPosition() {
    Graph data =
        turtle(
            """
            <urn:uuid:abc> <urn:oid:1.02> <urn:uuid:abc>, 'urn:isbn:123', ' URN:ex:a', <urn:swrl#e>,
                'urn:ex:a b'^^xsd:anyURI, 'urn:ex:c'^^urn:DURI, 'no name'^^urn:URN, <tdb:2001-13:a:b> .
            <urn:ex:a> :p 'URN:ISBN:0-306-40615-2', 'urn:ex:a'^^urn:URN, 'urn:isbn:123 is wrong',
                'urn:isbn:1'@en, 'Urn: a vase', 'tdb:location', 1, [] .
            """);
    assertThat(report(data).stream().map(entry -> Terms.text(entry.focusNode()).orElseThrow()))
        .containsExactlyInAnyOrder(
            "urn:uuid:abc",
            "urn:oid:1.02",
            "urn:isbn:123",
            " URN:ex:a",
            "urn:swrl#e",
            "urn:ex:a b",
            "urn:ex:c",
            "no name",
            "tdb:2001-13:a:b");
  }

  @Test
  void theMessageIsTheProblem() {
    assertThat(report(turtle(":a :p <urn:isbn:0306406153> .")))
        .singleElement()
        .extracting(ReportEntry::message)
        .asString()
        .contains("check digit");
  }

  @Test
  void reportsEveryNameWhenTheFunctionsAreMissing() {
    FunctionRegistry functions = FunctionRegistry.get();
    FunctionRegistry.set(ARQ.getContext(), new FunctionRegistry());
    try {
      assertThat(report(turtle(":a :p <urn:ex:a> .")).stream().map(ReportEntry::message))
          .singleElement()
          .asString()
          .contains("not on the class path");
    } finally {
      FunctionRegistry.set(ARQ.getContext(), functions);
    }
  }

  @Test
  void aUsersShapeCanAskForAValidName() {
    Graph shapes = URN.shapes().getGraph();
    GraphUtil.addInto(
        shapes,
        turtle(
            """
            PREFIX sh: <http://www.w3.org/ns/shacl#>
            :Book sh:targetSubjectsOf :id ;
                sh:property [ sh:path :id ; sh:node <https://w3id.org/jena-urn/shapes#ValidName> ] .
            """));
    Graph data = turtle(":a :id <urn:ex:a> . :b :id 'unknown' .");
    assertThat(ShaclValidator.get().validate(shapes, data).getEntries())
        .extracting(entry -> entry.focusNode().getLocalName())
        .containsExactly("b");
  }

  @Test
  void checksTheFormOfDeclarations() {
    assertThat(report(URN.namespaces().getGraph())).isEmpty();
    assertThat(report(turtle(SettingsTest.ACME))).isEmpty();
    assertThat(report(turtle(SettingsTest.ACME.replace("\"acme\"", "\"ac me\"")))).hasSize(1);
  }
}
