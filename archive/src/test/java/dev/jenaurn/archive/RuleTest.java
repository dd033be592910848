package dev.jenaurn.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolution.Gone;
import dev.jenaurn.archive.Resolution.Live;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule for choosing a capture, which must come out the same over each kind of archive. */
@ParameterizedClass
@EnumSource(Site.Kind.class)
class RuleTest extends ResolverFixture {
  private static final String NOON = "2014-06-01T12:00:00Z";

  @Parameter Site.Kind kind;
  private final Site site = closing(new Site());

  private Resolver open() throws IOException {
    return resolver(site.spec(kind, temp));
  }

  private static String noonPlus(long seconds) {
    return Instant.parse(NOON).plusSeconds(seconds).toString();
  }

  @Test
  void takesTheLatestEarlierCaptureThoughALaterOneIsNearer() throws IOException {
    site.page(URL, year(2008), "older").page(URL, year(2010), "old").page(URL, year(2015), "new");
    Resolver resolver = open();

    Found found = found(resolver, at(2014));
    assertThat(text(found)).isEqualTo("old");
    assertThat(found.match()).isEqualTo(Match.BEFORE);
    assertThat(found.capture().time()).isEqualTo(year(2010));
    assertThat(found.capture().archive()).isEqualTo(resolver.archives().get(0).name());
    assertThat(found.location().isPresent()).isEqualTo(kind != Site.Kind.LOCAL);

    Found nearest = found(resolver.withNearest(true), at(2014));
    assertThat(text(nearest)).isEqualTo("new");
    assertThat(nearest.match()).isEqualTo(Match.AFTER);
  }

  @ParameterizedTest
  @CsvSource({
    "-30, 20, 20, EXACT",
    "-20, 20, -20, EXACT",
    "-60, 61, -60, EXACT",
    "-61, 60, 60, EXACT",
    "-61, 61, -61, BEFORE",
    "-9999, 61, -9999, BEFORE"
  })
  void isExactWithinAMinuteAndEarlierOnATie(int before, int after, int chosen, Match match)
      throws IOException {
    site.page(URL, noonPlus(before), "a").page(URL, noonPlus(after), "b");
    Found found = found(open(), at(URL, NOON));
    assertThat(found.capture().time()).isEqualTo(noonPlus(chosen));
    assertThat(found.match()).isEqualTo(match);
  }

  @Test
  void keepsToTheToleranceAndMaximumDistanceThatAreSet() throws IOException {
    site.page(URL, noonPlus(-100), "before").page(URL, noonPlus(10), "after");
    Resolver strict = open().withTolerance(Duration.ZERO);
    DatedName name = at(URL, NOON);

    assertThat(text(strict.withMaxDistance(Duration.ofSeconds(100)), name)).isEqualTo("before");
    assertThat(notArchived(strict.withMaxDistance(Duration.ofSeconds(99)), name).message())
        .contains("maximum distance", at(URL, noonPlus(10)).toString());
    notArchived(strict.withNearest(true).withMaxDistance(Duration.ofSeconds(9)), name);
  }

  @Test
  void namesTheEarliestCaptureWhenAllAreLater() throws IOException {
    for (int year = 2005; year < 2020; year++) {
      site.page(URL, year(year), "" + year);
    }
    Resolver resolver = open();
    Resolution.NotArchived outcome = notArchived(resolver, at(2001));
    assertThat(outcome.earliest()).contains(at(2005));
    assertThat(outcome.message()).contains(at(2005).toString());
    assertThat(text(resolver, outcome.earliest().orElseThrow())).isEqualTo("2005");
    assertThat(notArchived(resolver, at(URL + "never", NOON)).earliest()).isEmpty();
  }

  @Test
  void pointsAtTheLiveWebOnlyAsALastResort() throws IOException {
    site.page(URL, year(2010), "old").page(URL, year(2012), 410, "");
    Resolver live = open().withLiveFallback(true);
    assertThat(outcome(Live.class, live.resolve(at(URL + "#a", year(2001)))).location())
        .isEqualTo(URL + "#a");
    found(live, at(2011));
    outcome(Gone.class, live.resolve(at(2013)));
    notArchived(live, at("file:///made-up", NOON));
  }

  @Test
  void mergesOnlySchemeAndWww() throws IOException {
    site.page("https://www.example.org/Red_Meat", year(2010), "band")
        .page("http://example.org/Red_meat", year(2011), "food")
        .page("http://example.org/Red_meat/", year(2012), "folder");
    Resolver resolver = open();
    assertThat(text(resolver, at(URL + "Red_Meat", NOON))).isEqualTo("band");
    assertThat(text(resolver, at("https://www.example.org/Red_meat", NOON))).isEqualTo("food");
    assertThat(text(resolver, at(URL + "Red_meat/", NOON))).isEqualTo("folder");
    notArchived(resolver, at(URL + "red_meat", NOON));
  }

  @Test
  void findsACaptureBehindAThousandLookAlikes() throws IOException {
    site.page(URL + "a", year(2001), "mine");
    for (int i = 0; i < 1000; i++) {
      site.page(URL + "A", noonPlus(i - 900), "other");
    }
    assertThat(text(open(), at(URL + "a", NOON))).isEqualTo("mine");
  }

  @Test
  void choosesAmongThousandsOfCaptures() throws IOException {
    for (int i = 0; i < 2000; i++) {
      site.page(URL, noonPlus(i * 1000L), "" + i);
    }
    Resolver resolver = open();
    for (int i : new int[] {0, 3, 498, 499, 500, 1234, 1999}) {
      assertThat(text(resolver, at(URL, noonPlus(i * 1000L + 900)))).isEqualTo("" + i);
      assertThat(text(resolver, at(URL, noonPlus(i * 1000L - 30)))).isEqualTo("" + i);
    }
    assertThat(resolver.history(URL).captures()).hasSize(2000);
  }

  @Test
  void prefersTheVeryUrlAmongCapturesOfOneTime() throws IOException {
    site.page(URL, NOON, "plain").page("https://example.org/", NOON, "secure");
    Resolver resolver = open();
    assertThat(text(resolver, at(2020))).isEqualTo("plain");
    assertThat(text(resolver, at("https://example.org/", year(2020)))).isEqualTo("secure");
  }

  @ParameterizedTest
  @ValueSource(ints = {404, 410})
  void anArchivedNotFoundIsAnAnswer(int status) throws IOException {
    site.page(URL, year(2010), "here").page(URL, year(2012), status, "not here");
    Gone gone = outcome(Gone.class, open().resolve(at(2013)));
    assertThat(gone.capture().time()).isEqualTo(year(2012));
    assertThat(gone.message()).contains("" + status);
  }

  @ParameterizedTest
  @ValueSource(ints = {403, 429, 500, 503})
  void anArchivedErrorYieldsToTheCaptureBeforeIt(int status) throws IOException {
    site.page(URL, year(1999), status, "busy").page(URL, year(2000), "sound");
    for (int year = 2001; year < 2012; year++) {
      site.page(URL, year(year), status, "busy");
    }
    Resolver resolver = open();
    Found found = found(resolver, at(2020));
    assertThat(text(found)).isEqualTo("sound");
    assertThat(found.failures()).isEmpty();
    assertThat(found.message()).contains("Passed over", "an archived " + status);
    assertThat(notArchived(resolver, at(1999)).message()).contains("an archived " + status);
  }

  @Test
  void followsRedirectsAtTheNamesInstant() throws IOException {
    site.redirect(URL + "a/b", year(2005), "../c?d")
        .page(URL + "c?d", year(2005), "when the redirect was captured")
        .page(URL + "c?d", year(2010), "at the instant")
        .page(URL + "c?d", year(2015), "later");
    Found found = found(open(), at(URL + "a/b#part", NOON));
    assertThat(text(found)).isEqualTo("at the instant");
    assertThat(found.redirects()).extracting(Capture::url).containsExactly(URL + "a/b");
    found
        .location()
        .ifPresent(at -> assertThat(at).endsWith("/20100101000000/" + URL + "c?d#part"));
  }

  @Test
  void aRedirectToWhatIsNotArchivedSaysWhereItLed() throws IOException {
    site.page(URL, year(2001), "stale").redirect(URL, year(2005), "http://new.example/");
    assertThat(notArchived(open(), at(2010)).message()).contains("http://new.example/", "redirect");
  }

  @Test
  void aRedirectBetweenSpellingsIsNoLoop() throws IOException {
    String www = "http://www.example.org/";
    site.page(www, year(2000), "page");
    for (int year = 2001; year < 2031; year++) {
      site.redirect(URL, year(year), www).redirect("https://example.org/", year(year), www);
    }
    Resolver resolver = open();
    Found viaRedirect = found(resolver, at(2010));
    assertThat(text(viaRedirect)).isEqualTo("page");
    assertThat(viaRedirect.redirects()).hasSize(1);
    assertThat(found(resolver, at(www, year(2010))).redirects()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5, 404, very", "3600, 404, very", "3601, 200, other"})
  void withinAnHourTheVeryUrlBeatsAnotherSpelling(int later, int status, String body)
      throws IOException {
    site.page(URL, NOON, "very");
    for (int i = 0; i < 5; i++) {
      site.page("https://www.example.org/", noonPlus(later - i), status, "other");
    }
    assertThat(text(open(), at(2020))).isEqualTo(body);
  }

  @Test
  void aRedirectsTargetIsMatchedLikewise() throws IOException {
    site.redirect("http://www.example.org/", NOON, URL + "index.php")
        .redirect(URL + "index.php", NOON, "https://example.org/")
        .page("https://example.org/", noonPlus(2), "home");
    assertThat(text(open(), at(URL + "index.php", NOON))).isEqualTo("home");
  }

  @Test
  void aRedirectsTargetMayBeCapturedUpToADayLater() throws IOException {
    site.redirect(URL + "a", NOON, "/b")
        .page(URL + "b", year(2001), "stale")
        .page(URL + "b", noonPlus(86_400), "b")
        .redirect(URL + "c", NOON, "/d")
        .page(URL + "d", noonPlus(86_401), "d");
    Resolver resolver = open();
    Found found = found(resolver, at(URL + "a", NOON));
    assertThat(text(found)).isEqualTo("b");
    assertThat(found.match()).isEqualTo(Match.AFTER);
    notArchived(resolver, at(URL + "c", NOON));
  }

  @Test
  void a204IsTheAnswerAndSaysSo() throws IOException {
    site.page(URL, year(2010), 200, "page").page(URL, year(2012), 204, "");
    Found found = found(open(), at(2020));
    assertThat(text(found)).isEmpty();
    assertThat(found.message()).contains("answered 204, with no content");
  }

  @Test
  void anEmpty202IsSkippedAndOneWithABodyIsNot() throws IOException {
    site.page(URL, year(2010), 202, "accepted").page(URL, year(2012), 202, "");
    Found found = found(open(), at(2020));
    assertThat(text(found)).isEqualTo("accepted");
    assertThat(found.message()).contains("an archived empty 202");
  }

  @ParameterizedTest
  @CsvSource({
    "Moss_(plant), Moss_%28plant%29, true",
    "s?q=it%27s, s?q=it's, true",
    "l?from=%2Fa%3F, l?from=/a?, true",
    "a%2Fb, a/b, false",
    "s?a%26b, s?a&b, false"
  })
  void escapesThatSitesDoNotTellApartAreOtherSpellings(
      String captured, String asked, boolean counts) throws IOException {
    site.page(URL + captured, NOON, "page");
    assertThat(open().resolve(at(URL + asked, NOON)))
        .isInstanceOf(counts ? Found.class : Resolution.NotArchived.class);
  }

  @Test
  void aPastedUrlThatWasDecodedGetsItsRightName() throws IOException {
    site.page(URL + "a%2Fb", NOON, "page");
    Resolver resolver = open();
    assertThat(notArchived(resolver, DatedName.parse("urn:duri:2020:" + URL + "a/b")).message())
        .doesNotContain("escapes");
    assertThat(notArchived(resolver, DatedName.parse("urn:duri:2020:" + URL + "a%2Fb")).message())
        .contains("<urn:duri:2020:" + URL + "a%252Fb>");
  }

  @Test
  void aDetourThroughALoginPageIsNoLoop() throws IOException {
    site.page(URL, noonPlus(0), "page")
        .redirect(URL, noonPlus(100), "http://login.example/")
        .redirect("http://login.example/", noonPlus(101), URL);
    assertThat(text(open(), at(2020))).isEqualTo("page");
  }

  @Test
  void aRealLoopFails() throws IOException {
    site.redirect(URL, NOON, URL + "b").redirect(URL + "b", NOON, URL);
    assertThat(failed(open(), at(2020)).message()).contains("loop");
  }

  @Test
  void followsTenRedirectsAndNotEleven() throws IOException {
    for (int i = 0; i < 11; i++) {
      site.redirect(URL + i, NOON, URL + (i + 1));
    }
    site.page(URL + 11, NOON, "end");
    Resolver resolver = open();
    assertThat(found(resolver, at(URL + 1, NOON)).redirects()).hasSize(10);
    assertThat(failed(resolver, at(URL + 0, NOON)).message()).contains("more than 10");
  }

  @Test
  void isBracketedBetweenEqualDigestsWhereAnArchiveListsThem() throws IOException {
    site.page(URL, year(2010), "same")
        .page(URL, year(2011), 503, "busy")
        .redirect("https://example.org/", year(2013), URL)
        .page(URL, year(2014), "same")
        .page(URL, year(2016), "other");
    Resolver resolver = open();
    assertThat(found(resolver, at(2012)).isBracketed()).isEqualTo(kind != Site.Kind.MEMENTO);
    assertThat(found(resolver, at(2015)).isBracketed()).isFalse();
    assertThat(found(resolver, at(2017)).isBracketed()).isFalse();
  }

  @Test
  void isSettledOnceNoNewerCaptureCouldWin() throws IOException {
    site.page(URL, year(2010), "a").page(URL, year(2014), "b");
    Resolver resolver = open();
    assertThat(found(resolver, at(2012)).isSettled()).isTrue();
    assertThat(found(resolver, at(2014)).isSettled()).isTrue();
    assertThat(found(resolver, at(2015)).isSettled()).isFalse();
  }

  @Test
  void aPwidGetsTheCaptureThatItNamesAndNoOther() throws IOException {
    site.page(URL, noonPlus(0), "noon").page(URL, noonPlus(2), 503, "busy");
    Resolver resolver = open().withNearest(true);
    String pwid = "urn:pwid:archive.example:2014-06-%sZ:page:" + URL;
    assertThat(text(resolver, DatedName.parse(pwid.formatted("01T12:00:00")))).isEqualTo("noon");
    assertThat(text(resolver, DatedName.parse(pwid.formatted("01T12:00:02")))).isEqualTo("busy");
    assertThat(text(resolver, DatedName.parse(pwid.formatted("01")))).isEqualTo("noon");
    notArchived(resolver, DatedName.parse(pwid.formatted("01T12:00:01")));
    notArchived(resolver, DatedName.parse(pwid.formatted("02")));
  }

  @ParameterizedTest
  @CsvSource({
    "urn:duri:2014:http://example.org/, 2013",
    "urn:tdb:2014:http://example.org/, 2013",
    "duri:2014:http://example.org/, 2014",
    "tdb:2013:http://example.org/, 2013",
    "urn:duri:20140601120000:http://example.org/, 2014",
    "urn:duri:2020:urn:duri:2014:http://example.org/, 2013",
    "urn:duri:1990:urn:tdb:2015:http://example.org/, 2014",
    "urn:duri:9999:http://example.org/, 2014",
    "urn:duri:2015:urn:ietf:rfc:2169, RFC"
  })
  void resolvesEachFormOfName(String name, String body) throws IOException {
    String rfc = Urn.parse("urn:ietf:rfc:2169").toUrl().orElseThrow();
    site.page(URL, year(2013), "2013").page(URL, NOON, "2014").page(rfc, NOON, "RFC");
    Found found = found(open(), DatedName.parse(name));
    assertThat(text(found)).isEqualTo(body);
    assertThat(found.name()).isEqualTo(DatedName.parse(name));
  }

  @Test
  void looksUpUrlsWithCharactersThatNeedEscapes() throws IOException {
    String url = URL + "caf%C3%A9/a%20b//c?x=1&y=%7C+*";
    site.page(url, NOON, "odd");
    Resolver resolver = open();
    assertThat(text(resolver, at(URL + "café/a b//c?x=1&y=|+*", NOON))).isEqualTo("odd");
    notArchived(resolver, DatedName.parse("urn:duri:0000:" + URL));
  }
}
