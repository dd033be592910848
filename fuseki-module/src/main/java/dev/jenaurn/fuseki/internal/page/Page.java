package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.fuseki.internal.dataset.CallerView;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.KnownUrl;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Tdb;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.eclipse.jetty.util.MultiMap;
import org.eclipse.jetty.util.UrlEncoded;

/** The page: a form, and what is known of the name or URL that was put in it. */
public final class Page {
  private final Backend backend;
  private final Namespaces namespaces;

  /** The page of one server. */
  public Page(Backend backend) {
    this.backend = backend;
    this.namespaces = backend.settings().namespaces();
  }

  /**
   * Answers the form, which has a name or URL in {@code q} and may have a {@code date}. A date in
   * {@code since} asks what changed.
   */
  public void answer(Exchange exchange) throws IOException {
    PageModel model = new PageModel(exchange);
    try {
      String query = exchange.operand();
      MultiMap<String> form = form(query);
      String text = form.containsKey("q") || form.containsKey("date") ? first(form, "q") : query;
      String date = first(form, "date");
      model.fields().and("q", text).and("date", date);
      if (text.isEmpty()) {
        welcome(model);
      } else {
        inquire(model, text, date, first(form, "since"));
      }
    } catch (Refusal refusal) {
      model.refuse(refusal);
    }
    model.send();
  }

  /** Answers N2C. */
  public void describe(Exchange exchange, Urn name) throws IOException {
    PageModel model = new PageModel(exchange);
    model.fields().and("q", name);
    try {
      if (!showName(model, name, "")) {
        model.takeStatusOf(HttpOutcomes.unknown(name, backend.view(exchange)));
      }
    } catch (Refusal refusal) {
      model.refuse(refusal);
    }
    model.send();
  }

  /** Answers L2C. */
  public void describe(Exchange exchange, String url) throws IOException {
    PageModel model = new PageModel(exchange);
    model.fields().and("q", url);
    try {
      showUrl(model, url);
    } catch (Refusal refusal) {
      model.refuse(refusal);
    }
    model.send();
  }

  private void welcome(PageModel model) {
    List<Fields> examples =
        backend.settings().examples().stream()
            .map(text -> model.link(text).and("kind", NameParts.kindOf(text, namespaces)))
            .toList();
    model
        .fields()
        .and("title", "URN resolver")
        .and(
            "welcome",
            Fields.of("examples", examples)
                .and("hasExamples", !examples.isEmpty())
                .and("noArchives", !backend.hasArchives()));
  }

  /**
   * Shows what was typed. With a date, a URL becomes a duri and a dated name takes the new date.
   */
  private void inquire(PageModel model, String text, String date, String since)
      throws IOException, Refusal {
    Optional<Urn> name = namespaces.tryParse(text);
    if (name.isEmpty() && date.isEmpty()) {
      name = namespaces.fromUrl(text);
    }
    if (name.isEmpty() && text.matches("(?is)<?(urn|duri|tdb)(:|%3A).*")) {
      name = Optional.of(Operands.name(text, namespaces));
    }
    if (name.isPresent()) {
      Optional<DatedName> dated = DatedName.from(name.get());
      if (dated.isPresent() && !date.isEmpty()) {
        DatedName moved = mint(dated.get().uri(), date);
        showMinted(model, dated.get() instanceof Tdb ? moved.toTdb() : moved, since);
      } else {
        showName(model, name.get(), since);
      }
    } else if (date.isEmpty() && since.isEmpty()) {
      showUrl(model, url(text));
    } else {
      showMinted(model, mint(url(text), date.isEmpty() ? "now" : date), since);
    }
  }

  /**
   * Shows a new name, and clears the form's date so that it is not applied to the next name that is
   * pasted in.
   */
  private void showMinted(PageModel model, DatedName name, String since)
      throws IOException, Refusal {
    model.fields().and("q", name).and("date", "");
    showName(model, name.toUrn(), since);
  }

  /** Says whether anything is known of the name beyond its own parts. */
  private boolean showName(PageModel model, Urn name, String since) throws IOException, Refusal {
    model.fields().and("title", name.normalize()).and("name", NameParts.of(name));
    Optional<DatedName> dated = Operands.dated(name);
    CallerView view = backend.view(model.exchange());
    Graph said = backend.read(view, datasets -> datasets.description(name));
    model.fields().and("stored", Statements.of(said, name.key(), model));
    if (dated.isPresent()) {
      new DatedSections(backend, model, dated.get())
          .fill(since.isEmpty() ? Optional.empty() : Optional.of(mint(dated.get().uri(), since)));
      return true;
    }
    List<String> stored = backend.read(view, datasets -> datasets.locations(name));
    List<String> locations = stored.isEmpty() ? backend.usualUrl(name).stream().toList() : stored;
    model
        .fields()
        .and(
            "places",
            Fields.of("locations", locations.stream().map(model::outward).toList())
                .and("isStored", !stored.isEmpty())
                .and("isUsual", stored.isEmpty() && !locations.isEmpty())
                .and("isUnknown", locations.isEmpty()))
        .and("snippets", Snippets.of(name, said, locations))
        .and("formats", said.isEmpty() ? null : model.formats("N2C", name.key()));
    return !said.isEmpty();
  }

  private void showUrl(PageModel model, String url) throws IOException, Refusal {
    KnownUrl known = KnownUrl.withNewest(url, backend, model.exchange());
    List<Fields> names = known.names().stream().map(name -> model.link(name.toString())).toList();
    model
        .fields()
        .and("title", known.url())
        .and(
            "url",
            Fields.of("text", known.url()).and("names", names).and("hasNames", !names.isEmpty()));
    if (known.isEmpty()) {
      throw known.refusal();
    }
    model.warn(known.failures());
    model
        .fields()
        .and(
            "history",
            Timeline.of(known.url(), known.entries(), known.hasEarlier(), null, null, model))
        .and("snippets", known.entries().isEmpty() ? null : Snippets.of(known.url()))
        .and("formats", model.formats("L2C", known.url()));
  }

  private static DatedName mint(String url, String date) throws Refusal {
    try {
      return HumanDates.duri(url, HumanDates.read(date, Instant.now()));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "Unreadable date", String.valueOf(e.getMessage()));
    }
  }

  /** People leave out the scheme, and a capture counts under both http and https. */
  private static String url(String text) throws Refusal {
    boolean bareHost = text.matches("(?s)[\\p{L}0-9-]+(\\.[\\p{L}0-9-]+)+(:[0-9]+)?([/?#].*)?");
    return Operands.url(bareHost ? "https://" + text : text);
  }

  private static MultiMap<String> form(String query) throws Refusal {
    MultiMap<String> form = new MultiMap<>();
    try {
      UrlEncoded.decodeUtf8To(query, 0, query.length(), form);
    } catch (RuntimeException e) {
      throw new Refusal(400, "Unreadable form", "The address has a % that starts no UTF-8 escape.");
    }
    return form;
  }

  private static String first(MultiMap<String> form, String field) {
    return form.getOrDefault(field, List.of("")).get(0).strip();
  }
}
