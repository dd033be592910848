package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Problems;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.page.Page;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.internal.values.Percent;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything under {@code /uri-res/}: finds the route, and turns a refusal into an answer. */
public final class ResolverServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(ResolverServlet.class);
  private static final String METHODS = "GET, HEAD, OPTIONS";

  /** A link cannot set {@code Accept}, so a route may end in one of these, as in N2C.ttl. */
  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "ttl", "text/turtle",
          "jsonld", "application/ld+json",
          "rdf", "application/rdf+xml",
          "nt", "application/n-triples",
          "json", Exchange.JSON,
          "html", Exchange.HTML,
          "txt", Exchange.TEXT);

  private final transient Backend backend;
  private final transient @Nullable RouteUrls addresses;
  private final transient Page page;
  private final transient Rfc2169Router services;
  private final transient MementoRoutes memento;
  private final transient ViewRoutes views;
  private final transient @Nullable DnsProtocol dns;
  private final transient Predicate<HttpServletRequest> cameToDnsPort;
  private final transient ObjIntConsumer<String> counter;

  /** A servlet that tells the counter the route and status of each answer. */
  public ResolverServlet(
      Backend backend,
      Optional<DnsProtocol.Zone> dnsZone,
      Predicate<HttpServletRequest> cameToDnsPort,
      ObjIntConsumer<String> counter) {
    this.backend = backend;
    this.cameToDnsPort = cameToDnsPort;
    this.counter = counter;
    addresses = backend.settings().baseUrl().map(RouteUrls::new).orElse(null);
    page = new Page(backend);
    services = new Rfc2169Router(backend, page);
    memento = new MementoRoutes(backend);
    views = new ViewRoutes(backend, page);
    dns = dnsZone.map(zone -> new DnsProtocol(backend, zone)).orElse(null);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = request.getPathInfo();
    String route = path == null ? "" : path.substring(1);
    int dot = route.lastIndexOf('.');
    String fixedType = dot < 1 ? null : EXTENSIONS.get(route.substring(dot + 1));
    if (fixedType != null) {
      route = route.substring(0, dot);
    }
    Exchange exchange = new Exchange(request, response, addresses, fixedType);
    boolean forDns = cameToDnsPort.test(request);
    String operand = exchange.operand();
    Optional<Rfc2169Service> service =
        Rfc2169Service.of(route, () -> backend.settings().namespaces().tryParse(operand).isEmpty());
    try {
      answer(exchange, forDns, route, service);
    } catch (Refusal refusal) {
      refuse(exchange, forDns, refusal);
    } catch (ArchiveException e) {
      refuse(exchange, forDns, HttpOutcomes.refusal(List.of(e)));
    } catch (RuntimeException e) {
      LOG.error("Failed to answer {}", Percent.ascii(route + "?" + operand), e);
      refuse(exchange, forDns, new Refusal(500, "Internal error", "The resolver failed."));
    } finally {
      counter.accept(labelOf(route, service, forDns), response.getStatus());
    }
  }

  private void answer(
      Exchange exchange, boolean forDns, String route, Optional<Rfc2169Service> service)
      throws IOException, Refusal {
    String method = exchange.request().getMethod();
    if (!method.equals("GET") && !method.equals("HEAD")) {
      exchange.header("Allow", METHODS);
      if (!method.equals("OPTIONS")) {
        throw new Refusal(405, "Method not allowed", "The resolver answers " + METHODS);
      }
      exchange.start(204, Freshness.CURRENT);
    } else if (forDns && dns != null) {
      dns.answer(exchange);
    } else if (service.isPresent()) {
      services.answer(exchange, service.get());
    } else {
      answerOther(exchange, route);
    }
  }

  private void answerOther(Exchange exchange, String route) throws IOException, Refusal {
    switch (route) {
      case "" -> {
        if (exchange.request().getPathInfo() == null) {
          exchange.redirect(301, exchange.addresses().base(), Freshness.CURRENT);
        } else {
          page.answer(exchange);
        }
      }
      case "timegate" -> memento.timeGate(exchange);
      case "timemap" -> memento.timeMap(exchange);
      case "memento" -> memento.memento(exchange);
      case "view" -> views.view(exchange);
      case "view-page", "view-plain" -> views.document(exchange, route.equals("view-page"));
      case "view-part" -> views.part(exchange);
      default -> {
        if (!StaticDocuments.send(exchange, route)) {
          throw new Refusal(
              404,
              "No such service",
              "The services are N2L, N2Ls, N2R, N2Rs, N2C, N2Ns, L2Ns, L2Ls, L2C, view, timegate and"
                  + " timemap.");
        }
      }
    }
  }

  private static void refuse(Exchange exchange, boolean forDns, Refusal refusal)
      throws IOException {
    if (exchange.response().isCommitted()) {
      exchange.abort();
    } else if (refusal.challenge(exchange.response())) {
      LOG.debug("Asked the caller to log in");
    } else if (forDns) {
      Problems.sendText(exchange, refusal);
    } else {
      Problems.send(exchange, refusal);
    }
  }

  /** One of a few fixed words, so that callers cannot make metrics without end. */
  private static String labelOf(String route, Optional<Rfc2169Service> service, boolean forDns) {
    if (forDns) {
      return DnsProtocol.ROUTE;
    }
    return service
        .map(Rfc2169Service::name)
        .orElse(
            switch (route) {
              case "" -> "page";
              case "timegate",
                  "timemap",
                  "memento",
                  "view",
                  "view-page",
                  "view-plain",
                  "view-part" ->
                  route;
              default -> "other";
            });
  }
}
