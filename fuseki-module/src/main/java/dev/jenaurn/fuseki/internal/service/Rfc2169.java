package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.page.Page;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.fuseki.internal.source.Sources;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands a request for a service to the class for its kind of name. */
final class Rfc2169 {
  private final Sources sources;
  private final Page page;
  private final DatedServices dated;
  private final StoredServices stored;
  private final UrlServices urls;

  Rfc2169(Sources sources, Page page) {
    this.sources = sources;
    this.page = page;
    dated = new DatedServices(sources);
    stored = new StoredServices(sources);
    urls = new UrlServices(sources);
  }

  void answer(Exchange exchange, Service service) throws IOException, Refusal {
    if (service.takesUrl()) {
      answerForUrl(exchange, service, Operands.url(exchange.operand()));
      return;
    }
    Urn name = Operands.name(exchange.operand(), sources.config().namespaces());
    if (service == Service.N2C
        && exchange.choose(RdfReplies.DESCRIPTION_TYPES).equals(Exchange.HTML)) {
      page.describe(exchange, name);
      return;
    }
    Optional<DatedName> datedName = Operands.dated(name);
    if (service == Service.N2NS || service == Service.N2N) {
      names(exchange, name, datedName, service == Service.N2N);
    } else if (datedName.isPresent()) {
      answerForDated(exchange, service, datedName.get());
    } else {
      answerForStored(exchange, service, name);
    }
  }

  private void answerForDated(Exchange exchange, Service service, DatedName name)
      throws IOException, Refusal {
    switch (service) {
      case N2L -> dated.location(exchange, name);
      case N2LS -> dated.locations(exchange, name);
      case N2R, N2RS -> dated.resource(exchange, name);
      default -> dated.description(exchange, name, exchange.choose(RdfReplies.DESCRIPTION_TYPES));
    }
  }

  private void answerForStored(Exchange exchange, Service service, Urn name)
      throws IOException, Refusal {
    switch (service) {
      case N2L -> stored.location(exchange, name, "N2L");
      case N2LS -> stored.locations(exchange, name);
      case N2R, N2RS -> stored.location(exchange, name, "N2R");
      default -> stored.description(exchange, name, exchange.choose(RdfReplies.DESCRIPTION_TYPES));
    }
  }

  private void answerForUrl(Exchange exchange, Service service, String url)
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
      names.addAll(sources.read(sources.view(exchange), datasets -> datasets.otherNames(name)));
    }
    new UriList("Names for", name.key(), names, "").send(exchange, Freshness.PRIVATE);
  }
}
