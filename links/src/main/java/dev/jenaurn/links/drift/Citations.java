package dev.jenaurn.links.drift;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;

/** Collects the dated names in RDF, and who cites each. Statements may come in any order. */
final class Citations extends StreamRDFBase {
  /** Titles and plain links only adorn the report, so a large file need not keep them all. */
  private static final int MOST_EXTRAS = 50_000;

  private static final int MOST_CITERS = 5;
  private static final Set<String> TITLES =
      Set.of("title", "label", "prefLabel", "name", "headline");

  private final Map<Duri, Set<Node>> citers = new LinkedHashMap<>();
  private final Map<String, Node> firstToLink = new HashMap<>();
  private final Map<Node, String> titles = new HashMap<>();

  @Override
  public void quad(Quad quad) {
    triple(quad.asTriple());
  }

  @Override
  public void triple(Triple triple) {
    Node subject = triple.getSubject();
    Node object = triple.getObject();
    nameIn(subject).ifPresent(this::citersOf);
    Optional<Duri> cited = nameIn(object);
    if (cited.isPresent()) {
      Set<Node> known = citersOf(cited.get());
      if (!triple.getPredicate().equals(URN.pinned.asNode()) && known.size() < MOST_CITERS) {
        known.add(subject);
      }
    } else if (object.isLiteral()
        && titles.size() < MOST_EXTRAS
        && TITLES.contains(triple.getPredicate().getLocalName())) {
      titles.putIfAbsent(subject, Words.brief(object.getLiteralLexicalForm()));
    } else if (firstToLink.size() < MOST_EXTRAS) {
      Terms.text(object)
          .filter(text -> text.startsWith("http"))
          .ifPresent(link -> firstToLink.putIfAbsent(link, subject));
    }
  }

  private Set<Node> citersOf(Duri name) {
    return citers.computeIfAbsent(name, unused -> new LinkedHashSet<>(2));
  }

  private static Optional<Duri> nameIn(Node term) {
    return Terms.text(term).flatMap(Urn::tryParse).flatMap(DatedName::from).map(DatedName::toDuri);
  }

  /** Each name, with the titles or IRIs of the first few that cite it or its plain link. */
  Map<Duri, List<String>> citers() {
    Map<Duri, List<String>> names = new LinkedHashMap<>();
    citers.forEach(
        (name, nodes) -> {
          Stream<Node> citing =
              nodes.isEmpty() ? Stream.ofNullable(firstToLink.get(name.uri())) : nodes.stream();
          names.put(
              name,
              citing
                  .filter(node -> node.isURI() || titles.containsKey(node))
                  .map(this::describe)
                  .toList());
        });
    return names;
  }

  private String describe(Node citer) {
    String title = titles.get(citer);
    if (title == null) {
      return citer.getURI();
    }
    return citer.isURI() ? title + " <" + citer.getURI() + ">" : title;
  }
}
