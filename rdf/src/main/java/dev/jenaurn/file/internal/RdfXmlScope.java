package dev.jenaurn.file.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.SplitIRI;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * What an element of RDF/XML inherits from those around it.
 *
 * @param base the base by which the file is read
 * @param editedBase the base as the edited text declares it
 * @param namespaces those of the edited text, by the attribute that declares each
 * @param edited the namespaces, as they were, whose declarations are changed
 */
record RdfXmlScope(
    @Nullable String base,
    @Nullable String editedBase,
    String language,
    Map<String, String> namespaces,
    Set<String> edited) {
  /** The scope inside an element, whose declarations are edited on the way. */
  RdfXmlScope enter(Attributes attributes, XmlTag tag, TextReading reading) {
    RdfXmlScope scope = this;
    for (int i = 0; i < attributes.getLength(); i++) {
      String name = attributes.getQName(i);
      if (name.startsWith("xml")) {
        scope = scope.declare(name, attributes.getValue(i), tag, reading);
      }
    }
    return scope;
  }

  private RdfXmlScope declare(String name, String value, XmlTag tag, TextReading reading) {
    if (name.equals("xml:lang")) {
      return new RdfXmlScope(
          base, editedBase, reading.languageTag(value, tag::place), namespaces, edited);
    } else if (!name.equals("xml:base") && !XmlLiteral.isDeclaration(name)) {
      return this;
    }
    String wanted = reading.edit().namespace(value, () -> tag.place(name));
    Set<String> changed = new HashSet<>(edited);
    if (!wanted.equals(value)) {
      tag.setAttribute(name, wanted);
      changed.add(value);
    }
    if (name.equals("xml:base")) {
      return new RdfXmlScope(
          RelativeIris.resolve(base, value),
          RelativeIris.resolve(editedBase, wanted),
          language,
          namespaces,
          edited);
    }
    Map<String, String> more = new HashMap<>(namespaces);
    more.put(name, wanted);
    return new RdfXmlScope(base, editedBase, language, more, changed);
  }

  /** The namespace that the edited text gives to the name of an element or an attribute. */
  String namespaceOf(String name) {
    return namespaces.getOrDefault(XmlLiteral.declarationOf(name), "");
  }

  /** A property element for a triple whose object is an IRI. */
  String propertyElement(Triple triple, Map<String, String> wished) {
    Map<String, String> declared = new TreeMap<>();
    String property = triple.getPredicate().getURI();
    int split = SplitIRI.splitXML10(property);
    String name =
        prefixOf(property.substring(0, split), wished, declared) + property.substring(split);
    String resource =
        attribute(prefixOf(RDF.uri, wished, declared) + "resource", triple.getObject().getURI());
    return "<" + name + attributes(declared) + resource + "/>";
  }

  /** A description that holds only such a triple. */
  String description(Triple triple, Map<String, String> wished) {
    Map<String, String> declared = new TreeMap<>();
    String rdf = prefixOf(RDF.uri, wished, declared);
    Node subject = triple.getSubject();
    String about =
        subject.isBlank()
            ? attribute(rdf + "nodeID", subject.getBlankNodeLabel())
            : attribute(rdf + "about", subject.getURI());
    return "    <%sDescription%s%s>\n        %s\n    </%sDescription>\n"
        .formatted(rdf, attributes(declared), about, propertyElement(triple, wished), rdf);
  }

  /** A prefix with its colon. One that the file lacks is added to those to be declared. */
  private String prefixOf(
      String namespace, Map<String, String> wished, Map<String, String> declared) {
    Optional<String> known = keyOf(namespaces, namespace, key -> key.contains(":"));
    if (known.isPresent()) {
      return known.get().substring("xmlns:".length()) + ":";
    }
    String prefix = keyOf(wished, namespace, key -> !key.isEmpty()).orElse("ns");
    while (namespaces.containsKey("xmlns:" + prefix) || declared.containsKey("xmlns:" + prefix)) {
      prefix += "1";
    }
    declared.put("xmlns:" + prefix, namespace);
    return prefix + ":";
  }

  private static Optional<String> keyOf(
      Map<String, String> map, String value, Predicate<String> usable) {
    return map.keySet().stream()
        .filter(key -> value.equals(map.get(key)) && usable.test(key))
        .min(Comparator.naturalOrder());
  }

  private static String attributes(Map<String, String> values) {
    return values.entrySet().stream()
        .map(each -> attribute(each.getKey(), each.getValue()))
        .collect(Collectors.joining());
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + XmlTag.escape(value) + "\"";
  }
}
