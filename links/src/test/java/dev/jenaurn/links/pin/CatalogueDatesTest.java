package dev.jenaurn.links.pin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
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
          Spring 2012           | 2012
          2012-00-00            | 2012
          +2012-00-00T00:00:00Z | 2012
          2012/05/00            | 2012-05
          2012 May-Jun          | 2012-05
          März 2012             | 2012-03
          2012 May 6            | 2012-05-06
          6 de mayo de 2012     | 2012-05-06
          2012-05-06/2012-06-01 | 2012-05-06
          +2012-05-06T00:00:00Z | 2012-05-06
          2012-05-06 07:08:09   | 2012-05-06T07:08:09Z
          """)
  void readsWhatCataloguesWrite(String text, String date) {
    assertThat(CatalogueDates.read(text, NOW).orElseThrow()).hasToString(date);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "n.d.", "[s.a.]", "today"})
  void aTextWithoutDigitsIsNoDate(String text) {
    assertThat(CatalogueDates.read(text, NOW)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/04/2012",
        "2012-13-45",
        "2012-02-30T10:00:00Z",
        "2012 or 2013",
        "201-?",
        "vol. 12"
      })
  void whatIsNotOneDateIsRefused(String text) {
    assertThatThrownBy(() -> CatalogueDates.read(text, NOW)).hasMessageContaining(text);
  }
}
