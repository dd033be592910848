package dev.jenaurn.links.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.testing.Loopback;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    "192.0.2.1, 100.64.0.1, false",
    "192.0.2.1, 100.127.255.255, false",
    "192.0.2.1, 100.128.0.1, true",
    "10.1.2.3, fe80::1, false",
    "10.1.2.3, 192.168.0.9, true",
    "127.0.0.1, ::1, true",
  })
  void aRedirectMayNotEnterAPrivateNetwork(String from, String to, boolean allowed) {
    assertThat(Network.of(from).mayLeadTo(Network.of(to))).isEqualTo(allowed);
  }

  /** The site stands for a host whose name gave a public address at first. */
  @Test
  void theAddressThatIsReallyConnectedToCounts(@TempDir Path folder) throws Exception {
    Site judgedPublic = new Site("192.0.2.1", Duration.ZERO);
    PageFetch fetch =
        new PageFetch(url -> judgedPublic, ArchiveOptions.defaults(), uri -> Map.of(), folder);
    try (Loopback inside = Loopback.serve(exchange -> Loopback.reply(exchange, 200, "private"));
        Visit visit = fetch.follow(inside.base() + "/", judgedPublic.ticket())) {
      assertThat(visit.fault().message()).contains("private network");
      assertThat(inside.requests()).isEmpty();
    }
  }
}
