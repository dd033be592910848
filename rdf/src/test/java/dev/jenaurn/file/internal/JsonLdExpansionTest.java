package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.References;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;

/** All data here is made up. */
class JsonLdExpansionTest {
  private static final String BASE = "http://files.example/a%2Fb/crate?q=%26";

  private static List<Triple> asWritten(String json) {
    Graph graph = GraphFactory.createDefaultGraph();
    RdfSource.load(
        RdfFile.of("a.jsonld", () -> new ByteArrayInputStream(json.getBytes(UTF_8))),
        StreamRDFLib.graph(graph));
    return graph.find().toList();
  }

  @Test
  void aRelativeIriIsResolvedWithNothingDecodedWhateverItHolds() {
    List<String> pieces =
        List.of(
            "a",
            "1",
            "é",
            " ",
            "%2F",
            "%26",
            "%20",
            "%",
            "/",
            "../",
            "./",
            "?",
            "#",
            ":",
            "[",
            "]",
            "|",
            "\\",
            "\u00A0",
            "\uE000",
            "=http://x");
    Random random = new Random(4025);
    for (int i = 0; i < 3000; i++) {
      String reference =
          random
              .ints(1 + random.nextInt(5), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      if (!References.hasScheme(reference.strip()) && !reference.matches("//([/?#].*)?")) {
        String json =
            "{\"@context\": {\"@base\": \"%s\"}, \"@id\": %s, \"e:p\": %2$s}"
                .formatted(BASE, JsonPart.quote(reference));
        Triple read = asWritten(json).get(0);
        assertThat(read.getSubject().getURI())
            .as(reference)
            .isEqualTo(References.resolve(BASE, reference));
        assertThat(read.getObject().getLiteralLexicalForm()).isEqualTo(reference);
      }
    }
  }

  @Test
  void withoutABaseEachRelativeIriStaysAsItIsWritten() {
    List<String> ids =
        List.of(
            "a%2Fb",
            "a/b", "my data.csv", "your data.csv", "2020-03-04T10:00.csv", "../up", "#[1]");
    String nodes =
        ids.stream()
            .map(id -> "{\"@id\": \"" + id + "\", \"e:p\": 1}")
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(asWritten(nodes))
        .extracting(triple -> triple.getSubject().getURI())
        .containsExactlyInAnyOrderElementsOf(ids);
  }

  @Test
  void aPrefixNeedNotLookLikeAScheme() {
    assertThat(
            asWritten(
                "{\"@context\": {\"my_1\": \"http://e.example/\"}, \"my_1:p\": {\"@id\": \"my_1:o\"}}"))
        .singleElement()
        .asString()
        .endsWith("http://e.example/p http://e.example/o");
  }

  @Test
  void theBuiltInContextKnowsHtml() {
    assertThat(
            asWritten(
                "{\"@context\": \"https://schema.org\", \"text\": {\"@type\": \"HTML\", \"@value\": \"<b>\"}}"))
        .extracting(triple -> triple.getObject().getLiteralDatatypeURI())
        .containsExactly(RDF.uri + "HTML");
  }

  @Test
  void aContextThatAJsonLiteralSeemsToNameIsNotNeeded() {
    assertThat(
            asWritten(
                "{\"@context\": {\"j\": {\"@id\": \"e:j\", \"@type\": \"@json\"}}, \"j\": {\"@context\": \"e:none\"}}"))
        .hasSize(1);
  }

  @Test
  void theExpansionOfAFetchedDocumentIsGivenUpWhenItsTimeIsOver() {
    JsonStructure json = JsonText.parse("{\"e:p\": [" + "{\"e:p\": 1},".repeat(5000) + "1]}");
    Repairs repairs = new Repairs(RdfLimits.DEFAULT.budget(), false, StreamRDFLib.sinkNull());
    JsonLdExpansion expansion =
        new JsonLdExpansion(
            new TextReading(
                RdfFile.of("a", InputStream::nullInputStream),
                SplicedText.of("a", ""),
                RdfSource.TermListener.NONE,
                repairs,
                RdfEdit.NONE,
                false,
                repairs),
            json);
    assertThat(expansion.expand(json, JsonLdExpansion.MAX_TIME)).hasSize(1);
    assertThatThrownBy(() -> expansion.expand(json, Duration.ZERO))
        .hasMessageContaining("s to expand")
        .isInstanceOfSatisfying(
            RdfFileException.class,
            e -> assertThat(e.reason()).isEqualTo(RdfFileException.Reason.TOO_LARGE));
  }

  @Test
  void warningsPastTwentyAreCountedAndNeverHideWhatIsLeftOut() {
    String values =
        IntStream.range(0, 23)
            .mapToObj(i -> "{'@value': 'x', '@language': 'no tag " + i + "'}")
            .collect(Collectors.joining(","));
    String json =
        "{'@context': {'@base': null}, '@id': 'e:s', 'e:p': [" + values + ", {'@id': 'a'}]}";
    List<String> warnings = new ArrayList<>();
    new Payload("http://e.example/", "", json.replace('\'', '"').getBytes(UTF_8), RdfLimits.DEFAULT)
        .readRdf(url -> Optional.empty(), warnings::add, StreamRDFLib.sinkNull());
    assertThat(warnings).hasSize(22).contains("and 3 more warnings");
    assertThat(warnings.get(21)).startsWith("left out 1 statement");
  }

  @Test
  void twoIrisThatARepairMakesOneAreTold() {
    String json = "{\"@id\": \"a b\", \"e:p\": {\"@id\": \"a%20b\"}}";
    List<String> warnings = new ArrayList<>();
    new Payload("http://e.example/", "", json.getBytes(UTF_8), RdfLimits.DEFAULT)
        .readRdf(url -> Optional.empty(), warnings::add, StreamRDFLib.sinkNull());
    assertThat(warnings)
        .containsExactly("<http://e.example/a b> and <http://e.example/a%20b> are read as one IRI");
  }
}
