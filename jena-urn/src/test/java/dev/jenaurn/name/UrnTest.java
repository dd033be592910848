package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Year;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrnTest {
  @ParameterizedTest
  @CsvFileSource(resources = "normal-forms.tsv", delimiter = '\t')
  void aNameHasItsStateAndNormalForm(String text, String state, String normal) {
    Urn name = Urn.parse(text);
    assertThat(name).hasToString(text);
    assertThat(name.normalize()).hasToString(normal);
    assertThat(name.isValid()).as("%s", name.flaws()).isEqualTo(state.equals("valid"));
    Urn again = Urn.parse(normal);
    assertThat(again.normalize()).isSameAs(again);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                    | 0  | there is no name
      urn:swrl#e                            | 8  | the second colon and the name after it are missing
      urn:example:                          | 12 | the name after the second colon is missing
      urn:a:b                               | 4  | 2 to 32 characters
      urn:ab-:c                             | 4  | no hyphen at either end
      urn:a_b:c                             | 5  | not '_'
      <urn:example:a                        | 0  | has no '>'
      tdb:now:http://e.example/             | 4  | a date such as
      http://e.example/                     | 0  | starts with "urn:"
      https://r.example/urn:nbn:fi-a1       | 0  | the name in it is urn:nbn:fi-a1
      """)
  void anUnreadableTextIsRefusedWithItsPlaceAndCause(String text, int index, String cause) {
    assertThat(Urn.tryParse(text)).isEmpty();
    assertThatThrownBy(() -> Urn.parse(text))
        .isInstanceOfSatisfying(
            UrnParseException.class,
            e -> {
              assertThat(e.text()).isEqualTo(text);
              assertThat(e.index()).isEqualTo(index);
              assertThat(e.reason()).contains(cause);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      urn:example:ab[c                        | 14 | '[' must be escaped
      <urn:example:ab[c>                      | 15 | '[' must be escaped
      urn:fdc:é.example:2002:b~               | 24 | '~' must be escaped
      urn:duri:20010229:http://e.example/     | 15 | no day 29
      urn:duri:2001:http://e.example/%7E%5B   | 34 | '[' must be escaped
      urn:duri:2001:http://e.example/a%20b    | 32 | encoded once too few times
      urn:tdb:2001:urn:oid:1.02               | 23 | no leading zero
      urn:isbn:0306406153                     | 18 | the other digits give 2
      """)
  void aFlawIsPlacedInTheTextAsGiven(String text, int index, String cause) {
    assertThat(Urn.parse(text).flaws())
        .anySatisfy(
            flaw -> {
              assertThat(flaw.message()).contains(cause);
              assertThat(flaw.index()).isEqualTo(index);
            });
  }

  @Test
  void componentsAreKeptButDoNotCount() {
    Urn name = Urn.parse("URN:Example:a?+k=v?=x=1&y=2#f");
    assertThat(name.nid()).isEqualTo("example");
    assertThat(name.nss()).isEqualTo("a");
    assertThat(name.rComponent()).hasValue("k=v");
    assertThat(name.qComponent()).hasValue("x=1&y=2");
    assertThat(name.fComponent()).hasValue("f");
    assertThat(name.isEquivalentTo(Urn.parse("urn:example:a"))).isTrue();
    assertThat(name).isNotEqualTo(name.normalize());
    assertThat(Urn.parse("urn:example:a?=a?+b").rComponent()).isEmpty();
    assertThat(Urn.parse("urn:example:a#?=b").qComponent()).isEmpty();
  }

  @Test
  void theSchemesAreNeverEquivalentToUrnsAndKeepTheirQuery() {
    Urn scheme = Urn.parse("duri:2001:http://e.example/?a#b");
    assertThat(scheme.isUrn()).isFalse();
    assertThat(scheme.key()).isEqualTo("duri:2001:http://e.example/?a");
    assertThat(scheme.isEquivalentTo(Urn.parse("urn:duri:2001:http://e.example/?a"))).isFalse();
  }

  @Test
  void halvesOfSurrogatePairsDoNotMerge() {
    assertThat(Urn.parse("urn:example:\uD800").key())
        .isNotEqualTo(Urn.parse("urn:example:\uD801").key());
  }

  @Test
  void aMessageHoldsNoControlCharacterAndStaysShort() {
    assertThatThrownBy(() -> Urn.parse("\u001B[2J\n" + "x".repeat(5000)))
        .message()
        .contains("\\u001B[2J\\u000A")
        .hasSizeLessThan(250);
  }

  @ParameterizedTest
  @CsvSource({"15,15", "16,16", "17,16"})
  void sixteenFlawsAreListedAndNoMore(int illegal, int listed) {
    assertThat(Urn.parse("urn:example:" + "αβγδεζηθικλμνξοπρ".substring(0, illegal)).flaws())
        .hasSize(listed);
  }

  @Test
  void theLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-u-nu-arab"));
    try {
      assertThat(Urn.parse("URN:DURI:2001:HTTP://IRI.example").key())
          .isEqualTo("urn:duri:2001:http://iri.example/");
      assertThat(Duri.of("http://I.example/", Year.of(2001)))
          .hasToString("urn:duri:2001:http://i.example/");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aNameMayHave65536CharactersAndNoMore() {
    String longest = "urn:example:" + "a".repeat(65_536 - 12);
    assertThat(Urn.parse(longest).isValid()).isTrue();
    assertThatThrownBy(() -> Urn.parse(longest + "a")).hasMessageContaining("at most 65536");
  }

  @Test
  void theLimitHoldsForTheNormalFormSoThatItCanBeReadAgain() {
    assertThat(Urn.parse("urn:example:" + "é".repeat(10_920)).normalize().isValid()).isTrue();
    assertThatThrownBy(() -> Urn.parse("urn:example:" + "é".repeat(10_921)))
        .hasMessageContaining("normal form would have more than 65536");
  }

  @ParameterizedTest
  @ValueSource(strings = {"urn:duri:2001:", "tdb:2001:"})
  void eightNamesMayBeNestedAndNoMore(String layer) {
    assertThat(Urn.parse(layer.repeat(8) + "http://e.example/").isValid()).isTrue();
    assertThat(Urn.parse(layer.repeat(7) + "urn:example:a").isValid()).isTrue();
    assertThatThrownBy(() -> Urn.parse(layer.repeat(8) + "urn:example:a"))
        .hasMessageContaining("at most 8 names");
    assertThat(Urn.tryParse(layer.repeat(4000) + "http://e.example/")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ISBN,FORMAL",
    "urn-7,INFORMAL",
    "X-mine,EXPERIMENTAL",
    "de,RESERVED",
    "de-x,RESERVED",
    "urn,RESERVED",
    "urn-x,RESERVED",
    "urn-99,UNREGISTERED",
    "duri,UNREGISTERED",
    "3d,UNREGISTERED"
  })
  void aNidHasItsClass(String nid, NidClass expected) {
    assertThat(NidClass.of(nid)).isEqualTo(expected);
  }
}
