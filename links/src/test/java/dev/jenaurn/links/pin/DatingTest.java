package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.MadeUpData.names;
import static dev.jenaurn.links.pin.MadeUpData.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatingTest {
  @Test
  void theDateOfAnImportIsThatOfItsSourceAlone() {
    String data = ":d pav:importedFrom m:a ; pav:importedOn 2011 ; void:dataDump m:b";
    assertThat(names(Pinner.standard().pin(read(data + " .")))).isEqualTo("2011:a 2011:b");
    DatasetGraph made = read(data + " ; pav:createdOn 2012 .");
    Pins pins = Pinner.standard().pin(made);
    assertThat(names(pins)).isEqualTo("2011:a 2012:b");
    pins.applyTo(made);
    assertThat(Pinner.standard().pin(made).dateSources())
        .containsOnlyKeys(DateSource.ALREADY_PINNED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"03/04/2015", "Spring 2015"})
  void aLessTellingDateDoesNotHideOneThatCannotBeRead(String issued) {
    String data = ":d dct:issued '" + issued + "' ; dct:modified 2021 ; dct:source m:a .";
    assertThat(Pinner.standard().pin(read(data)).undated())
        .singleElement()
        .asString()
        .contains(issued);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Zotero          | ACCESS_DATE      | 20190203040543:a | m:a a bib:Document ; dc:date '2012' ; dct:dateSubmitted '2019-02-03 04:05:06' ; dc:identifier [ rdf:value 'http://m.example/a' ]
          attachment      | PUBLICATION_DATE | 2012:a           | :i dc:date '2012' ; link:link :f . :f dc:identifier [ rdf:value 'http://m.example/a' ]
          a thesis        | PUBLICATION_DATE | 2012:a           | :t dct:dateSubmitted '2011' ; dct:issued '2012' ; dct:date '2010' ; dct:source m:a
          DCAT            | PUBLICATION_DATE | 2012:a 2013:b    | :d dct:issued 2012 ; dcat:distribution :x, [ dct:issued 2013 ; dcat:accessURL m:b ] . :x dcat:downloadURL m:a
          its own change  | CREATION_DATE    | 2013:a           | :d dct:issued 2010 ; dcat:distribution :x . :x dct:modified 2013 ; dcat:downloadURL m:a
          a date's node   | PUBLICATION_DATE | 2012:a           | :d dct:issued [ a dct:W3CDTF ; rdf:value '2012' ] ; dct:source m:a
          related items   | ACCESS_DATE      | 2011:a 2012:b    | m:a a bib:Document ; dc:relation m:b ; dct:dateSubmitted 2011 ; dc:identifier [ rdf:value 'http://m.example/a' ] . m:b dc:relation m:a ; dct:dateSubmitted 2012 ; dc:identifier [ rdf:value 'http://m.example/b' ]
          only changed    | CREATION_DATE    | 2012:a           | :d dct:modified 2012 ; dcat:landingPage m:a
          schema.org      | PUBLICATION_DATE | 2012:a           | [] <https://schema.org/datePublished> '2012' ; schema:dateModified '2014' ; schema:distribution [ schema:contentUrl m:a ]
          Zotero's BIBO   | ACCESS_DATE      | 2019:a           | [] z:accessDate '2019' ; res:resource m:a . m:a dct:date '2012' ; bibo:uri 'http://m.example/a'
          BIBO's issue    | PUBLICATION_DATE | 2012:a           | :p bibo:uri 'http://m.example/a' ; dct:isPartOf [ a bibo:Issue ; dct:date '2012' ]
          BIBFRAME        | CREATION_DATE    | 2012:a           | :i bf:electronicLocator m:a ; bf:adminMetadata [ bf:date '2012' ]
          PAV             | ACCESS_DATE      | 2011:a           | :r dct:issued 2012 ; prov:wasDerivedFrom m:a . m:a pav:retrievedOn '2011'
          PROV            | ACCESS_DATE      | 2011:a           | :run prov:qualifiedUsage [ prov:entity m:a ; prov:atTime '2011' ]
          Wikidata        | ACCESS_DATE      | 20130102:a       | :s prov:wasDerivedFrom :r . :r pr:P854 m:a ; pr:P577 '2010' ; pr:P813 '2013-01-02T00:00:00Z'
          a list          | PUBLICATION_DATE | 2012:a 2012:b    | :p dct:issued 2012 ; :cites (m:a m:b)
          a cycle         | PUBLICATION_DATE | 2012:a           | _:x :p _:y ; dct:issued 2012 . _:y :p _:x ; :q m:a
          one good date   | PUBLICATION_DATE | 2012:a           | :p dct:issued 'n.d.', '2999', '2014', '2012' ; dct:source m:a
          Wayback         | ARCHIVE_LINK     | 20100601000034:a | :p dct:issued 2012 ; :p <https://web.archive.org/web/20100601000000id_/http://m.example/a>
          nested archives | ARCHIVE_LINK     | 20100601000034:a | :p :p 'https://web.archive.org/web/2020/https://arquivo.pt/wayback/20150101000000/http://web.archive.org/web/20100601000000/http://m.example/a'
          a look-alike    | PUBLICATION_DATE | 2012:http://archive.org.example/web/20100601000000/a | :p dct:issued 2012 ; :p <http://archive.org.example/web/20100601000000/http://m.example/a>
          """)
  void withNoOptionALinkHasTheDateOfItsOwner(
      String form, DateSource source, String names, String data) {
    Pins pins = Pinner.standard().pin(read(data + " ."));
    assertThat(names(pins)).isEqualTo(names);
    assertThat(pins.dateSources()).containsOnlyKeys(source);
    assertThat(pins.undated()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a publisher    | 2012:a | :d dct:issued 2012 ; dct:publisher :p . :p foaf:homepage m:a
          the nearest    | 2011:a | :c dct:issued 2012 ; :p :d . :d dct:issued 2011 ; :p :e . :e :p m:a
          the latest     | 2013:a | :c dct:issued 2012 ; :p :e . :d dct:issued 2013 ; :p :e . :e :p m:a
          an issue       | 2012:a | :p bibo:uri m:a ; dct:isPartOf :i . :i dct:issued 2012
          a catalogue    | 2013:a | :c dcat:dataset :d, :e ; dct:publisher :p . :p foaf:homepage m:a . :d dct:issued 2012 . :e dct:issued 2013
          an EDM record  | 2012:a | :e dct:created 2012 ; edm:aggregatedCHO :o . :p edm:aggregatedCHO :o ; edm:isShownAt m:a . :o a edm:ProvidedCHO ; dc:date 1999
          its proxy      | 2012:a | :e dct:created 2012 ; edm:aggregatedCHO :o . :p a ore:Proxy ; ore:proxyFor :o ; dct:created 1994 ; dc:identifier m:a . :o a edm:ProvidedCHO
          a note on it   | 2012:a | :e dct:created 2012 ; edm:aggregatedCHO :o . :p edm:aggregatedCHO :o ; edm:isShownAt m:a . :n dct:created 2019 ; oa:hasTarget :p . :o a edm:ProvidedCHO
          only a note    | 2019:a | :p edm:isShownAt m:a . :n dct:created 2019 ; oa:hasTarget :p
          a service      | 2012:a | :c dcat:dataset :d ; dcat:service :s . :d dct:modified 2012 . :s dcat:endpointURL m:a
          a crate        | 2012:a | :ro-crate-metadata.json schema:about :r . :r schema:datePublished 2012 . :loose schema:url m:a
          """)
  void aLinkWithoutADateInheritsOneUnlessThereIsAFallback(String form, String names, String data) {
    Pins pins = Pinner.standard().pin(read(data + " ."));
    assertThat(names(pins)).isEqualTo(names);
    assertThat(pins.inheritedDates()).isEqualTo(1);
    assertThat(names(Pinner.standard().withFallbackDate(Year.of(2020)).pin(read(data + " ."))))
        .isEqualTo("2020:a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":b :p m:b ; :part [ dct:issued 2013 ]",
        ":a dct:issued 2012 ; dct:isPartOf :journal . :b dct:isPartOf :journal ; :p m:b . :journal :q 1",
        ":c dcat:dataset :a, :b . :a dct:issued 2012 . :b :p m:b",
        ":a dct:issued 2012 ; dc:relation :b . :b :p m:b",
        ":x a ore:Proxy ; dc:date 1999 ; ore:proxyIn :b . :b edm:isShownAt m:b",
        ":d dct:issued 2010 ; dcat:distribution :b . :b dct:issued '04/05/2023' ; :p m:b",
        ":d dct:issued 2010 ; dcat:distribution :b . :b dct:issued 2999 ; :p m:b",
        ":d dct:issued 2010 ; dcat:distribution :b . :b dct:issued 'Spring 2012' ; :p m:b"
      })
  void theDateOfAPartAPeerOrAMuseumsObjectIsNotTakenAndHidesNoBadOne(String data) {
    assertThat(Pinner.standard().pin(read(data + " .")).undated())
        .extracting(UndatedLink::url)
        .containsExactly("http://m.example/b");
  }

  @Test
  void theFallbackIsForNoDateAndNotForABadOne() {
    String data =
        """
                :a dct:issued '', 'R/P1D' ; :p m:a . :b dct:issued 1850 ; :p m:b . :c dct:issued 2012 ; :p m:c .
        :d dct:issued '2999-01-01' ; :p m:d . :e dct:issued '03/04/2012' ; :p [ :q m:e ] .
        """;
    Pins pins = Pinner.standard().withFallbackDate(Year.of(2020)).pin(read(data));
    assertThat(names(pins)).isEqualTo("2012:c 2020:a 2020:b");
    assertThat(pins.undated().toString())
        .contains("/d>: its date, 2999-01-01, is yet to come", "ambiguous");
  }

  @Test
  void oneDateForAllTellsWhatItOverrides() {
    Pins pins =
        Pinner.standard()
            .withDate(Year.of(2020))
            .pin(read(":a dct:issued 2012 ; :p m:a . :b :p m:b ."));
    assertThat(names(pins)).isEqualTo("2020:a 2020:b");
    assertThat(pins.overriddenDates()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schema:datePublished",
        "datePublished",
        "https://schema.org/datePublished",
        "<http://schema.org/datePublished>"
      })
  void namedDatePropertiesCountInTheirOrderAndInAnySpelling(String property) {
    String data =
        ":a schema:datePublished 2012 ; :seen 2010 ; :p m:a . :b :seen 2011 ; dct:issued 2009 ; :p m:b .";
    assertThat(
            names(Pinner.standard().withDateProperties(List.of(property, ":seen")).pin(read(data))))
        .isEqualTo("2011:b 2012:a");
  }

  @Test
  void aDatePropertyThatMatchesNothingSuggestsTheNearOnes() {
    Pinner pinner =
        Pinner.standard().withDateProperties(List.of("dc:isued")).withFallbackDate(Year.of(2020));
    assertThatThrownBy(
            () -> pinner.pin(read(":a :seen '2010-01-01' ; dct:issued 2012 ; dct:title 'T' .")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("no statement has the date property dc:isued; try dct:issued, :seen");
  }

  @Test
  void theLastLinkOfALongListHasItsOwnersDate() {
    String items =
        IntStream.range(0, 20_000).mapToObj(i -> "m:" + i).collect(Collectors.joining(" "));
    assertThat(
            Pinner.standard().pin(read(":a dct:issued 2012 ; :p (" + items + ") .")).dateSources())
        .isEqualTo(Map.of(DateSource.PUBLICATION_DATE, 20_000L));
  }
}
