package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.MadeUpData.names;
import static dev.jenaurn.links.pin.MadeUpData.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Year;
import java.util.List;
import java.util.Map;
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
          :s dct:hasPart m:a . m:a dct:title 'An item'            | OWN_NODE
          :s prov:wasDerivedFrom :t . :t dct:title 'Ours'         | OWN_NODE
          :s :p m:graph . m:graph { :a :b 1 } :a :b 1             | OWN_NODE
          :s a m:Class                                            | CODE_LIST
          :s dcat:theme m:farming                                 | CODE_LIST
          :s owl:sameAs m:thing                                   | CODE_LIST
          :s :p <http://www.wikidata.org/entity/Q1>               | CODE_LIST
          :s :p <ftp://m.example/a>                               | OTHER_SCHEME
          :s :p 'See http://m.example/a'                          | IN_TEXT
          :s :p 'http://m.example/a has moved'                    | IN_TEXT
          :s schema:url 'http://m.example/a http://m.example/b'   | IN_TEXT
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
