package dev.jenaurn.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatedNameTest {
  private static final String PAGE = "http://e.example/";

  @ParameterizedTest
  @CsvSource({
    "2001,2000-12-31T23:59:28Z",
    "1958,1957-12-31T23:59:50Z",
    "19720101000010,1972-01-01T00:00:00Z",
    "20161231235959,2016-12-31T23:59:23Z",
    "201701010000355,2016-12-31T23:59:59.5Z",
    "20170101000037,2017-01-01T00:00:00Z",
    "20010814142327000000001,2001-08-14T14:22:55.000000001Z"
  })
  void taiAndUtcConvertExactlyInBothDirections(String date, Instant utc) {
    Duri name = Duri.parse("urn:duri:" + date + ":" + PAGE);
    assertThat(name.instant()).isEqualTo(utc);
    assertThat(Duri.of(PAGE, utc)).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(classes = {Duri.class, Tdb.class, Isbn.class})
  void inheritedMethodsCanBeCalledFromOtherPackages(Class<?> type) {
    assertThat(type.getMethods())
        .allMatch(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()));
  }

  @Test
  void aLeapSecondBecomesTheEndOfItsDay() {
    assertThat(Duri.parse("urn:duri:20170101000036:" + PAGE).instant())
        .isEqualTo("2016-12-31T23:59:59.999999999Z");
  }

  @Test
  void aDateMonthOrYearGivesItsDigits() {
    assertThat(Duri.of(PAGE, LocalDate.of(2001, 8, 14)).date()).isEqualTo("20010814");
    assertThat(Tdb.of(PAGE, YearMonth.of(2001, 8))).hasToString("urn:tdb:200108:" + PAGE);
    assertThat(Tdb.of(PAGE, Year.of(33)).date()).isEqualTo("0033");
  }

  @Test
  void mintingEncodesAnIriAndUriGivesItBack() {
    Duri name = Duri.of("HTTP://e.example/é b?x=1&y=%20#f", Year.of(2001));
    assertThat(name)
        .hasToString("urn:duri:2001:http://e.example/%25C3%25A9%2520b%3Fx=1%26y=%2520%23f");
    assertThat(name.uri()).isEqualTo("http://e.example/%C3%A9%20b?x=1&y=%20#f");
    assertThat(name.toTdb().toDuri()).isEqualTo(name);
    assertThat(name.toTdb().toUrn().isEquivalentTo(name.toUrn())).isFalse();
  }

  @Test
  void mintingRefusesWhatCannotBeNamed() {
    assertThatThrownBy(() -> Duri.of("e.example/a", Year.of(2001)))
        .hasMessageContaining("must be absolute");
    assertThatThrownBy(() -> Duri.of(PAGE, Year.of(10_000))).hasMessageContaining("0000 to 9999");
    assertThatThrownBy(() -> Duri.of(PAGE, Instant.MAX))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(Uris.normalize("/a")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2001,2001-01-01T00:00:00Z,2001-12-31T23:59:59.999999999Z",
    "2004-02,2004-02-01T00:00:00Z,2004-02-29T23:59:59.999999999Z",
    "2001-08-14T12Z,2001-08-14T12:00:00Z,2001-08-14T12:59:59.999999999Z",
    "2001-08-14T12:30:05.25Z,2001-08-14T12:30:05.25Z,2001-08-14T12:30:05.259999999Z"
  })
  void aNameInTheSchemeStandsForTheEndOfItsPeriod(String stamp, Instant start, Instant end) {
    Duri name = Tdb.parse("tdb:" + stamp + ":" + PAGE).toDuri();
    assertThat(name).hasToString("duri:" + stamp + ":" + PAGE);
    assertThat(name.uri()).isEqualTo(PAGE);
    assertThat(name.periodStart()).hasValue(start);
    assertThat(name.instant()).isEqualTo(end);
  }

  @Test
  void aPwidNamesOneCaptureInUtc() {
    Pwid name =
        Pwid.parse("urn:pwid:archive.example:2016-01-22T10:08:23Z:page:http://e.example%3Fa=%2520");
    assertThat(name.archive()).isEqualTo("archive.example");
    assertThat(name.precision()).isEqualTo("page");
    assertThat(name.instant()).isEqualTo("2016-01-22T10:08:23Z");
    assertThat(name.lastInstant()).isEqualTo("2016-01-22T10:08:23.999999999Z");
    assertThat(name.uri()).isEqualTo("http://e.example/?a=%20");
    assertThat(name.toDuri().date()).isEqualTo("20160122100859");
  }

  @Test
  void onlyAFlawBeyondRepairStopsANameFromBeingDated() {
    assertThat(DatedName.parse("<urn:tdb:2001:http://e.example/~a#b>").uri())
        .isEqualTo(PAGE + "~a#b");
    assertThat(DatedName.from(Urn.parse("urn:duri:200113:" + PAGE))).isEmpty();
    assertThatThrownBy(() -> DatedName.parse(" urn:duri:200113:" + PAGE))
        .hasMessageContainingAll("no month 13", "character 15");
    assertThatThrownBy(() -> DatedName.parse("urn:example:a"))
        .hasMessageContaining("only duri, tdb and pwid");
    assertThatThrownBy(() -> Duri.parse("urn:tdb:2001:" + PAGE))
        .hasMessageContaining("tdb, not duri");
  }

  @Test
  void onlyAPastedUrlHasAnUndecodedReading() {
    assertThat(Duri.parse("urn:duri:2021:http://moss.example/a%2Fb").undecodedUri())
        .contains("http://moss.example/a%2Fb");
    assertThat(Duri.of("http://moss.example/a?b=c%2F", Year.of(2021)).undecodedUri()).isEmpty();
  }
}
