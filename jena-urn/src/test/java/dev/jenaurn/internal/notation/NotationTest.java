package dev.jenaurn.internal.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  @Test
  void timestampsMayBeShortOrLongButMustExist() {
    assertThat(Timestamps.parse("201402")).contains(Instant.parse("2014-02-01T00:00:00Z"));
    assertThat(Timestamps.parse("20140203040506789"))
        .contains(Instant.parse("2014-02-03T04:05:06Z"));
    assertThat(List.of("20140", "20140230", "+2014", ""))
        .allMatch(text -> Timestamps.parse(text).isEmpty());
    assertThat(Timestamps.format(Instant.MIN)).isEqualTo("00000101000000");
  }

  @ParameterizedTest
  @CsvSource({
    "10m, PT10M",
    "90, PT1M30S",
    "0.25, PT0.25S",
    "1.5 H, PT1H30M",
    "500ms, PT0.5S",
    "2y, PT17532H",
    "P365D, PT8760H"
  })
  void aLengthOfTimeHasAUnitOrCountsSeconds(String text, Duration time) {
    assertThat(Amounts.duration(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "10m, 10485760",
    "4096, 4096",
    "1.5 KiB, 1536",
    "2GB, 2147483648",
    "9223372036854775807, 9223372036854775807"
  })
  void aSizeCountsInPowersOf1024(String text, long bytes) {
    assertThat(Amounts.size(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "10x", "-PT1S", "P1Y", "0.0001", "9999999999999999999"})
  void whatIsNoAmountIsRefusedByItsText(String text) {
    assertThatThrownBy(() -> Amounts.duration(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("'" + text + "' is not");
    assertThatThrownBy(() -> Amounts.size(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("'" + text + "' is not");
  }
}
