package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.internal.format.Urc0;
import dev.jenaurn.fuseki.internal.dataset.CallerView;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.ConcurrencyLimit;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** The protocol of draft-ietf-uri-yaurn-00: {@code GET element} gives the locations of a name. */
public final class DnsProtocol {
  /** The route to which the protocol's port hands each request. Other ports do not have it. */
  public static final String ROUTE = "dns";

  /** The list that {@code urn+a} points to, under the prefix that the draft reserves. */
  private static final String ALL_ELEMENTS = "urn+a/list";

  private static final List<String> TYPES = List.of(Urc0.MEDIA_TYPE, Exchange.TEXT, Exchange.HTML);

  /** What {@code DnsConfig} says of the domains that this server resolves. */
  public record Zone(
      List<String> authorities,
      Optional<String> contact,
      List<String> parents,
      List<String> children) {}

  /** The list is held in memory and may have millions of lines, so one is made at a time. */
  private final ConcurrencyLimit listing = new ConcurrencyLimit("the list of all elements", 1);

  private final Backend backend;
  private final Zone zone;

  DnsProtocol(Backend backend, Zone zone) {
    this.backend = backend;
    this.zone = zone;
  }

  /** The draft lets a resolver answer in a form that was not asked for, so there is no 406. */
  void answer(Exchange exchange) throws IOException, Refusal {
    // A client of a proxy sends a whole URL, and most others a path.
    String element = exchange.operand().replaceFirst("^((?i)https?://[^/]*)?/", "");
    String host = exchange.request().getServerName().toLowerCase(Locale.ROOT);
    String authority = zone.authorities().contains(host) ? host : zone.authorities().get(0);
    String type = exchange.prefer(TYPES).orElse(Urc0.MEDIA_TYPE);
    switch (element) {
      case "urn+m" -> {
        String about = "This is jena-urn in Apache Jena Fuseki, resolving urn:dns:" + authority;
        String contact = zone.contact().orElse(ownUrl(exchange, "urn+m"));
        send(exchange, type, new UriList("About", authority, List.of(contact), about));
      }
      case "urn+a" -> {
        List<String> list = List.of(ownUrl(exchange, ALL_ELEMENTS));
        String about = "Every element that this resolver has a location for, one on each line.";
        send(exchange, type, new UriList("Elements of", authority, list, about));
      }
      case "urn+c" -> sendLines(exchange, zone.children());
      case "urn+p" -> sendLines(exchange, zone.parents());
      case ALL_ELEMENTS -> listing.run(() -> sendLines(exchange, elementsOf(exchange, authority)));
      default -> resolve(exchange, type, authority, element);
    }
  }

  private void resolve(Exchange exchange, String type, String authority, String element)
      throws IOException, Refusal {
    if (element.isEmpty()) {
      throw new Refusal(400, "No element", "Ask for the last part of a name: GET element HTTP/1.0");
    }
    if (element.startsWith("urn+")) {
      throw new Refusal(
          404, "Reserved", "The reserved requests are urn+m, urn+a, urn+c and urn+p.");
    }
    Urn name =
        Operands.name("urn:dns:" + authority + ":" + element, backend.settings().namespaces());
    CallerView view = backend.view(exchange);
    List<String> locations = backend.read(view, datasets -> datasets.locations(name));
    if (locations.isEmpty()) {
      throw HttpOutcomes.unknown(name, view);
    }
    List<String> urls = locations.stream().filter(url -> Urn.tryParse(url).isEmpty()).toList();
    if (urls.isEmpty()) {
      exchange.redirect(302, locations.get(0), Freshness.PRIVATE);
    } else {
      send(exchange, type, new UriList("Locations of", name.key(), urls, ""));
    }
  }

  private List<String> elementsOf(Exchange exchange, String authority) throws IOException, Refusal {
    return backend.read(
        backend.view(exchange),
        datasets -> {
          NavigableSet<String> elements = new TreeSet<>();
          datasets.eachLocatedName(
              name ->
                  DnsName.from(name)
                      .filter(dns -> dns.host().equals(authority))
                      .ifPresent(dns -> elements.add(dns.element())));
          return List.copyOf(elements);
        });
  }

  /** The HTML stands alone, since this port serves no style sheet and no page. */
  private static void send(Exchange exchange, String type, UriList list) throws IOException {
    if (type.equals(Exchange.HTML)) {
      exchange.send(200, type, list.html("dns", exchange.addresses()), Freshness.PRIVATE);
    } else {
      list.send(exchange, type, Freshness.PRIVATE);
    }
  }

  private static void sendLines(Exchange exchange, List<String> lines) throws IOException {
    exchange.send(200, Exchange.TEXT, UriList.lines(lines), Freshness.PRIVATE);
  }

  private static String ownUrl(Exchange exchange, String element) {
    return "http://%s:%d/%s"
        .formatted(exchange.request().getServerName(), exchange.request().getServerPort(), element);
  }
}
