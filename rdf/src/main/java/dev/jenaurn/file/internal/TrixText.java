package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.values.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** Reads and edits TriX. */
final class TrixText extends XmlText {
  private final Map<String, String> prefixes = new HashMap<>();

  /** The terms so far of each open triple; more than one is open inside a triple term. */
  private final Deque<List<Node>> triples = new ArrayDeque<>();

  private Node graph = Quad.defaultGraphIRI;
  private @Nullable XmlTag termTag;
  private String language = "";
  private String datatype = "";

  TrixText(TextReading reading) {
    super(reading);
  }

  @Override
  public void startPrefixMapping(String prefix, String iri) {
    prefixes.put(prefix, iri);
  }

  @Override
  void start(String namespace, String localName, String name, Attributes attributes, XmlTag tag) {
    requireNoText();
    if (termTag != null) {
      throw broken("a term holds only text, not <" + name + ">");
    }
    switch (localName) {
      case "trix", "TriX" -> {}
      case "graph" -> graph = Quad.defaultGraphIRI;
      case "triple" -> triples.push(new ArrayList<>());
      case "uri", "qname", "id", "plainLiteral" -> termTag = tag;
      case "typedLiteral" -> {
        termTag = tag;
        startTyped(attributes.getValue("datatype"), tag);
      }
      default -> throw broken("TriX has no element <" + name + ">");
    }
    language =
        reading.languageTag(
            Objects.requireNonNullElse(attributes.getValue("xml:lang"), ""), tag::place);
  }

  private void startTyped(@Nullable String written, XmlTag tag) {
    if (written == null) {
      throw broken("a typedLiteral needs a datatype");
    }
    datatype = RelativeIris.resolve(reading.base(), written);
    String wanted =
        reading.term(NodeFactory.createURI(datatype), null, () -> tag.place("datatype")).getURI();
    if (!wanted.equals(written)) {
      tag.setAttribute("datatype", wanted);
    }
    if (datatype.equals(RDF.dtXMLLiteral.getURI())) {
      gatherLiteral();
    }
  }

  @Override
  void end(String name, XmlTag tag) {
    String localName = name.substring(name.indexOf(':') + 1);
    if (termTag != null) {
      endTerm(localName, termTag, tag);
      termTag = null;
      return;
    }
    requireNoText();
    if (localName.equals("triple")) {
      endTriple(name, tag);
    }
  }

  private void endTerm(String kind, XmlTag startTag, XmlTag endTag) {
    String text = content.toString();
    Node term =
        switch (kind) {
          case "uri" -> NodeFactory.createURI(RelativeIris.resolve(reading.base(), text));
          case "qname" -> NodeFactory.createURI(expand(text));
          case "id" -> NodeFactory.createBlankNode(text);
          case "plainLiteral" -> NodeFactory.createLiteralLang(text, language);
          default -> NodeFactory.createLiteralDT(text, NodeFactory.getType(datatype));
        };
    List<Node> terms = triples.isEmpty() ? new ArrayList<>() : triples.element();
    graph = triples.isEmpty() ? term : graph;
    terms.add(term);
    Supplier<Place> place = () -> reading.text().place(startTag.end());
    Node wanted =
        terms.size() == 3 && triples.size() == 1
            ? reading.object(Quad.create(graph, triple(terms)), place)
            : reading.term(term, terms.size() == 3 ? terms.get(1) : null, place);
    if (kind.equals("qname") && !wanted.equals(term)) {
      throw TextReading.notEditable(place.get(), "a qname would have to stand for " + wanted);
    } else if (kind.equals("uri") ? !wanted.getURI().equals(text) : !wanted.equals(term)) {
      startTag.setContent(
          endTag, wanted.isURI() ? wanted.getURI() : wanted.getLiteralLexicalForm());
    }
  }

  private String expand(String qname) {
    int colon = qname.indexOf(':');
    String namespace = colon < 0 ? null : prefixes.get(qname.substring(0, colon));
    if (namespace == null) {
      throw broken("the qname '" + Words.brief(qname) + "' has no declared prefix");
    }
    return namespace + qname.substring(colon + 1);
  }

  private Triple triple(List<Node> terms) {
    if (terms.size() != 3
        || terms.get(0).isLiteral()
        || !terms.get(1).isURI()
        || graph.isLiteral()) {
      throw broken("a triple is a subject, an IRI and an object, in a graph that no literal names");
    }
    return Triple.create(terms.get(0), terms.get(1), terms.get(2));
  }

  private void endTriple(String name, XmlTag tag) {
    Triple triple = triple(triples.pop());
    if (!triples.isEmpty()) {
      triples.element().add(NodeFactory.createTripleTerm(triple));
      return;
    }
    String prefix = name.substring(0, name.indexOf(':') + 1);
    for (Triple addition : reading.statement(Quad.create(graph, triple))) {
      if (tag.isInEntity()) {
        throw TextReading.notEditable(tag.place(), "the triple comes from the DTD");
      }
      String terms =
          Stream.of(addition.getSubject(), addition.getPredicate(), addition.getObject())
              .map(term -> element(prefix, term))
              .collect(Collectors.joining());
      reading.text().insert(tag.end(), "\n    <" + name + ">" + terms + "</" + name + ">");
    }
  }

  private static String element(String prefix, Node term) {
    String name = prefix + (term.isBlank() ? "id" : "uri");
    return "<"
        + name
        + ">"
        + XmlTag.escape(term.isBlank() ? term.getBlankNodeLabel() : term.getURI())
        + "</"
        + name
        + ">";
  }
}
