package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class NamePropertiesTest {
  private static final String[] STARTS = {
    "urn:duri:2001:http://",
    "URN:TDB:200101010:",
    "urn:duri:",
    "duri:2001-08:",
    "tdb:2001:http://e",
    "urn:example:",
    "urn:fdc:E.example:2002:",
    "urn:fdc:",
    "urn:dns:",
    "urn:uuid:",
    "urn:isbn:",
    "urn:issn:",
    "urn:oid:",
    "urn:ietf:",
    "urn:nbn:DE",
    "urn:doi:",
    "urn:lex:",
    "urn:lsid:",
    "urn:publicid:",
    "urn:pwid:a.example:2016-01-22Z:part:"
  };

  private static final String[] PIECES = {
    "a",
    "B",
    "0",
    "01",
    "80",
    "e.example",
    "/",
    "//",
    ".",
    "..",
    "/../",
    ":",
    "-",
    "@",
    "?",
    "?+",
    "?=",
    "#",
    "%",
    "%2e",
    "%2F",
    "%25",
    "%252E",
    "%41",
    "%20",
    "%3f",
    "%23",
    " ",
    "[",
    "]",
    "[::1]",
    "~",
    "&",
    "'",
    "<",
    ">",
    "é",
    "ß",
    "。",
    "😀",
    "http://",
    "x:",
    "urn:tdb:2002:",
    "urn:ex:",
    "duri:2001:"
  };

  @Provide
  Arbitrary<String> texts() {
    return Combinators.combine(Arbitraries.of(STARTS), tails()).as(String::concat);
  }

  @Provide
  Arbitrary<String> tails() {
    return Arbitraries.of(PIECES).list().ofMaxSize(8).map(pieces -> String.join("", pieces));
  }

  /** Spellings of a few names, so that equivalent ones meet often. Each list is one name. */
  private static final List<List<String>> CLASSES =
      List.of(
          List.of("urn:isbn:0-306-40615-2", "urn:isbn:9780306406157", "urn:isbn:978-0306406157#p1"),
          List.of("urn:isbn:0306406153", "urn:isbn:0-306-40615-3"),
          List.of("urn:duri:2001:http://e.example", "urn:duri:200101010:HTTP://e.example:80/a/.."),
          List.of("urn:tdb:2001:http://e.example/", "<urn:tdb:200101:http://E.example>"),
          List.of("duri:2001:http://e.example/", "duri:2001:http://E.example#f"),
          List.of("urn:example:a%2f", "urn:example:a%2F?=q"),
          List.of("urn:example:a/", "urn:example:a/?+r"));

  @Provide
  Arbitrary<Urn> spellings() {
    return Arbitraries.of(CLASSES).flatMap(Arbitraries::of).map(Urn::parse);
  }

  @Property(seed = "1", tries = 20_000)
  void normalizingIsIdempotent(@ForAll("texts") String text) {
    NameFuzzer.check(text);
  }

  @Property(seed = "2", tries = 2_000)
  void equivalenceIsAnEquivalenceRelation(
      @ForAll("spellings") Urn a, @ForAll("spellings") Urn b, @ForAll("spellings") Urn c) {
    assertThat(a.isEquivalentTo(Urn.parse(a.toString()))).isTrue();
    assertThat(a.isEquivalentTo(b))
        .isEqualTo(b.isEquivalentTo(a))
        .isEqualTo(
            CLASSES.stream().anyMatch(one -> one.containsAll(List.of(a.toString(), b.toString()))));
    if (a.isEquivalentTo(b) && b.isEquivalentTo(c)) {
      assertThat(a.isEquivalentTo(c)).isTrue();
    }
  }

  @Property(seed = "3", tries = 2_000)
  void theCaseOfTheNidAndSurroundingBracketsNeverCount(@ForAll("texts") String text) {
    int nid = text.indexOf(':', text.regionMatches(true, 0, "urn:", 0, 4) ? 4 : 0);
    String respelled =
        " <" + text.substring(0, nid).toUpperCase(Locale.ROOT) + text.substring(nid) + ">\r\n";
    assertThat(Urn.tryParse(respelled).map(Urn::key)).isEqualTo(Urn.tryParse(text).map(Urn::key));
  }

  @Property(seed = "4", tries = 3_000)
  void mintingKeepsTheUriAndTheInstant(
      @ForAll("tails") String path,
      @ForAll @LongRange(min = -2_000_000_000L, max = 4_000_000_000L) long second,
      @ForAll @IntRange(max = 999_999_999) int nano) {
    String uri = Uris.normalize("http://e.example/" + path).orElseThrow();
    Instant instant = Instant.ofEpochSecond(second, nano);
    Urn minted = Urn.parse(Duri.of(uri, instant).toString());
    assertThat(minted.flaws()).isEmpty();
    assertThat(minted.normalize()).isSameAs(minted);
    assertThat(Duri.from(minted).orElseThrow())
        .extracting(Duri::uri, Duri::instant)
        .containsExactly(uri, instant);
  }
}
