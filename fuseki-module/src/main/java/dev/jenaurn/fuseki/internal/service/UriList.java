package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.internal.format.Urc0;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.http.Templates;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * An answer that is a list of URLs or names.
 *
 * @param heading what the items are, as in "Locations of"
 * @param about the name or URL that they belong to
 * @param note a remark for people; may be empty
 */
record UriList(String heading, String about, List<String> uris, String note) {
  static final String MEDIA_TYPE = "text/uri-list";

  private static final List<String> TYPES =
      List.of(MEDIA_TYPE, Urc0.MEDIA_TYPE, Exchange.HTML, Exchange.TEXT);

  UriList {
    uris = uris.stream().map(Percent::ascii).distinct().toList();
    note = note.replaceAll("\\p{Cc}", " ");
  }

  /** Answers in the form that the caller prefers. */
  void send(Exchange exchange, Freshness freshness) throws IOException, Refusal {
    send(exchange, exchange.choose(TYPES), freshness);
  }

  void send(Exchange exchange, String type, Freshness freshness) throws IOException {
    String notes = (note + " " + exchange.cut().orElse("")).strip();
    new UriList(heading, about, uris, notes).write(exchange, type, freshness);
  }

  private void write(Exchange exchange, String type, Freshness freshness) throws IOException {
    switch (type) {
      case Urc0.MEDIA_TYPE -> exchange.send(200, type, Urc0.write(parts()), freshness);
      case Exchange.HTML -> exchange.send(200, type, html("list", exchange.addresses()), freshness);
      case Exchange.TEXT -> exchange.send(200, type, lines(uris), freshness);
      default -> exchange.send(200, type, comments() + lines(uris), freshness);
    }
  }

  static String lines(List<String> lines) {
    return lines.isEmpty() ? "" : String.join("\r\n", lines) + "\r\n";
  }

  private String comments() {
    return "# " + Percent.ascii(about) + "\r\n" + (note.isEmpty() ? "" : "# " + note + "\r\n");
  }

  private List<Urc0.Part> parts() {
    return uris.stream()
        .map(uri -> new Urc0.Part(uri, uri.equals(uris.get(0)) ? note : "", ""))
        .toList();
  }

  String html(String template, RouteUrls addresses) {
    List<Fields> items =
        uris.stream().map(uri -> Fields.of("text", uri).and("href", href(uri, addresses))).toList();
    return Templates.render(
        template,
        addresses,
        Fields.of("title", heading + " " + about)
            .and("heading", heading)
            .and("about", about)
            .and("note", note)
            .and("items", items));
  }

  private static Optional<String> href(String uri, RouteUrls addresses) {
    return RouteUrls.isLinkable(uri) ? Optional.of(uri) : Urn.tryParse(uri).map(addresses::page);
  }
}
