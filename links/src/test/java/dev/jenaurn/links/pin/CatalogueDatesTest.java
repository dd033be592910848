package dev.jenaurn.links.pin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueDatesTest {
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [2012]                | 2012
          [ca. 2012?]           | 2012
          c2012.                | 2012
          ©2012                 | 2012
          2012-2014             | 2012
          2012-                 | 2012

          2012-00-00            | 2012
          +2012-00-00T00:00:00Z | 2012
          2012/05/00            | 2012-05
          2012 May-Jun          | 2012-05
          März 2012             | 2012-03
                    6-8 May 2012          | 2012-05-06
          2012 May 6            | 2012-05-06
          6 de mayo de 2012     | 2012-05-06
          2012-05-06/2012-06-01 | 2012-05-06
          +2012-05-06T00:00:00Z | 2012-05-06
          2012-05-06 07:08:09   | 2012-05-06T07:08:09Z
          """)
  void readsWhatCataloguesWrite(String text, String date) {
    assertThat(CatalogueDates.read(text, "", NOW).orElseThrow()).hasToString(date);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2020年11月24日                  |       | 2020-11-24
          2020년 11월                     |       | 2020-11
          1er décembre 2020               |       | 2020-12-01
          Tue Nov 24 10:00:00 CET 2020    |       | 2020-11-24
          24/11/2020, 10:00:00 AM         |       | 2020-11-24T10:00:00Z
          3.4.2020                        |       | 2020-04-03
          3/4/2020                        | fr    | 2020-04-03
          3/4/2020                        | en-US | 2020-03-04
          24 ноября 2020 г.               |       | 2020-11-24
          mar, 3 nov 2020                 | es    | 2020-11-03
          24 listopada 2020               | pl    | 2020-11-24
          24. listopada 2020.             | hr    | 2020-10-24
          """)
  void readsTheMonthsAndOrdersOfOtherLanguages(String text, String language, String date) {
    assertThat(CatalogueDates.read(text, language == null ? "" : language, NOW).orElseThrow())
        .hasToString(date);
  }

  @Test
  void aLongDateInAnyLocaleIsReadRightOrRefused() {
    int right = 0;
    int all = 0;
    for (String language : Locale.getISOLanguages()) {
      Locale locale = Locale.forLanguageTag(language);
      for (int month = 1; month <= 12; month++) {
        LocalDate day = LocalDate.of(2020, month, month % 2 == 0 ? 3 : 24);
        String text =
            day.format(DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withLocale(locale));
        all++;
        try {
          assertThat(CatalogueDates.read(text, language, NOW)).as(language + text).contains(day);
          right++;
        } catch (IllegalArgumentException refusal) {
          assertThat(refusal).hasMessageContaining("2020");
        }
      }
    }
    assertThat(right).isGreaterThan(all * 8 / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "n.d.", "[s.a.]", "today", "R/P1D"})
  void aTextWithoutDigitsIsNoDate(String text) {
    assertThat(CatalogueDates.read(text, "", NOW)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/04/2012",
        "2012-13-45",
        "2012-02-30T10:00:00Z",
        "2012 or 2013",
        "201-?",
        "Spring 2012",
        "3/4/2020, 10:00:00 AM",
        "24 listopada 2020",
        "vol. 12"
      })
  void whatIsNotOneDateIsRefused(String text) {
    assertThatThrownBy(() -> CatalogueDates.read(text, "", NOW)).hasMessageContaining(text);
  }
}
