package dev.jenaurn.internal.term;

import dev.jenaurn.vocab.URN;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The properties whose objects are templates, patterns or prefixes of names, and so no names. */
final class TemplateProperties {
  /** Their local names, by namespace. */
  private static final Map<String, String> BY_NAMESPACE =
      Map.ofEntries(
          Map.entry("http://www.w3.org/ns/r2rml#", "template column inverseExpression"),
          Map.entry("http://semweb.mmlab.be/ns/rml#", "template reference iterator"),
          Map.entry(
              "http://w3id.org/rml/", "template reference iterator inverseExpression baseIRI"),
          Map.entry("http://www.w3.org/ns/shacl#", "pattern namespace prefix"),
          Map.entry("http://www.w3.org/ns/shex#", "pattern stem"),
          Map.entry("http://rdfs.org/ns/void#", "uriSpace uriRegexPattern uriPattern"),
          Map.entry(
              "http://purl.org/vocab/vann/", "preferredNamespaceUri preferredNamespacePrefix"),
          Map.entry("http://www.w3.org/2001/XMLSchema#", "pattern"),
          Map.entry("http://www.w3.org/ns/csvw#", "aboutUrl propertyUrl valueUrl format"),
          Map.entry("http://www.w3.org/ns/hydra/core#", "template"),
          Map.entry("http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#", "uriPattern pattern"),
          Map.entry(URN.NS, "pattern urlTemplate"));

  private static final Set<String> IRIS =
      BY_NAMESPACE.entrySet().stream()
          .flatMap(each -> Stream.of(each.getValue().split(" ")).map(each.getKey()::concat))
          .collect(Collectors.toCollection(HashSet::new));

  private TemplateProperties() {}

  static boolean contains(@Nullable Node property) {
    return property != null && property.isURI() && IRIS.contains(property.getURI());
  }
}
