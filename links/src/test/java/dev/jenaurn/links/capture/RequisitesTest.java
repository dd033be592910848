package dev.jenaurn.links.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.ProxySelector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcRevisit;
import org.netpreserve.jwarc.WarcTruncationReason;

/** A made-up public site, which a proxy on loopback serves, and a private one beside it. */
class RequisitesTest {
  /** An address that is set aside for documentation, and so needs no name server. */
  private static final String SITE = "http://203.0.113.1/";

  @TempDir Path folder;
  private final Loopback intranet =
      Loopback.serve(exchange -> Loopback.reply(exchange, 200, "private"));
  private final Loopback proxy = Loopback.serve(this::answer);

  private void answer(HttpExchange exchange) throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/", "/two" ->
          Loopback.reply(
              exchange,
              200,
              "<link rel=stylesheet href=old.css><img data-src=a.png><img src=lost.png><script src=s.js></script><a href=next>n</a><img src="
                  + intranet.base()
                  + "/p>",
              "Content-Type: text/html");
      case "/old.css" -> Loopback.reply(exchange, 301, "", "Location: /css/new.css");
      case "/css/new.css" ->
          Loopback.reply(
              exchange,
              200,
              MadeUpWarc.gzip(
                  "@import '../old.css'; @font-face { src: url(f.woff) }".getBytes(UTF_8)),
              "Content-Encoding: gzip");
      case "/lost.png" -> Loopback.reply(exchange, 404, "");
      default -> Loopback.reply(exchange, 200, "bytes");
    }
  }

  @AfterEach
  void stop() {
    proxy.close();
    intranet.close();
  }

  @Test
  void savesWhatPagesNeedOnceAndNothingFromAPrivateNetwork() throws IOException {
    ArchiveOptions options =
        ArchiveOptions.defaults()
            .withIndexFolder(folder.resolve("index"))
            .withProxy(ProxySelector.of(proxy.address()));
    List<CaptureOutcome> parts = new ArrayList<>();
    Capturer capturer =
        Capturer.into(folder.resolve("warcs"))
            .withOptions(options)
            .withDelay(Duration.ZERO)
            .withRequisites(parts::add);

    assertThat(capturer.capture(List.of(SITE, SITE + "two"))).hasOnlyElementsOfType(Stored.class);
    assertThat(proxy.requests())
        .extracting(request -> request.target().replace(SITE, "/"))
        .containsExactlyInAnyOrder(
            "/", "/two", "/old.css", "/css/new.css", "/a.png", "/lost.png", "/css/f.woff");
    assertThat(parts)
        .contains(
            new Refused(intranet.base() + "/p", "it is on a private network"),
            new Refused(SITE + "lost.png", "the site answered 404"));
    assertThat(intranet.requests()).isEmpty();

    parts.clear();
    capturer.capture(SITE);
    Stored font = (Stored) parts.get(parts.size() - 1);
    try (WarcReader records = new WarcReader(font.file());
        Resolver resolver = Resolver.of(List.of(folder.resolve("warcs").toString()), options)) {
      assertThat(records.records().filter(WarcRevisit.class::isInstance).map(WarcRecord::truncated))
          .hasSize(4)
          .containsOnly(WarcTruncationReason.LENGTH);
      assertThat(resolver.resolve(font.name()))
          .isInstanceOfSatisfying(
              Resolution.Found.class, found -> assertThat(found.failures()).isEmpty());
    }
  }
}
