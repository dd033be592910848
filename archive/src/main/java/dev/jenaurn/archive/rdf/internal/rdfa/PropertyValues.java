package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.archive.rdf.internal.term.Literals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Document.OutputSettings;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** The value that an element gives to its {@code property}. */
final class PropertyValues {
  private PropertyValues() {}

  /**
   * @param resource what the element links to or types, which is the value unless it has a literal
   */
  static Node of(
      Element element,
      HostLanguage host,
      NameScope names,
      String language,
      @Nullable Node resource) {
    boolean isTime =
        host != HostLanguage.XML
            && !element.hasAttr("content")
            && (element.hasAttr("datetime") || element.nameIs("time"));
    List<Node> datatypes = names.predicates(NameScope.tokens(element.attr("datatype")));
    if (!datatypes.isEmpty()) {
      Node datatype = datatypes.get(0);
      String text;
      if (datatype.equals(RDF.Nodes.xmlLiteral)) {
        text = xml(element);
      } else {
        text = datatype.hasURI(RDF.getURI() + "HTML") ? html(element) : text(element, isTime);
      }
      return Literals.typed(text, datatype.getURI());
    }
    if (element.hasAttr("datatype") || element.hasAttr("content")) {
      return Literals.text(text(element, isTime), language);
    }
    if (isTime) {
      return Literals.time(text(element, true), language);
    }
    return resource == null ? Literals.text(text(element, false), language) : resource;
  }

  private static String text(Element element, boolean isTime) {
    if (element.hasAttr("content")) {
      return element.attr("content");
    }
    return isTime && element.hasAttr("datetime") ? element.attr("datetime") : element.wholeText();
  }

  private static String html(Element element) {
    return markup(element.clone(), OutputSettings.Syntax.html);
  }

  /** The content as XML that stands alone: its top elements declare the namespaces in scope. */
  private static String xml(Element element) {
    Element copy = element.clone();
    Map<String, String> declarations = new TreeMap<>();
    for (Element outer = element; outer != null; outer = outer.parent()) {
      NameScope.prefixesAt(outer)
          .forEach((prefix, iri) -> declarations.putIfAbsent("xmlns:" + prefix, iri));
      if (outer.hasAttr("xmlns")) {
        declarations.putIfAbsent("xmlns", outer.attr("xmlns"));
      }
    }
    for (Element child : copy.children()) {
      declarations.forEach(
          (key, iri) -> child.attr(key, child.hasAttr(key) ? child.attr(key) : iri));
    }
    return markup(copy, OutputSettings.Syntax.xml);
  }

  private static String markup(Element copy, OutputSettings.Syntax syntax) {
    Document holder = new Document("");
    holder.outputSettings().prettyPrint(false).syntax(syntax).escapeMode(Entities.EscapeMode.xhtml);
    holder.appendChild(copy);
    return copy.html();
  }
}
