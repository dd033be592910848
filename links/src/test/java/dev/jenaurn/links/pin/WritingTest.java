package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.MadeUpData.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.file.RdfFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.IsoMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WritingTest {
  private static final String CATALOGUE =
      """
      :d dct:issued 2012 ; dct:publisher :town ; dct:language m:en ; dcat:landingPage m:page ;
          dcat:distribution [ dcat:downloadURL m:csv ; dcat:accessURL 'http://m.example/csv'@en ] .
      :town foaf:name 'Town' .
      m:page a foaf:Document .
      :g { [] dct:issued 2013 ; :p m:page2 . :e dct:issued 2014 ; :p (m:item) }
      """;

  private static DatasetGraph pinned(Pinner pinner, DatasetGraph data) {
    pinner.pin(data).applyTo(data);
    return data;
  }

  private static void assertHolds(DatasetGraph data, String expected) {
    assertThat(IsoMatcher.isomorphic(data, read(expected))).as("%s", data).isTrue();
  }

  @Test
  void eachOwnerReferencesItsNamesInItsOwnGraph() {
    assertHolds(
        pinned(Pinner.standard(), read(CATALOGUE)),
        CATALOGUE.replace(
                ":p m:page2", ":p m:page2 ; dct:references <urn:duri:2013:http://m.example/page2>")
            + """
            :d dct:references <urn:duri:2012:http://m.example/page>, <urn:duri:2012:http://m.example/csv> .
            m:page urn:pinned <urn:duri:2012:http://m.example/page> .
            m:csv urn:pinned <urn:duri:2012:http://m.example/csv> .
            :g {
              m:page2 urn:pinned <urn:duri:2013:http://m.example/page2> .
              m:item urn:pinned <urn:duri:2014:http://m.example/item> .
              :e dct:references <urn:duri:2014:http://m.example/item>
            }
            """);
  }

  @Test
  void replacingKeepsTheKindOfEachTermAndNeverCutsTheGraph() {
    Pinner replacing = Pinner.standard().withReplacing(true);
    assertThat(replacing.pin(read(CATALOGUE)).notReplaced()).isEqualTo(1);
    assertHolds(
        pinned(replacing, read(CATALOGUE)),
        CATALOGUE
                .replace("'http", "'urn:duri:2012:http")
                .replace("m:csv", "<urn:duri:2012:http://m.example/csv>")
                .replace("m:page2", "<urn:duri:2013:http://m.example/page2>")
                .replace("m:item", "<urn:duri:2014:http://m.example/item>")
            + """
            :d dct:references <urn:duri:2012:http://m.example/page> .
            m:page urn:pinned <urn:duri:2012:http://m.example/page> .
            """);
  }

  static Stream<Pinner> pinners() {
    Pinner standard = Pinner.standard();
    return Stream.of(
        standard,
        standard.withReplacing(true),
        standard.withDate(Instant.now()),
        standard.withDateProperties(List.of("issued")));
  }

  @ParameterizedTest
  @MethodSource("pinners")
  void pinningAgainAddsNothingEvenAtAnotherDate(Pinner pinner) {
    DatasetGraph data = pinned(pinner, read(CATALOGUE));
    Set<Quad> once = Iter.toSet(data.find());
    assertThat(Iter.toSet(pinned(pinner, data).find())).isEqualTo(once);
    assertThat(Iter.toSet(pinned(pinner.withDate(Year.of(2020)), data).find())).isEqualTo(once);
    assertThat(pinner.pin(data).dateSources()).containsOnlyKeys(DateSource.ALREADY_PINNED);
  }

  @Test
  void aNewOwnerOfAPinnedLinkGetsItsOwnName() {
    DatasetGraph data = pinned(Pinner.standard(), read(":a dct:issued 2012 ; :p m:a ."));
    data.addAll(read(":b dct:issued 2015 ; :p m:a ."));
    assertThat(Pinner.standard().pin(data).dateSources())
        .isEqualTo(Map.of(DateSource.ALREADY_PINNED, 1L, DateSource.PUBLICATION_DATE, 1L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.ttl    | `@prefix d: <http://purl.org/dc/terms/> . <#a> d:issued 2012 ; d:source [ d:source <http://m.example/a> ] . # KEPT`
          a.rdf    | <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/dc/terms/"><!-- KEPT --><r:Description><issued>2012</issued><source>http://m.example/a</source></r:Description></r:RDF>
          a.jsonld | {"@context": "https://schema.org", "@KEPT": 1, "datePublished": "2012", "url": "http://m.example/a"}
          """)
  void aFileKeepsItsTextAndComesOutTheSameASecondTime(String name, String text) {
    for (Pinner pinner : List.of(Pinner.standard(), Pinner.standard().withReplacing(true))) {
      String once = written(pinner, name, text);
      assertThat(once).contains("KEPT", "urn:duri:2012:http://m.example/a");
      assertThat(written(pinner, name, once)).isEqualTo(once);
    }
  }

  @Test
  void aStreamGetsTheNamesUnlessItsBlankNodesHaveChanged() {
    String text = "[ <http://purl.org/dc/terms/issued> 2012 ; <a:p> <http://m.example/a> ] .";
    Consumer<StreamRDF> steady =
        out ->
            RDFParser.fromString(text, Lang.TURTLE)
                .labelToNode(LabelToNode.createIncremental())
                .parse(out);
    Pins pins = Pinner.standard().pin(steady);
    Graph graph = GraphFactory.createDefaultGraph();
    pins.write(steady, StreamRDFLib.graph(graph));
    assertThat(graph.size()).isEqualTo(4);
    assertThatThrownBy(
            () ->
                pins.write(RDFParser.fromString(text, Lang.TURTLE)::parse, StreamRDFLib.sinkNull()))
        .hasMessageContaining("1 link could not be found again");
  }

  private static String written(Pinner pinner, String name, String text) {
    RdfFile file = RdfFile.of(name, () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    pinner.pin(file).write(file, out);
    return out.toString(UTF_8);
  }
}
