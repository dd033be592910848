package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.page.Page;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands a request for a service to the class for its kind of name. */
final class Rfc2169Router {
  private final Backend backend;
  private final Page page;
  private final DatedServices dated;
  private final StoredServices stored;
  private final UrlServices urls;

  Rfc2169Router(Backend backend, Page page) {
    this.backend = backend;
    this.page = page;
    dated = new DatedServices(backend);
    stored = new StoredServices(backend);
    urls = new UrlServices(backend);
  }

  void answer(Exchange exchange, Rfc2169Service service) throws IOException, Refusal {
    if (service.takesUrl()) {
      answerForUrl(exchange, service, Operands.url(exchange.operand()));
      return;
    }
    Urn name = Operands.name(exchange.operand(), backend.settings().namespaces());
    if (service == Rfc2169Service.N2C
        && exchange.choose(RdfReplies.DESCRIPTION_TYPES).equals(Exchange.HTML)) {
      page.describe(exchange, name);
      return;
    }
    Optional<DatedName> datedName = Operands.dated(name);
    if (service == Rfc2169Service.N2NS || service == Rfc2169Service.N2N) {
      names(exchange, name, datedName, service == Rfc2169Service.N2N);
    } else if (datedName.isPresent()) {
      answerForDated(exchange, service, datedName.get());
    } else {
      answerForStored(exchange, service, name);
    }
  }

  private void answerForDated(Exchange exchange, Rfc2169Service service, DatedName name)
      throws IOException, Refusal {
    switch (service) {
      case N2L -> dated.location(exchange, name);
      case N2LS -> dated.locations(exchange, name);
      case N2R, N2RS -> dated.resource(exchange, name);
      default -> dated.description(exchange, name, exchange.choose(RdfReplies.DESCRIPTION_TYPES));
    }
  }

  private void answerForStored(Exchange exchange, Rfc2169Service service, Urn name)
      throws IOException, Refusal {
    switch (service) {
      case N2L -> stored.location(exchange, name, "N2L");
      case N2LS -> stored.locations(exchange, name);
      case N2R, N2RS -> stored.location(exchange, name, "N2R");
      default -> stored.description(exchange, name, exchange.choose(RdfReplies.DESCRIPTION_TYPES));
    }
  }

  private void answerForUrl(Exchange exchange, Rfc2169Service service, String url)
      throws IOException, Refusal {
    switch (service) {
      case L2NS -> urls.names(exchange, url);
      case L2LS -> urls.locations(exchange, url);
      default -> {
        String type = exchange.choose(RdfReplies.DESCRIPTION_TYPES);
        if (type.equals(Exchange.HTML)) {
          page.describe(exchange, url);
        } else {
          urls.description(exchange, url, type);
        }
      }
    }
  }

  /** N2Ns: the key, the name of its capture, then the datasets' names. I2N gives the key alone. */
  private void names(Exchange exchange, Urn name, Optional<DatedName> datedName, boolean justOne)
      throws IOException, Refusal {
    List<String> names = new ArrayList<>(List.of(name.key()));
    if (!justOne) {
      if (datedName.isPresent()) {
        dated.nameOfCapture(exchange, datedName.get()).ifPresent(names::add);
      }
      names.addAll(backend.read(backend.view(exchange), datasets -> datasets.otherNames(name)));
    }
    new UriList("Names for", name.key(), names, "").send(exchange, Freshness.PRIVATE);
  }
}
