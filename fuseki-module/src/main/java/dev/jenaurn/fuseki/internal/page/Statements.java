package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.vocab.URN;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.RDF;

/** The first statements of a graph, grouped by their subjects. */
final class Statements {
  private static final int MOST_SHOWN = 60;
  private static final int LONGEST_TEXT = 400;

  private static final Map<String, String> USUAL_PREFIXES =
      Map.of(
          "urn", URN.NS,
          "schema", "http://schema.org/",
          "sdo", "https://schema.org/",
          "foaf", "http://xmlns.com/foaf/0.1/",
          "dct", "http://purl.org/dc/terms/",
          "skos", "http://www.w3.org/2004/02/skos/core#",
          "prov", "http://www.w3.org/ns/prov#",
          "og", "http://ogp.me/ns#");

  /** Named subjects before blank ones, and a subject's type before all else. */
  private static final Comparator<Triple> ORDER =
      Comparator.comparing((Triple triple) -> !triple.getSubject().isURI())
          .thenComparing(triple -> triple.getSubject().toString())
          .thenComparing(triple -> !triple.getPredicate().equals(RDF.Nodes.type))
          .thenComparing(triple -> triple.getPredicate().toString())
          .thenComparing(triple -> triple.getObject().toString());

  private final PrefixMap prefixes = PrefixMapFactory.create(PrefixMapping.Standard);
  private final Map<Node, String> blankLabels = new HashMap<>();
  private final PageModel model;

  private Statements(Graph graph, PageModel model) {
    this.model = model;
    prefixes.putAll(USUAL_PREFIXES);
    prefixes.putAll(graph.getPrefixMapping());
  }

  /** Empty for an empty graph. What it says of the resource with this IRI comes first. */
  static Optional<Fields> of(Graph graph, String focus, PageModel model) {
    return graph.isEmpty()
        ? Optional.empty()
        : Optional.of(new Statements(graph, model).of(graph, focus));
  }

  private Fields of(Graph graph, String focus) {
    Comparator<Triple> order =
        Comparator.comparing((Triple triple) -> !triple.getSubject().hasURI(focus))
            .thenComparing(ORDER);
    Map<Node, List<Fields>> bySubject = new LinkedHashMap<>();
    for (Triple triple : graph.stream().sorted(order).limit(MOST_SHOWN).toList()) {
      bySubject
          .computeIfAbsent(triple.getSubject(), subject -> new ArrayList<>())
          .add(
              Fields.of("property", term(triple.getPredicate()))
                  .and("value", term(triple.getObject())));
    }
    List<Fields> subjects = new ArrayList<>();
    bySubject.forEach(
        (subject, rows) -> subjects.add(Fields.of("subject", term(subject)).and("rows", rows)));
    String total = Words.count(graph.size(), "statement");
    return Fields.of("subjects", subjects)
        .and(
            "count",
            graph.size() > MOST_SHOWN ? "the first " + MOST_SHOWN + " of " + total : total);
  }

  private Fields term(Node node) {
    if (node.isURI()) {
      String abbreviated = prefixes.abbreviate(node.getURI());
      return model
          .outward(node.getURI())
          .and("text", cut(abbreviated == null ? node.getURI() : abbreviated))
          .and("isText", false);
    }
    if (node.isLiteral()) {
      return Fields.of("text", cut(node.getLiteralLexicalForm()))
          .and("href", null)
          .and("isText", true)
          .and("language", node.getLiteralLanguage());
    }
    String text =
        node.isBlank()
            ? blankLabels.computeIfAbsent(node, blank -> "_:b" + (blankLabels.size() + 1))
            : NodeFmtLib.str(node, prefixes);
    return Fields.of("text", cut(text)).and("href", null).and("isText", false);
  }

  private static String cut(String text) {
    return StringUtils.abbreviate(text, "…", LONGEST_TEXT);
  }
}
