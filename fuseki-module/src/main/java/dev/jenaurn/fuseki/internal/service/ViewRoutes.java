package dev.jenaurn.fuseki.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.page.Requisite;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Forwarding;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Problems;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.page.ArchivedParts;
import dev.jenaurn.fuseki.internal.page.Medium;
import dev.jenaurn.fuseki.internal.page.Page;
import dev.jenaurn.fuseki.internal.page.PartAddress;
import dev.jenaurn.fuseki.internal.page.ViewBar;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The routes that show a capture to a person: the bar, the document below it, and its requisites.
 */
record ViewRoutes(Backend backend, Page page) {
  /** A policy cannot name an IPv6 address, or hold just any character. */
  private static final Pattern FITS_A_POLICY =
      Pattern.compile("https?://[A-Za-z0-9.-]+(?::[0-9]+)?/[\\w./~%-]*");

  /**
   * Its origin stays ours, which is safe without scripts, so that its parts load with the reader's
   * login.
   */
  private static final String SANDBOX =
      "sandbox allow-same-origin allow-top-navigation-by-user-activation";

  /**
   * {@code view}. Where there is nothing to show, the name's page says why and offers other dates.
   */
  void view(Exchange exchange) throws IOException, Refusal {
    Urn name = Operands.name(exchange.operand(), backend.settings().namespaces());
    Optional<DatedName> dated = Operands.dated(name);
    if (dated.isPresent() && backend.resolve(dated.get()) instanceof Resolution.Found found) {
      ViewBar.send(exchange, backend, found);
    } else {
      page.describe(exchange, name);
    }
  }

  /** {@code view-page}, or without styles {@code view-plain}: what the frame of a view holds. */
  void document(Exchange exchange, boolean hasStyles) throws IOException, Refusal {
    DatedName name =
        Operands.dated(Operands.name(exchange.operand(), backend.settings().namespaces()))
            .orElseThrow(() -> new Refusal(400, "No dated name", "Only a capture can be shown."));
    Resolution.Found found = found(backend.resolve(name));
    sendDocument(exchange, found, found.capture().time(), name.instant(), hasStyles);
  }

  /** {@code view-part}: a requisite, from the capture that is nearest to its page's. */
  void part(Exchange exchange) throws IOException, Refusal {
    PartAddress address = PartAddress.parse(exchange.operand());
    Duri name =
        address
            .name()
            .orElseThrow(
                () -> new Refusal(404, "Not archived", "No name can hold this URL and date."));
    Resolution outcome = backend.archives().pass(() -> backend.nearest().resolve(name));
    Requisite.Kind kind = address.requisite().kind();
    if (kind == Requisite.Kind.FRAME && !(outcome instanceof Resolution.Found)) {
      // Our own page for a problem refuses to be framed.
      Problems.sendText(exchange, refusal(outcome));
      return;
    }
    Resolution.Found found = found(outcome);
    switch (kind) {
      case FRAME -> sendDocument(exchange, found, address.time(), address.date(), true);
      case FILE, DECORATION -> sendBytes(exchange, found, CaptureSender::send);
      case STYLE_SHEET -> {
        ArchivedParts parts = new ArchivedParts(backend.nearest(), address.time(), address.date());
        String css =
            backend.parse(() -> address.requisite().relocated(ArchivedParts.bodyOf(found), parts));
        sendText(exchange, found, "text/css", css);
      }
    }
  }

  private void sendDocument(
      Exchange exchange, Resolution.Found found, Instant time, Instant date, boolean hasStyles)
      throws IOException, Refusal {
    ArchivedParts parts = new ArchivedParts(backend.nearest(), time, date);
    switch (backend.archives().pass(() -> Medium.of(found))) {
      case PAGE ->
          sendText(
              exchange,
              found,
              Exchange.HTML,
              backend.parse(
                  () ->
                      new WebPage(ArchivedParts.bodyOf(found))
                          .inert(parts, parts::linkTo, hasStyles)));
      case TEXT ->
          sendText(
              exchange,
              found,
              Exchange.TEXT,
              backend.parse(() -> ArchivedParts.bodyOf(found).text()));
      case PDF -> sendBytes(exchange, found, CaptureSender::sendPdf);
      case IMAGE, OTHER -> sendBytes(exchange, found, CaptureSender::send);
    }
  }

  private void sendBytes(Exchange exchange, Resolution.Found found, CaptureSender.Sender sender)
      throws IOException, Refusal {
    exchange.start(200, HttpOutcomes.freshness(found));
    CaptureSender.sendUnlessUnchanged(exchange, backend.archives(), found, sender);
  }

  private static void sendText(Exchange exchange, Resolution.Found found, String type, String text)
      throws IOException {
    String parts = partSources(exchange);
    exchange
        .response()
        .setHeader(
            "Content-Security-Policy",
            SANDBOX
                + "; default-src 'none'; form-action 'none'; base-uri 'none'; frame-src "
                + parts
                + "; style-src 'unsafe-inline' data: "
                + parts
                + "; img-src data: "
                + parts
                + "; font-src data: "
                + parts);
    exchange.header("X-DNS-Prefetch-Control", "off");
    exchange.send(
        200,
        Exchange.withCharset(type),
        text.getBytes(UTF_8),
        Freshness.CURRENT.and(HttpOutcomes.freshness(found)));
  }

  /**
   * Only the route for parts, so that an address which was overlooked reaches no other of Fuseki's.
   */
  private static String partSources(Exchange exchange) {
    return Stream.of(exchange.addresses().base(), Forwarding.base(exchange.request()))
        .distinct()
        .map(base -> FITS_A_POLICY.matcher(base).matches() ? base + PartAddress.ROUTE : "'self'")
        .collect(Collectors.joining(" "));
  }

  private static Resolution.Found found(Resolution outcome) throws Refusal {
    if (outcome instanceof Resolution.Found found) {
      return found;
    }
    throw refusal(outcome);
  }

  private static Refusal refusal(Resolution outcome) {
    return HttpOutcomes.refusal(outcome)
        .orElseGet(
            () -> new Refusal(404, "Not archived", "A view shows nothing from the live web."));
  }
}
