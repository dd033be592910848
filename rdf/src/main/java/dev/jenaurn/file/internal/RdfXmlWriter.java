package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.Lang;
import org.apache.jena.util.SplitIRI;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** RDF/XML with one description for each run of statements about a subject. */
final class RdfXmlWriter extends RdfWriter {
  private static final Pattern PREFIX = Pattern.compile("((?!(?i:xml))[A-Za-z_][\\w.-]*)?");

  private final AWriter out;
  private final Map<String, String> namespaces = new LinkedHashMap<>(Map.of("rdf", RDF.uri));
  private @Nullable Node openSubject;

  RdfXmlWriter(OutputStream stream) {
    super(Lang.RDFXML);
    out = IO.wrapUTF8(stream);
  }

  /** One that comes after the first statement is too late for the root element. */
  @Override
  public void prefix(String prefix, String iri) {
    if (openSubject == null && References.hasScheme(iri) && PREFIX.matcher(prefix).matches()) {
      namespaces.putIfAbsent(prefix, iri);
    }
  }

  @Override
  void write(@Nullable Node graph, Triple triple) {
    if (!triple.getSubject().equals(openSubject)) {
      startOrEndDescription();
      openSubject = triple.getSubject();
      out.print("  <rdf:Description" + reference("rdf:about", openSubject) + ">\n");
    }
    String property = triple.getPredicate().getURI();
    int split = SplitIRI.splitXML10(property);
    if (split == 0 || split == property.length()) {
      throw cannotHold("the property <" + property + ">, which does not end in an XML name");
    }
    String namespace = property.substring(0, split);
    String prefix = prefixOf(namespace);
    String tag =
        (prefix == null || prefix.isEmpty() ? "" : prefix + ":") + property.substring(split);
    out.print("    <" + tag + (prefix == null ? attribute("xmlns", namespace) : ""));
    Node object = triple.getObject();
    if (!object.isLiteral()) {
      out.print(reference("rdf:resource", object) + "/>\n");
      return;
    }
    out.print(languageOrType("rdf:datatype", object));
    String text = Util.substituteEntitiesInElementContent(object.getLiteralLexicalForm());
    out.print(">" + text + "</" + tag + ">\n");
  }

  private @Nullable String prefixOf(String namespace) {
    for (Map.Entry<String, String> entry : namespaces.entrySet()) {
      if (entry.getValue().equals(namespace)) {
        return entry.getKey();
      }
    }
    return null;
  }

  private void startOrEndDescription() {
    if (openSubject != null) {
      out.print("  </rdf:Description>\n");
      return;
    }
    out.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    namespaces.forEach(
        (prefix, iri) ->
            out.print("\n   " + attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, iri)));
    out.print(">\n");
  }

  private static String reference(String name, Node term) {
    return term.isBlank()
        ? attribute("rdf:nodeID", term.getBlankNodeLabel())
        : attribute(name, term.getURI());
  }

  /** The attribute that a literal needs, if any. */
  static String languageOrType(String typeAttribute, Node literal) {
    if (Util.isLangString(literal)) {
      return attribute("xml:lang", literal.getLiteralLanguage());
    }
    return Util.isSimpleString(literal)
        ? ""
        : attribute(typeAttribute, literal.getLiteralDatatypeURI());
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + Util.substituteStandardEntities(value) + "\"";
  }

  @Override
  public void end() {
    startOrEndDescription();
    out.print("</rdf:RDF>\n");
    out.flush();
  }
}
