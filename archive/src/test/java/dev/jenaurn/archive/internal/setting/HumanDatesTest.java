package dev.jenaurn.archive.internal.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HumanDatesTest {
  private static final Instant NOW = Instant.parse("2026-05-06T07:08:09.5Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2020                               | 2020
          2020Z                              | 2020
          2020-03                            | 2020-03
          202003                             | 2020-03
          3/2020                             | 2020-03
          March 2020                         | 2020-03
          2020-03-04                         | 2020-03-04
          ' 2020/3/4 '                       | 2020-03-04
          2020-03-04-05:00                   | 2020-03-04
          20200304                           | 2020-03-04
          4 March 2020                       | 2020-03-04
          04-MAR-2020                        | 2020-03-04
          Sept. 4th, 2020                    | 2020-09-04
          25/12/2020                         | 2020-12-25
          12/25/2020                         | 2020-12-25
          4.4.2020                           | 2020-04-04
          25.12.2020 18:30                   | 2020-12-25T18:30:00Z
          12/25/2020 6:30 PM                 | 2020-12-25T18:30:00Z
          2020-03-04T12:30                   | 2020-03-04T12:30:00Z
          2020-03-04 12:30:05                | 2020-03-04T12:30:05Z
          2020-03-04t12:30:05.25z            | 2020-03-04T12:30:05.250Z
          2020-03-04T12:30:05+01:00          | 2020-03-04T11:30:05Z
          2020-03-04 12:30:05 -0500          | 2020-03-04T17:30:05Z
          2020-03-04T24:00:00                | 2020-03-05T00:00:00Z
          20200304123005                     | 2020-03-04T12:30:05Z
          20200304T123005Z                   | 2020-03-04T12:30:05Z
          Wed, 04 Mar 2020 12:30:05 GMT      | 2020-03-04T12:30:05Z
          Sunday, 06-Nov-94 08:49:37 GMT     | 1994-11-06T08:49:37Z
          Sun Nov  6 08:49:37 1994           | 1994-11-06T08:49:37Z
          Wed Mar  4 12:30:05 UTC 2020       | 2020-03-04T12:30:05Z
          now                                | 2026-05-06T07:08:09Z
          Today                              | 2026-05-06
          """)
  void readsADateAsPeopleTypeIt(String text, String expected) {
    assertThat(HumanDates.read(text, NOW)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          03/04/2020                    | 2020-04-03 if the day comes first, or 2020-03-04
          3.4.2020 10:00                | ambiguous
          25/12/20                      | four-digit year
          2020-03-04 12:00 CST          | CST is not one time zone
          2021-02-29                    | not a leap year
          2020-13                       | 13
          2020-03-04T24:01              | ends at 24:00
          2020-03-04 13:00 pm           | no 13 pm
          Thu, 04 Mar 2020 12:30:05 GMT | 2020-03-04 is a Wednesday
          4 Marzo 2020                  | English name
          1583325005                    | write it as
          yesterday                     | write it as
          ''                            | write it as
          """)
  void refusesWhatIsNotOneDateSayingWhy(String text, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HumanDates.read(text, NOW))
        .withMessageContaining(reason);
  }

  @Test
  void readsAHundredCharactersAndNoMore() {
    String longest = "2020-03-04T12:30:05." + "0".repeat(80);
    assertThat(HumanDates.read(longest, Instant.EPOCH)).hasToString("2020-03-04T12:30:05Z");
    assertThatThrownBy(() -> HumanDates.read(longest + "0", Instant.EPOCH))
        .hasMessageContaining("at most 100");
  }
}
