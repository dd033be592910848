package dev.jenaurn.file.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** An open element of RDF/XML, with its attributes sorted by their part in the grammar. */
final class RdfXmlElement {
  /** What an element may hold. */
  enum Holds {
    NODES,
    PROPERTIES,
    /** The text of a literal, or one node. */
    OBJECT,
    ITEMS,
    XML,
    NOTHING
  }

  /** An attribute, with the name by which the text has it. */
  record Attribute(String namespace, String localName, String name, String value) {}

  private static final String ITS = "http://www.w3.org/2005/11/its";
  private static final Set<String> SYNTAX =
      Set.of(
          "ID",
          "about",
          "parseType",
          "resource",
          "nodeID",
          "datatype",
          "version",
          "annotation",
          "annotationNodeID");
  private static final Set<String> NEVER_A_TERM =
      Set.of("RDF", "aboutEach", "aboutEachPrefix", "bagID");

  /** These had no prefix in 1999, and RDF/XML still allows that. */
  private static final Set<String> ONCE_UNQUALIFIED =
      Set.of("ID", "about", "resource", "parseType", "type");

  final XmlTag tag;
  final RdfXmlScope scope;
  private final boolean isRdf12;
  private final String direction;
  final List<Attribute> properties = new ArrayList<>(0);
  final List<Triple> additions = new ArrayList<>(0);
  private final Map<String, Attribute> syntax = new HashMap<>(2);

  Holds holds = Holds.NOTHING;

  /** The node whose properties the children are, or the last cell of a collection. */
  @Nullable Node node;

  // Of a property element: its subject, and its own IRI.
  Node subject = Node.ANY;
  Node property = Node.ANY;

  /** How many {@code rdf:li} it has had. */
  int members;

  RdfXmlElement(
      Attributes attributes, XmlTag tag, RdfXmlScope scope, @Nullable RdfXmlElement parent) {
    this.tag = tag;
    this.scope = scope;
    this.isRdf12 =
        (parent != null && parent.isRdf12) || attributes.getValue(RDF.uri, "version") != null;
    this.direction =
        Objects.requireNonNullElse(
            attributes.getValue(ITS, "dir"), parent == null ? "" : parent.direction);
  }

  /** Sorts the attributes of a node or property element. */
  void readAttributes(Attributes attributes) {
    for (int i = 0; i < attributes.getLength(); i++) {
      String name = attributes.getQName(i);
      String namespace = attributes.getURI(i);
      boolean isXml =
          name.startsWith("xml:")
              || (namespace.isEmpty() && name.regionMatches(true, 0, "xml", 0, 3));
      if (!isXml && !namespace.equals(ITS)) {
        add(
            new Attribute(
                ONCE_UNQUALIFIED.contains(name) ? RDF.uri : namespace,
                attributes.getLocalName(i),
                name,
                attributes.getValue(i)));
      }
    }
  }

  private void add(Attribute attribute) {
    String localName = attribute.localName;
    if (attribute.namespace.equals(RDF.uri) && SYNTAX.contains(localName)) {
      syntax.put(localName, attribute);
    } else {
      requireTerm(attribute.namespace, localName, attribute.name, Set.of("li", "Description"));
      properties.add(attribute);
    }
  }

  /** Refuses a name that has no namespace, or that RDF keeps for its syntax. */
  void requireTerm(String namespace, String localName, String name, Set<String> barred) {
    if (namespace.isEmpty()) {
      throw broken("'" + name + "' has no namespace");
    }
    boolean isSyntax =
        SYNTAX.contains(localName)
            || NEVER_A_TERM.contains(localName)
            || barred.contains(localName);
    if (isSyntax && namespace.equals(RDF.uri)) {
      throw broken(name + " is not allowed here");
    }
  }

  /** A string in the language of this element. A direction counts only in RDF 1.2. */
  Node literal(String text) {
    return isRdf12 && !direction.isEmpty() && !scope.language().isEmpty()
        ? NodeFactory.createLiteralDirLang(text, scope.language(), direction)
        : NodeFactory.createLiteralLang(text, scope.language());
  }

  /** One of RDF's own attributes, by its local name. */
  @Nullable Attribute get(String localName) {
    return syntax.get(localName);
  }

  /** Refuses those of RDF's own attributes that the element may not have. */
  void refuse(String... localNames) {
    for (String localName : localNames) {
      if (syntax.containsKey(localName)) {
        throw broken("rdf:" + localName + " is not allowed here");
      }
    }
  }

  RiotParseException broken(String problem) {
    return TextReading.broken(tag.place(), problem);
  }
}
