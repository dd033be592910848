package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.RdfXmlElement.Attribute;
import dev.jenaurn.file.internal.RdfXmlElement.Holds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * Reads and edits RDF/XML, by §7 of its specification. Jena's parser cannot serve: it changes or
 * refuses the flawed IRIs that are to be reported, and does not tell which text gave a statement.
 */
final class RdfXmlText extends XmlText {
  private final Appendix appendix;
  private final BlankNodes blankNodes = new BlankNodes();
  private final Deque<RdfXmlElement> open = new ArrayDeque<>();
  private boolean hasAppendix;
  private boolean notedZotero;

  /** The open node element whose IRI was replaced as the object of one statement. */
  private @Nullable RdfXmlElement replaced;

  /** The datatype of the open property element. */
  private @Nullable Node datatype;

  private RdfXmlText(TextReading reading, Appendix appendix) {
    super(reading);
    this.appendix = appendix;
  }

  static void read(TextReading reading) {
    try (Appendix appendix = new Appendix()) {
      new RdfXmlText(reading, appendix).parse();
    }
  }

  @Override
  void start(String namespace, String localName, String name, Attributes attributes, XmlTag tag) {
    requireNoText();
    RdfXmlElement parent = open.peek();
    RdfXmlScope outer =
        parent == null
            ? new RdfXmlScope(reading.base(), null, "", Map.of(), Set.of())
            : parent.scope;
    RdfXmlElement element =
        new RdfXmlElement(attributes, tag, outer.enter(attributes, tag, reading), parent);
    open.push(element);
    if (parent == null) {
      reportPrefixes(attributes);
      if (namespace.equals(RDF.uri) && localName.equals("RDF")) {
        // Like Jena, this reader ignores other attributes here, such as a schema's location.
        element.holds = Holds.NODES;
        return;
      }
    }
    element.readAttributes(attributes);
    Attribute ownName = new Attribute(namespace, localName, name, "");
    if (parent != null && parent.holds == Holds.PROPERTIES) {
      startProperty(ownName, element, parent);
    } else {
      startNode(ownName, element, parent);
    }
  }

  private void reportPrefixes(Attributes attributes) {
    for (int i = 0; i < attributes.getLength(); i++) {
      if (XmlLiteral.isDeclaration(attributes.getQName(i))) {
        reading
            .out()
            .prefix(attributes.getQName(i).replaceFirst("xmlns:?", ""), attributes.getValue(i));
      }
    }
  }

  private void startNode(Attribute name, RdfXmlElement element, @Nullable RdfXmlElement parent) {
    element.requireTerm(name.namespace(), name.localName(), name.name(), Set.of("li"));
    element.refuse("resource", "parseType", "datatype", "annotation", "annotationNodeID");
    Attribute identifier = oneOf(element, "about", "ID", "nodeID");
    Node node = node(identifier, element);
    Quad statement = parent == null ? null : link(parent, node);
    respell(identifier, element, node, statement);
    if (statement != null && !reading.edit().object(statement).equals(node)) {
      replaced = element;
    }
    element.node = node;
    element.holds = Holds.PROPERTIES;
    if (!name.namespace().equals(RDF.uri) || !name.localName().equals("Description")) {
      emit(node, RDF.Nodes.type, named(name, element));
    }
    emitAttributes(node, element);
  }

  /** States what the place of a node element says of it. */
  private @Nullable Quad link(RdfXmlElement parent, Node node) {
    if (parent.holds == Holds.NODES) {
      return null;
    } else if (parent.holds == Holds.ITEMS) {
      Node cell = blankNodes.createBlankNode();
      extendList(parent, cell);
      return emit(cell, RDF.Nodes.first, node);
    } else if (parent.holds == Holds.NOTHING || datatype != null) {
      throw broken("this element stands in a property that has its value already");
    }
    parent.holds = Holds.NOTHING;
    return emitValue(parent, node);
  }

  private void extendList(RdfXmlElement property, Node cell) {
    if (property.node == null) {
      if (!reading.edit().object(emitValue(property, cell)).equals(cell)) {
        throw TextReading.notEditable(
            property.tag.place(), "the object to be replaced is not written as a term");
      }
    } else {
      emit(property.node, RDF.Nodes.rest, cell);
    }
    property.node = cell;
  }

  private void startProperty(Attribute name, RdfXmlElement element, RdfXmlElement parent) {
    boolean isRdf = name.namespace().equals(RDF.uri);
    if (!isRdf || !name.localName().equals("resource")) {
      element.requireTerm(name.namespace(), name.localName(), name.name(), Set.of("Description"));
    } else if (!notedZotero) {
      notedZotero = true;
      reading.note(
          element.tag.place(),
          "RDF/XML allows no rdf:resource element, but Zotero writes one for each attachment; it is read as a property");
    }
    element.refuse("about");
    element.subject = Objects.requireNonNull(parent.node);
    element.property =
        isRdf && name.localName().equals("li")
            ? RDF.li(++parent.members).asNode()
            : named(name, element);
    for (String reifier : List.of("ID", "annotation")) {
      Attribute attribute = element.get(reifier);
      if (attribute != null) {
        respell(attribute, element, node(attribute, element), null);
      }
    }
    datatype = null;
    Attribute value = oneOf(element, "resource", "nodeID", "parseType", "datatype");
    String form = value == null ? "" : value.localName();
    if (form.equals("resource")
        || form.equals("nodeID")
        || (value == null && !element.properties.isEmpty())) {
      startReference(value, element);
    } else if (!element.properties.isEmpty()) {
      throw element.broken("rdf:" + form + " cannot go with property attributes");
    } else if (value != null && form.equals("parseType")) {
      startParseType(value.value(), element);
    } else {
      element.holds = Holds.OBJECT;
      if (value != null) {
        datatype = node(value, element);
        respell(value, element, datatype, null);
      }
    }
  }

  private void startReference(@Nullable Attribute value, RdfXmlElement element) {
    Node object = node(value, element);
    Quad statement = emitValue(element, object);
    respell(value, element, object, statement);
    if (!element.properties.isEmpty() && !reading.edit().object(statement).equals(object)) {
      throw describedHere();
    }
    emitAttributes(object, element);
  }

  private void startParseType(String type, RdfXmlElement element) {
    switch (type) {
      case "Resource" -> {
        element.node = blankNodes.createBlankNode();
        emitValue(element, element.node);
        element.holds = Holds.PROPERTIES;
      }
      case "Collection" -> element.holds = Holds.ITEMS;
      case "Triple" ->
          throw element.broken("the triple terms of RDF 1.2 are not read from RDF/XML");
      default -> {
        element.holds = Holds.XML;
        gatherLiteral();
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Elements have no equality but their identity.
  void end(String name, XmlTag tag) {
    RdfXmlElement element = open.element();
    switch (element.holds) {
      case OBJECT -> endLiteral(element, tag);
      case XML ->
          emitValue(element, NodeFactory.createLiteralDT(content.toString(), RDF.dtXMLLiteral));
      case ITEMS -> {
        requireNoText();
        extendList(element, RDF.Nodes.nil);
      }
      default -> requireNoText();
    }
    if (!element.additions.isEmpty()) {
      tag.addChildren(
          name,
          element.additions.stream()
              .map(each -> element.scope.propertyElement(each, reading.edit().prefixes()))
              .toList());
    } else if (element.holds == Holds.NODES && hasAppendix) {
      appendix.insertInto(reading.text(), tag.startsLine() ? tag.indentStart() : tag.start());
    }
    if (element == replaced) {
      replaced = null;
    }
    datatype = null;
    open.pop();
  }

  private void endLiteral(RdfXmlElement element, XmlTag endTag) {
    String text = content.toString();
    Node literal =
        datatype == null
            ? element.literal(text)
            : NodeFactory.createLiteralDT(text, NodeFactory.getType(datatype.getURI()));
    Node wanted =
        reading.object(emitValue(element, literal), () -> reading.text().place(element.tag.end()));
    if (!wanted.equals(literal)) {
      element.tag.setContent(endTag, wanted.getLiteralLexicalForm());
    }
  }

  private void emitAttributes(Node subject, RdfXmlElement element) {
    for (Attribute attribute : element.properties) {
      Node property = named(attribute, element);
      Node object =
          property.equals(RDF.Nodes.type)
              ? node(attribute, element)
              : element.literal(attribute.value());
      respell(attribute, element, object, emit(subject, property, object));
    }
  }

  private static @Nullable Attribute oneOf(RdfXmlElement element, String... localNames) {
    Attribute found = null;
    for (String localName : localNames) {
      Attribute next = element.get(localName);
      if (found != null && next != null) {
        throw element.broken(found.name() + " cannot go with " + next.name());
      }
      found = next == null ? found : next;
    }
    return found;
  }

  /** The node that an attribute identifies; a new blank node if there is no attribute. */
  private Node node(@Nullable Attribute attribute, RdfXmlElement element) {
    if (attribute == null) {
      return blankNodes.createBlankNode();
    } else if (attribute.localName().equals("nodeID")
        || attribute.localName().equals("annotationNodeID")) {
      return blankNodes.createBlankNode(attribute.value());
    }
    return NodeFactory.createURI(RelativeIris.resolve(element.scope.base(), reference(attribute)));
  }

  private static String reference(Attribute attribute) {
    return attribute.localName().equals("ID") ? "#" + attribute.value() : attribute.value();
  }

  /**
   * The IRI that the name of an element or an attribute stands for. Only its namespace can change.
   */
  private Node named(Attribute name, RdfXmlElement element) {
    Node iri = NodeFactory.createURI(name.namespace() + name.localName());
    String wanted = reading.term(iri, null, element.tag::place).getURI();
    if (reading.isEditing()
        && !name.namespace().equals(RDF.uri)
        && !wanted.equals(element.scope.namespaceOf(name.name()) + name.localName())) {
      throw TextReading.notEditable(
          element.tag.place(), name.name() + " would have to stand for <" + wanted + ">");
    }
    return iri;
  }

  @Override
  void usedInLiteral(String name, String namespace, XmlTag tag) {
    RdfXmlScope scope = open.element().scope;
    if (scope.edited().contains(namespace)) {
      throw TextReading.notEditable(
          tag.place(), "an XML literal uses the namespace " + namespace + ", which is to change");
    }
  }

  /** Reports the term in an attribute, and replaces it if it is to change. */
  private void respell(
      @Nullable Attribute attribute, RdfXmlElement element, Node term, @Nullable Quad objectOf) {
    if (attribute == null || term.isBlank()) {
      return;
    }
    XmlTag tag = element.tag;
    Supplier<Place> place = () -> tag.place(attribute.name());
    Node wanted =
        objectOf == null ? reading.term(term, null, place) : reading.object(objectOf, place);
    if (term.isLiteral()) {
      if (!wanted.equals(term)) {
        tag.setAttribute(attribute.name(), wanted.getLiteralLexicalForm());
      }
    } else if (!reading.isEditing()
        || wanted
            .getURI()
            .equals(RelativeIris.resolve(element.scope.editedBase(), reference(attribute)))) {
      return;
    } else if (!attribute.localName().equals("ID")) {
      tag.setAttribute(attribute.name(), wanted.getURI());
    } else if (element.property.isURI()) {
      throw TextReading.notEditable(
          place.get(), "the rdf:ID of a property cannot hold a whole IRI");
    } else {
      tag.replaceAttribute(
          attribute.name(), attribute.name().replaceFirst("ID$", "about"), wanted.getURI());
    }
  }

  /** States the value of a property element, and what its attributes say of that statement. */
  private Quad emitValue(RdfXmlElement element, Node object) {
    Quad statement = emit(element.subject, element.property, object);
    Attribute id = element.get("ID");
    if (id != null) {
      Node reified = node(id, element);
      emit(reified, RDF.Nodes.type, RDF.Nodes.Statement);
      emit(reified, RDF.Nodes.subject, element.subject);
      emit(reified, RDF.Nodes.predicate, element.property);
      emit(reified, RDF.Nodes.object, object);
    }
    Attribute annotation = oneOf(element, "annotation", "annotationNodeID");
    if (annotation != null) {
      emit(
          node(annotation, element),
          RDF.Nodes.reifies,
          NodeFactory.createTripleTerm(statement.asTriple()));
    }
    return statement;
  }

  private Quad emit(Node subject, Node property, Node object) {
    if (replaced != null) {
      throw describedHere();
    }
    Quad statement = Quad.create(Quad.defaultGraphIRI, subject, property, object);
    reading.statement(statement).forEach(this::add);
    return statement;
  }

  private RdfFileException describedHere() {
    return TextReading.notEditable(
        open.element().tag.place(),
        "the object to be replaced is also the subject of what is said here");
  }

  /** Adds a triple inside an open element about its subject, or else at the end of the file. */
  private void add(Triple addition) {
    for (RdfXmlElement element : open) {
      if (element.holds == Holds.PROPERTIES && addition.getSubject().equals(element.node)) {
        element.additions.add(addition);
        return;
      }
    }
    RdfXmlElement root = open.getLast();
    if (BlankNodes.isAnonymous(addition.getSubject())) {
      throw TextReading.notEditable(
          open.element().tag.place(), "this blank node has no element to take a further statement");
    } else if (root.holds != Holds.NODES) {
      throw TextReading.notEditable(
          open.element().tag.place(), "there is no rdf:RDF element to take a further description");
    }
    hasAppendix = true;
    appendix.add(root.scope.description(addition, reading.edit().prefixes()));
  }
}
