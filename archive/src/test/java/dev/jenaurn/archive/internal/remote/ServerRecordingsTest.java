package dev.jenaurn.archive.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clients against replies that pywb, OutbackCDX and MemGator gave. */
class ServerRecordingsTest extends ResolverFixture {
  private static final String EXAMPLE = "http://example.com/";
  private static final Duri IN_2015 = Duri.parse("urn:duri:2015:" + EXAMPLE);
  private static final Duri NOTHING = Duri.parse("urn:duri:2015:http://nothing.example/");
  private static final String CHOSEN = "2014-02-16T01:29:08Z";

  /** A listing answers any query for its URL, as the recorded queries are not quite ours. */
  private Loopback replaying(String mementos, String... names) throws IOException {
    List<Recording> recordings = new ArrayList<>();
    for (String name : names) {
      recordings.add(Recording.ofServer(name));
    }
    return server(
        exchange -> {
          String asked = Loopback.target(exchange).replace("%3A", ":").replace("%2F", "/");
          String base = "http://127.0.0.1:" + exchange.getLocalAddress().getPort();
          for (Recording recording : recordings) {
            if (recording.target().replaceFirst("&.*", "").equals(asked.replaceFirst("&.*", ""))) {
              recording.send(exchange, base, mementos == null ? base : mementos);
              return;
            }
          }
          Loopback.reply(exchange, 404, "");
        });
  }

  @Test
  void pywbsTimeGateChoosesALaterMementoAndIsNotBelieved() throws IOException {
    Loopback pywb = replaying(null, "pywb-timegate-200", "pywb-timemap", "pywb-memento");
    Resolver resolver = resolver("memento:" + pywb.base() + "/demo/id_/");

    Found found = found(resolver, IN_2015);
    assertThat(found.capture().time()).isEqualTo(CHOSEN);
    assertThat(found.match()).isEqualTo(Match.BEFORE);
    assertThat(found.location()).contains(pywb.base() + "/demo/20140216012908/" + EXAMPLE);
    assertThat(text(found)).hasSize(1270).contains("Example Domain");
    assertThat(pywb.requests().get(0).headers().getFirst("Accept-Datetime"))
        .isEqualTo("Wed, 31 Dec 2014 23:59:25 GMT");
    assertThat(resolver.history(EXAMPLE).captures()).hasSize(5);
  }

  @Test
  void pywbsEmptyTimeMapMeansNotArchived() throws IOException {
    Recording empty = Recording.ofServer("pywb-timemap-empty");
    Loopback pywb =
        server(
            exchange -> {
              if (Loopback.target(exchange).equals(empty.target())) {
                empty.send(exchange);
              } else {
                Loopback.reply(exchange, 404, "", "Link: <" + empty.target() + ">; rel=timemap");
              }
            });
    notArchived(resolver("memento:" + pywb.base() + "/demo/"), NOTHING);
    assertThat(pywb.requests()).extracting(Loopback.Request::target).contains(empty.target());
  }

  @Test
  void readsPywbsIndex() throws IOException {
    Loopback pywb = replaying(null, "pywb-cdx-before", "pywb-cdx-empty", "pywb-memento");
    Resolver resolver = resolver("pywb:" + pywb.base() + "/demo");

    Found found = found(resolver, IN_2015);
    assertThat(found.capture().time()).isEqualTo(CHOSEN);
    assertThat(found.capture().digest()).contains("sha1:B2LTWWPUOYAH7UIPQ7ZUPQ4VMBSVC36A");
    assertThat(text(found)).contains("Example Domain");
    Capture revisit = resolver.history(EXAMPLE).captures().get(1);
    assertThat(revisit.status()).isEmpty();
    assertThat(revisit.mediaType()).isEmpty();
    notArchived(resolver, NOTHING);
    failed(resolver("pywb:" + pywb.base() + "/no-such-collection"), IN_2015);
  }

  @Test
  void pywbsArchivedRedirectIsRelativeToTheOriginal() throws IOException {
    String url = "http://www.iana.org/about/performance/ietf-statistics";
    Recording redirect = Recording.ofServer("pywb-archived-redirect");
    Loopback pywb =
        server(
            exchange -> {
              if (Loopback.target(exchange).equals(redirect.target())) {
                redirect.send(exchange);
              } else {
                Loopback.reply(exchange, 200, "key 20140126200804 " + url + " text/html 302 - 1");
              }
            });
    try (Content content =
        resolver("pywb:" + pywb.base() + "/demo").history(url).captures().get(0).open()) {
      assertThat(content.status()).isEqualTo(302);
      assertThat(content.redirect()).contains("http://www.iana.org/performance/ietf-statistics");
    }
  }

  @Test
  void memGatorsCapturesAreLocationsUntilTheirHostIsAllowed() throws IOException {
    Loopback pywb = replaying(null, "pywb-memento");
    Loopback memGator = replaying(pywb.base(), "memgator-timegate", "memgator-timemap");
    String spec = "memento:" + memGator.base() + "/timegate/";

    Found located = found(resolver(spec), IN_2015);
    assertThat(located.location()).contains(pywb.base() + "/demo/20140216012908/" + EXAMPLE);
    assertThat(located.capture().isReadable()).isFalse();
    assertThatThrownBy(located::open)
        .isInstanceOfSatisfying(
            ArchiveException.class, e -> assertThat(e.reason()).isEqualTo(Reason.BLOCKED));
    assertThat(pywb.requests()).isEmpty();
    assertThat(memGator.requests()).hasSize(2);

    Resolver allowed = resolver(options().withAllowedHosts(List.of(pywb.authority())), spec);
    assertThat(text(allowed, IN_2015)).contains("Example Domain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"outbackcdx-before", "outbackcdx-before-json"})
  void readsTheRecordsThatOutbackCdxPointsAt(String listing) throws IOException {
    Loopback outback = replaying(null, listing, "outbackcdx-empty");
    Resolver resolver =
        resolver("outbackcdx:" + outback.base() + "/demo," + Checkout.shared("data/pywb"));

    Found found = found(resolver, IN_2015);
    assertThat(found.capture().time()).isEqualTo(CHOSEN);
    assertThat(found.location()).isEmpty();
    Found revisit = found(resolver, Duri.parse("urn:duri:201402:" + EXAMPLE));
    assertThat(revisit.capture().time()).isEqualTo("2014-01-27T17:12:51Z");
    assertThat(revisit.isBracketed()).isTrue();
    assertThat(text(revisit)).hasSize(1270).isEqualTo(text(found));
    notArchived(resolver, NOTHING);
  }
}
