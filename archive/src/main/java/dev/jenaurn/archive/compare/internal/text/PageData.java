package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.rdf.internal.DocumentParser;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.internal.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.jsoup.nodes.Document;

/**
 * The licence, version, identifiers and files in a page's JSON-LD, RDFa, microdata and meta tags.
 *
 * @param values by their kind, in a form that a site's new software does not change
 */
record PageData(Map<String, Set<String>> values, boolean isPresent) {
  private static final Map<String, String> KINDS =
      Map.of(
          "license", "licence",
          "version", "version",
          "softwareVersion", "version",
          "identifier", "identifier",
          "contentUrl", "file",
          "downloadUrl", "file",
          "downloadURL", "file",
          "hasFormat", "file");

  /** These are not what the page is about. */
  private static final Pattern OTHER_THINGS =
      Pattern.compile(
          "Person|\\w*Organization|Place|Image\\w*|Video\\w*|WebSite|DataCatalog|Comment");

  static PageData of(Payload payload, Document page) {
    Map<String, Set<String>> values = new TreeMap<>();
    if (page.selectFirst(
            "script[type*=ld+json], [itemscope], [typeof], [rel~=license], meta[name~=(?i)^(dc|citation)]")
        == null) {
      return new PageData(values, false);
    }
    Graph graph;
    try {
      graph = DocumentParser.parse(payload, url -> Optional.empty()).graph();
    } catch (RdfFileException unreadable) {
      return new PageData(values, false);
    }
    graph
        .find()
        .forEach(
            triple -> {
              String kind = KINDS.get(triple.getPredicate().getLocalName());
              if (kind != null && !isOtherThing(graph, triple.getSubject())) {
                textsOf(graph, triple.getObject())
                    .map(text -> plain(kind, text))
                    .filter(text -> !text.isEmpty())
                    .forEach(
                        text -> values.computeIfAbsent(kind, unused -> new TreeSet<>()).add(text));
              }
            });
    return new PageData(values, !values.isEmpty());
  }

  private static boolean isOtherThing(Graph graph, Node subject) {
    return graph.stream(subject, RDF.Nodes.type, Node.ANY)
        .anyMatch(
            type ->
                type.getObject().isURI()
                    && OTHER_THINGS.matcher(type.getObject().getLocalName()).matches());
  }

  /** A value may be a node of its own, with an address or else a text. */
  private static Stream<String> textsOf(Graph graph, Node value) {
    if (!value.isBlank()) {
      return Terms.text(value).stream();
    }
    return Stream.of("url", "value", "text", "name")
        .flatMap(
            part ->
                graph.stream(value, Node.ANY, Node.ANY)
                    .filter(triple -> triple.getPredicate().getLocalName().equals(part))
                    .flatMap(triple -> Terms.text(triple.getObject()).stream())
                    .sorted())
        .limit(1);
  }

  private static String plain(String kind, String value) {
    String text = value.strip().toLowerCase(Locale.ROOT);
    if (kind.equals("file")) {
      return Paragraphs.fileName(text).orElse(text.replaceAll("[?#].*|.*/(?=.)", ""));
    }
    return text.replaceAll(
        "^(?:https?://(?:www\\.|dx\\.)?)?(?:doi\\.org/|doi:)?|(?:/legalcode|/deed\\.\\w+|\\.html)?/?$",
        "");
  }

  /**
   * The lines to compare. Sites come to embed more, so a kind that only the later page has, or a
   * further identifier, is no change. Nor is it one if the later page embeds nothing.
   */
  List<String> linesAgainst(PageData other, boolean isEarlier) {
    PageData earlier = isEarlier ? this : other;
    PageData later = isEarlier ? other : this;
    List<String> lines = new ArrayList<>();
    earlier.values.forEach(
        (kind, old) -> {
          Set<String> now = later.values.getOrDefault(kind, Set.of());
          boolean isKept = kind.equals("file") ? now.equals(old) : now.containsAll(old);
          if (later.isPresent && !isKept) {
            (isEarlier ? old : now).forEach(value -> lines.add("Embedded " + kind + ": " + value));
          }
        });
    return lines;
  }
}
