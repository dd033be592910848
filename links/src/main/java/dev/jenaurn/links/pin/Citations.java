package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.date.TypedDates;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;
import org.jspecify.annotations.Nullable;

/** Collects the links in RDF and the dates of their subjects, which may come in any order. */
final class Citations extends StreamRDFBase {
  final Links links;
  private final @Nullable String dateProperty;
  private final Map<Quad, String> found = new LinkedHashMap<>();
  private final Map<Node, Set<String>> dates = new HashMap<>();
  private final Set<Quad> pins = new HashSet<>();

  Citations(PinOptions options) {
    links = new Links(options.properties, options.hosts);
    dateProperty = options.dateProperties.stream().findFirst().orElse(null);
  }

  /** The statement with one spelling for the default graph, as parsers differ in that. */
  static Quad statement(Quad quad) {
    return quad.isTriple() || quad.isDefaultGraph() ? statement(quad.asTriple()) : quad;
  }

  static Quad statement(Triple triple) {
    return Quad.create(Quad.defaultGraphIRI, triple);
  }

  @Override
  public void prefix(String prefix, String iri) {
    links.addPrefix(prefix, iri);
  }

  @Override
  public void triple(Triple triple) {
    quad(statement(triple));
  }

  @Override
  public void quad(Quad quad) {
    Node predicate = quad.getPredicate();
    Node object = quad.getObject();
    links.linkIn(quad.asTriple()).ifPresent(link -> found.put(statement(quad), link));
    if (dateProperty != null && object.isLiteral() && links.is(predicate, dateProperty)) {
      dates
          .computeIfAbsent(quad.getSubject(), subject -> new HashSet<>(2))
          .add(object.getLiteralLexicalForm());
    } else if (predicate.equals(URN.pinned.asNode())
        || (predicate.equals(DCTerms.references.asNode()) && !found.containsKey(statement(quad)))) {
      pins.add(statement(quad));
    }
  }

  /** The statements of the kinds that {@code pin} adds, from an earlier run. */
  Set<Quad> pins() {
    return pins;
  }

  /**
   * The dated name for each statement with a link. A link into a web archive has its own date.
   *
   * @param fallback the date for a subject that has none
   * @param undated hears why a link gets no name
   */
  Map<Quad, Duri> names(@Nullable Temporal fallback, Instant now, Consumer<String> undated) {
    Map<Quad, Duri> names = new LinkedHashMap<>();
    found.forEach(
        (statement, link) -> {
          try {
            Duri name =
                Urn.fromUrl(link)
                    .flatMap(DatedName::from)
                    .map(DatedName::toDuri)
                    .orElseGet(() -> earliest(link, statement.getSubject(), fallback, now));
            names.put(statement, name);
          } catch (IllegalArgumentException e) {
            Node subject = statement.getSubject();
            String who = subject.isBlank() ? "a blank node" : NodeFmtLib.strNT(subject);
            undated.accept(Words.brief(link) + " of " + who + ": " + e.getMessage());
          }
        });
    return names;
  }

  private Duri earliest(String link, Node subject, @Nullable Temporal fallback, Instant now) {
    Duri earliest = null;
    for (String date : dates.getOrDefault(subject, Set.of())) {
      Duri name = TypedDates.duri(link, TypedDates.read(date, now));
      earliest = earliest == null || name.instant().isBefore(earliest.instant()) ? name : earliest;
    }
    if (earliest != null) {
      return earliest;
    } else if (fallback != null) {
      return TypedDates.duri(link, fallback);
    }
    throw new IllegalArgumentException("it has no " + dateProperty);
  }
}
