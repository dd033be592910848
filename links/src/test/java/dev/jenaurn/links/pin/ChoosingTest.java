package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.MadeUpData.names;
import static dev.jenaurn.links.pin.MadeUpData.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChoosingTest {
  private final Pinner pinner = Pinner.standard().withDate(Year.of(2020));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          :s :p 'http://m.example/a'^^dct:URI                     | 2020:a
          :s :p ' HTTP://M.example/a '@en                         | 2020:a
          :s :p 'http://m.example/a b.pdf'                        | 2020:a%2520b.pdf
          :s schema:url 'http://m.example/a b'                    | 2020:a%2520b
          :s dcat:landingPage m:a . m:a a foaf:Document           | 2020:a
          :s dct:source m:a . m:a dct:title 'Described'           | 2020:a
          :s schema:hasPart m:a . m:a schema:name 'On the web'    | 2020:a
          m:s edm:isShownAt m:a . m:a dc:rights 'On its own host' | 2020:a
          :s foaf:homepage <http://www.w3.org/ns/a>               | 2020:http://www.w3.org/ns/a
          """)
  void aLinkIsPinnedInWhateverFormItHas(String data, String names) {
    assertThat(names(pinner.pin(read(data + " .")))).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          :s dct:hasPart :t . :t dct:title 'An item'              | OWN_NODE
          :s :knows m:a . m:a foaf:name 'A' ; a <urn:x:y/Person>  | OWN_NODE
          :s bibo:editorList ()                                   | CODE_LIST
          :s edm:rights m:inCopyright                             | CODE_LIST
          :s prov:wasDerivedFrom :t . :t dct:title 'Ours'         | OWN_NODE
          :s :p m:graph . m:graph { :a :b 1 } :a :b 1             | OWN_NODE
          :s a m:Class                                            | CODE_LIST
          :s dcat:theme m:farming                                 | CODE_LIST
          :s owl:sameAs m:thing                                   | CODE_LIST
          :s :p <http://www.wikidata.org/entity/Q1>               | CODE_LIST
          :s :p <ftp://m.example/a>                               | OTHER_SCHEME
          :s :p 'See http://m.example/a'                          | IN_TEXT
          :s :p 'http://m.example/a has moved'                    | IN_TEXT
          :s schema:url 'http://m.example/a http://m.example/b'   | MALFORMED
          :s void:uriRegexPattern 'http://m.example/.+'           | CODE_LIST
          :s pav:importedBy m:me                                  | CODE_LIST
          :s dc:title 'http://m.example/a'                        | IN_TEXT
          :s :p 'www.m.example'                                   | MALFORMED
          :s :p 'http://'                                         | MALFORMED
          :s :p 'http://m.example/?q={query}'                     | MALFORMED
          """)
  void whatIsNoLinkIsCountedByWhy(String data, PassedOver reason) {
    Pins pins = pinner.pin(read(data + " ."));
    assertThat(pins.all()).isEmpty();
    assertThat(pins.passedOver()).isEqualTo(Map.of(reason, 1L));
  }

  @Test
  void everyUrlInThePlaceOfAnObjectIsAccountedFor() {
    List<String> nodes = List.of(":a", ":b", "m:a", "m:b", "_:x", "_:y", "<http://x.example/>");
    List<String> properties =
        List.of(
            "a dct:isPartOf dcat:dataset dct:source dc:title dct:issued :p rdf:first schema:url dc:relation owl:sameAs urn:pinned dct:references"
                .split(" "));
    List<String> others =
        List.of(
            "2012", "'3/4/2020'", "'http://m.example/a'", "rdf:nil", "dcat:Dataset", "'http://'");
    Random random = new Random(7);
    Function<List<String>, String> any = list -> list.get(random.nextInt(list.size()));
    for (int run = 0; run < 300; run++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(25); i >= 0; i--) {
        String object = any.apply(random.nextInt(3) == 0 ? others : nodes);
        text.append(
            "%s { %s %s %s }\n"
                .formatted(
                    any.apply(List.of("", ":g")), any.apply(nodes), any.apply(properties), object));
      }
      DatasetGraph data = read(text.toString());
      long urls =
          data.stream()
              .filter(quad -> quad.getObject().toString().contains("http://"))
              .filter(quad -> !quad.getObject().toString().contains("2012"))
              .count();
      Pins pins = Pinner.standard().pin(data);
      long passed = pins.passedOver().values().stream().mapToLong(count -> count).sum();
      assertThat(pins.pinnedStatements() + pins.undated().size() + passed)
          .as(text.toString())
          .isEqualTo(urls);
      assertThat(pins.decisions())
          .hasSize((int) urls)
          .allSatisfy(
              each ->
                  assertThat(List.of(each.pin(), each.passedOver(), each.problem()))
                      .filteredOn(Optional::isPresent)
                      .hasSize(1));
    }
  }

  @Test
  void propertiesAndHostsCanBeLeftOut() {
    Pins pins =
        pinner
            .withExcludedProperties(List.of(":q", ":typo"))
            .withExcludedHosts(List.of("X.example"))
            .pin(read(":s :p m:a, <http://www.x.example/>, <http://box.example/> ; :q m:b ."));
    assertThat(names(pins)).isEqualTo("2020:a 2020:http://box.example/");
    assertThat(pins.passedOver()).isEqualTo(Map.of(PassedOver.EXCLUDED, 2L));
    assertThat(pins.unusedProperties()).containsExactly(":typo");
  }

  @ParameterizedTest
  @CsvSource(
      value = {" http://m.example/a", "www.m.example/a"},
      ignoreLeadingAndTrailingWhitespace = false)
  void anIriThatIsNearlyAUrlIsCounted(String iri) {
    Node node = NodeFactory.createURI("http://own.example/s");
    Pins pins =
        pinner.pin(out -> out.triple(Triple.create(node, node, NodeFactory.createURI(iri))));
    assertThat(pins.passedOver()).isEqualTo(Map.of(PassedOver.MALFORMED, 1L));
  }

  @Test
  void anIdentifierIsReplacedOnlyIfItIsChosen() {
    DatasetGraph data = read(":s dct:identifier 'http://m.example/a' .");
    Pinner replacing = pinner.withReplacing(true);
    assertThat(replacing.pin(data).notReplaced()).isOne();
    assertThat(replacing.withProperties(List.of("dct:identifier")).pin(data).notReplaced())
        .isZero();
  }

  @Test
  void pinningSignedDataIsToldOf() {
    assertThat(pinner.pin(read(":s :p m:a .")).breaksSignature()).isFalse();
    String head = ":n <http://www.nanopub.org/nschema#hasAssertion> :g . :g { :s :p m:a }";
    assertThat(pinner.pin(read(head)).breaksSignature()).isTrue();
  }

  @Test
  void aChosenPropertyIsPinnedWhateverItHolds() {
    assertThat(
            names(
                pinner
                    .withProperties(List.of("dct:license"))
                    .pin(read(":s dct:license m:a ; :p m:b ."))))
        .isEqualTo("2020:a");
  }
}
