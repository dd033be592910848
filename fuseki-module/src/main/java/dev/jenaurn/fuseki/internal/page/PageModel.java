package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Problems;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.http.Templates;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one page while it is being built. If a step fails, the page shows the error along
 * with what was added before.
 */
final class PageModel {
  private final Exchange exchange;
  private final Fields fields = Fields.of("q", "").and("date", "").and("title", "URN resolver");
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Refusal refusal;

  PageModel(Exchange exchange) {
    this.exchange = exchange;
  }

  Exchange exchange() {
    return exchange;
  }

  RouteUrls addresses() {
    return exchange.addresses();
  }

  Fields fields() {
    return fields;
  }

  /** Shows why there is no answer. */
  void refuse(Refusal why) {
    takeStatusOf(why);
    fields.and("problem", Problems.fields(why));
  }

  void takeStatusOf(Refusal why) {
    refusal = why;
  }

  /** Shows that the answer was given while archives were failing. */
  void warn(List<ArchiveException> failures) {
    failures.forEach(failure -> warnings.add(PublicMessages.failure(failure)));
  }

  /** A link to the page for a name or URL. */
  Fields link(String text) {
    return Fields.of("text", text).and("href", addresses().page(text));
  }

  /** A link to a URL itself or to a name's page; plain text where that would not be safe. */
  Fields outward(String uri) {
    Optional<String> href =
        RouteUrls.isLinkable(uri) ? Optional.of(uri) : Urn.tryParse(uri).map(addresses()::page);
    return Fields.of("text", uri).and("href", href);
  }

  /** Links to the same description in other syntaxes. */
  Fields formats(String service, String operand) {
    return Fields.of("prefix", addresses().base() + service).and("operand", operand);
  }

  void send() throws IOException {
    if (refusal != null && refusal.challenge(exchange.response())) {
      return;
    }
    fields.and("warnings", List.copyOf(warnings)).and("hasWarnings", !warnings.isEmpty());
    fields.and("cut", exchange.cut());
    String html = Templates.render("page", addresses(), fields);
    if (refusal != null) {
      Problems.send(
          exchange, refusal.with(Freshness.PRIVATE.and(refusal.freshness())), Exchange.HTML, html);
    } else {
      exchange.send(
          200, Exchange.HTML, html, warnings.isEmpty() ? Freshness.PRIVATE : Freshness.NO_STORE);
    }
  }
}
