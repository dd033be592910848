package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts that lack the shape of their namespace compare by RFC 8141 alone. */
class NoFalseMergeTest {
  /** Codes of other systems, which differ in what some namespace ignores. No part has a shape. */
  private static final String[] PIECES = {
    "aQ3", "Aq3", "aq3", "1", "23", "-", "x", "X", "~", "%7E", "%61", "%2D", "%20", "_"
  };

  /** Every text is a valid name in these two. */
  private static final Set<String> WITHOUT_SHAPE = Set.of("ietf", "publicid");

  @Provide
  Arbitrary<String> nids() {
    return Arbitraries.of(Namespaces.standard().nids()).filter(nid -> !WITHOUT_SHAPE.contains(nid));
  }

  @Provide
  Arbitrary<List<String>> codes() {
    return Arbitraries.of(PIECES)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(pieces -> "Zz_" + String.join("", pieces))
        .list()
        .ofSize(60);
  }

  @Property(seed = "12", tries = 300)
  void differentCodesNeverShareAKey(
      @ForAll("nids") String nid, @ForAll("codes") List<String> codes) {
    for (String start : List.of("", "2001:", "a_b:c_d:e:f:")) {
      for (String code : codes) {
        String text = "urn:" + nid + ":" + start + code;
        Urn name = Urn.parse("URN:" + nid.toUpperCase(Locale.ROOT) + ":" + start + code);
        if (!name.isValid()) {
          // The key is the text itself, so no two texts have one key.
          assertThat(name.key()).isEqualTo(text);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "urn:uuid:00112233-4455-6677-8899-aabbccddeeff:Owner, urn:uuid:00112233-4455-6677-8899-aabbccddeeff:owner",
    "urn:isbn:1-23, urn:isbn:12-3",
    "urn:doi:Ab, urn:doi:aB",
    "urn:dns:Ab, urn:dns:aB",
    "urn:lsid:Ab:1, urn:lsid:aB:1",
    "urn:nbn:Ab3-1, urn:nbn:aB3-1",
    "urn:ietf:rfc:Ab, urn:ietf:rfc:aB",
    "urn:pwid:a.example:2016-01-22Z:Ab:http://e.example/, urn:pwid:a.example:2016-01-22Z:aB:http://e.example/"
  })
  void keepsApart(String one, String other) {
    assertThat(Urn.parse(one).isEquivalentTo(Urn.parse(other))).isFalse();
  }

  /** Normal forms that an earlier release gave to flawed names, and that users may have stored. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "urn:uuid:ab3xk9",
        "urn:isbn:123",
        "urn:doi:%2Fab",
        "urn:duri:a%2Fb:c%2520d",
        "urn:isbn:9780306406157%209780395363416"
      })
  void aStoredNormalFormIsStillOne(String stored) {
    assertThat(Urn.parse(stored).normalize()).hasToString(stored);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      urn:issn:1050-124X,%201234-5679            | urn:issn:1050-124X and urn:issn:1234-5679
      urn:isbn:0-306-40615-2%20978-0-395-36341-6 | urn:isbn:9780306406157 and urn:isbn:9780395363416
      """)
  void aNameWithTwoNumbersStaysAndItsFlawGivesThem(String text, String numbers) {
    Urn name = Urn.parse(text);
    assertThat(name.normalize()).isSameAs(name);
    assertThat(name.flaws()).singleElement().asString().contains("two valid numbers, " + numbers);
  }

  @Test
  void oneNumberInBothItsLengthsIsNamedOnce() {
    assertThat(Urn.parse("urn:isbn:0-306-40615-2%20978-0-306-40615-7").flaws())
        .singleElement()
        .asString()
        .contains("urn:isbn:9780306406157 more than once");
  }
}
