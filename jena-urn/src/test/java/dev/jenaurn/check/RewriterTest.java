package dev.jenaurn.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.sparql.NormalizingStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All data here is made up. */
class RewriterTest {
  private static final String UUID = "00112233-4455-6677-8899-AABBCCDDEEFF";

  private final List<String> heard = new ArrayList<>();
  private final Rewriter rewriter =
      Rewriter.standard()
          .withListener(
              new RewriteListener() {
                @Override
                public void changed(Place place, String from, String to) {
                  heard.add(place + " " + from + " to " + to);
                }

                @Override
                public void left(Place place, String name, String reason) {
                  heard.add(place + " " + name + " left");
                }

                @Override
                public void merged(String name, List<String> spellings) {
                  heard.add(spellings + " merged");
                }
              });

  private static RdfFile file(String name, String text) {
    return RdfFile.of(name, () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private String rewrite(RdfFile file) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    rewriter.rewrite(file, out);
    return out.toString(UTF_8);
  }

  private static Graph graph(String turtle) {
    return RDFParser.fromString(turtle, Lang.TURTLE).toGraph();
  }

  @Test
  void aZoteroExportKeepsItsJournalsApartAndPassesTheCheck() {
    String library =
        """
        PREFIX z: <http://www.zotero.org/namespaces/export#>
        <e:a> z:itemType 'journalArticle' ; <e:in> <urn:issn:1050124X> . <urn:issn:1050124X> <e:volume> 3 .
        <e:b> z:itemType 'journalArticle' ; <e:in> <urn:issn:1050-124X> . <urn:issn:1050-124X> <e:volume> 9 .
        <e:c> <e:in> <URN:EXAMPLE:c> .
        """;
    String expected = library.replace("URN:EXAMPLE", "urn:example");
    assertThat(rewrite(file("a.ttl", library))).isEqualTo(expected);
    Graph edited = graph(library);
    assertThat(rewriter.rewrite(edited)).isEqualTo(new Rewriter.Summary(1, 2, 0));
    Graph streamed = GraphFactory.createDefaultGraph();
    RDFParser.fromString(library, Lang.TURTLE).parse(rewriter.into(StreamRDFLib.graph(streamed)));
    assertThat(List.of(edited, streamed)).allMatch(graph(expected)::isIsomorphicWith);
    assertThat(Checker.standard().check(edited))
        .extracting(Finding::kind)
        .containsExactly(Finding.Kind.IRREGULAR);
    assertThat(rewriter.withMerging(true).rewrite(edited).merged()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<URN:UUID:aB3> <e:p> <urn:isbn:1-23>, <urn:isbn:0-306-40615-3>, <urn:issn:1050124x,%201234-5679> .",
        "<e:a> <e:p> 'urn:example:{x}', 'urn:example:a#b#c', 'urn:example:a?b', 'URN:DNS:a.example:b is prose' .",
        "<e:a> <http://www.w3.org/ns/r2rml#template> 'URN:EX:a' ; <http://rdfs.org/ns/void#uriSpace> <URN:EX:a> .",
        "<e:a> <e:p> <<( <e:a> <http://www.w3.org/ns/shacl#pattern> 'URN:EX:a' )>> ."
      })
  void leavesWhatItCannotBeSureOfInAFileAGraphAndAStream(String turtle) {
    assertThat(rewrite(file("a.ttl", turtle))).isEqualTo(turtle);
    Graph graph = graph(turtle);
    assertThat(rewriter.rewrite(graph).changed()).isZero();
    Graph streamed = GraphFactory.createDefaultGraph();
    RDFParser.fromString(turtle, Lang.TURTLE)
        .parse(new NormalizingStream(StreamRDFLib.graph(streamed)));
    assertThat(streamed.find().toSet())
        .isEqualTo(graph(turtle).find().toSet())
        .isEqualTo(graph.find().toSet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a.ttl    | @prefix : <urn:uuid:ID#> . :a :p :b .
      a.ttl    | BASE <urn:uuid:ID> <#a> <#p> ( <#b> ) .
      a.rdf    | <r:RDF xmlns:r='RDFNS' xmlns='urn:uuid:ID#' xml:base='urn:uuid:ID'><A r:ID='a'><p r:resource='#b'/></A></r:RDF>
      a.jsonld | {"@context": {"x": "urn:uuid:ID#", "p": "x:p"}, "@id": "x:a", "@type": "x:A", "p": 1, "shelf": 2}
      a.jsonld | {"@context": {"@base": "urn:uuid:ID", "@vocab": "urn:uuid:ID#"}, "@id": "urn:uuid:ID#a", "p": 1, "urn:uuid:ID#q": 2}
      """)
  void repairsAPrefixOrABaseAndNotItsUses(String name, String text) {
    String rdf = text.replace("RDFNS", RDF.uri);
    assertThat(rewrite(file(name, rdf.replace("uuid:ID", "uuid:" + UUID))))
        .isEqualTo(rdf.replace("uuid:ID", "uuid:" + UUID.toLowerCase(Locale.ROOT)));
  }

  @Test
  void aFlawedNameUnderARepairedPrefixKeepsItsMeaning() {
    assertThat(rewrite(file("a.ttl", "PREFIX i: <URN:ISBN:> i:0306406152 <e:p> i:1-23 .")))
        .isEqualTo("PREFIX i: <urn:isbn:> i:9780306406157 <e:p> <URN:ISBN:1-23> .");
  }

  @Test
  void repairsTheDashesAndSpacesOfWordProcessorsInStringsToo() {
    assertThat(
            rewrite(
                file(
                    "a.ttl",
                    "<e:a> <e:p> 'urn:isbn:0 306\u201340615\u00A02', <urn:issn:1050\u2011124X> .")))
        .isEqualTo("<e:a> <e:p> 'urn:isbn:9780306406157', <urn:issn:1050-124X> .");
  }

  @Test
  void tellsWhatItChangedLeftAndMerged() {
    String turtle =
        "<URN:EX:a> <e:p> <urn:oid:01> .\r<urn:ex:a> <e:p> 1 .\r<URN:EX:b> <e:p> <urn:ex:b> .";
    Rewriter.Summary summary =
        rewriter.rewrite(file("a.ttl", turtle), OutputStream.nullOutputStream());
    assertThat(summary).isEqualTo(new Rewriter.Summary(2, 1, 1));
    assertThat(heard)
        .containsExactly(
            "a.ttl:1:1 URN:EX:a to urn:ex:a",
            "a.ttl:1:18 urn:oid:01 left",
            "a.ttl:3:1 URN:EX:b to urn:ex:b",
            "[URN:EX:a, urn:ex:a] merged");
  }

  @Test
  void repairsAGraphInPlaceAndAStreamOnItsWay() {
    String turtle = "<URN:EX:a> <e:p> 1 . <urn:ex:a> <e:p> 2 .";
    Graph graph = graph(turtle);
    assertThat(rewriter.rewrite(graph)).isEqualTo(new Rewriter.Summary(1, 0, 1));
    Graph streamed = GraphFactory.createDefaultGraph();
    RDFParser.fromString(turtle, Lang.TURTLE).parse(rewriter.into(StreamRDFLib.graph(streamed)));
    assertThat(graph.find().toSet())
        .isEqualTo(streamed.find().toSet())
        .isEqualTo(graph("<urn:ex:a> <e:p> 1, 2 .").find().toSet());
    assertThat(heard).filteredOn(line -> line.endsWith("merged")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a.ttl    | <ID> <e:p> 1 . # kept
      a.rdf    | <r:Bag xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' r:about='ID'/><!-- kept -->
      a.jsonld | {"@id": "ID", "e:p": 1, "kept": true}
      """)
  void aBaseMakesIrisAbsoluteInPlace(String name, String text) {
    assertThat(rewrite(file(name, text.replace("ID", "b")).withBase("http://e.example/a")))
        .isEqualTo(text.replace("ID", "http://e.example/b"));
  }
}
