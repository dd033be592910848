package dev.jenaurn.links.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
  /** The addresses are only classed, never connected to. */
  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, 198.51.100.1, true",
    "192.0.2.1, 127.0.0.1, false",
    "192.0.2.1, 0.0.0.0, false",
    "192.0.2.1, 10.1.2.3, false",
    "192.0.2.1, fd00::1, false",
    "10.1.2.3, fe80::1, false",
    "10.1.2.3, 192.168.0.9, true",
    "127.0.0.1, ::1, true",
  })
  void aRedirectMayNotEnterAPrivateNetwork(String from, String to, boolean allowed) {
    assertThat(Network.of(from).mayLeadTo(Network.of(to))).isEqualTo(allowed);
  }
}
