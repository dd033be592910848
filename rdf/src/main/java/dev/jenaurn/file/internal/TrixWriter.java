package dev.jenaurn.file.internal;

import java.io.OutputStream;
import java.util.Objects;
import org.apache.jena.atlas.io.AWriter;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.lang.TriX;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** TriX. Jena's writer adds spaces to a literal that has a language and several lines. */
final class TrixWriter extends RdfWriter {
  private final AWriter out;
  private boolean inGraph;
  private @Nullable Node openGraph;

  TrixWriter(OutputStream stream) {
    super(Lang.TRIX);
    out = IO.wrapUTF8(stream);
    out.print("<trix xmlns=\"" + TriX.NS + "\">\n");
  }

  @Override
  void write(@Nullable Node graph, Triple triple) {
    if (!inGraph || !Objects.equals(graph, openGraph)) {
      endGraph();
      out.print("  <graph>" + (graph == null ? "" : xml(graph)) + "\n");
      inGraph = true;
      openGraph = graph;
    }
    out.print("    " + xml(triple) + "\n");
  }

  private String xml(Triple triple) {
    String terms = xml(triple.getSubject()) + xml(triple.getPredicate()) + xml(triple.getObject());
    return "<triple>" + terms + "</triple>";
  }

  private String xml(Node term) {
    if (term.isTripleTerm()) {
      return xml(term.getTriple());
    } else if (term.isURI()) {
      return element("uri", "", term.getURI());
    } else if (term.isBlank()) {
      return element("id", "", term.getBlankNodeLabel());
    }
    if (RDF.dtXMLLiteral.equals(term.getLiteralDatatype())) {
      if (!RDF.dtXMLLiteral.isValid(term.getLiteralLexicalForm())) {
        throw cannotHold("an XML literal that is not well formed");
      }
      String type = RdfXmlWriter.languageOrType("datatype", term);
      return "<typedLiteral" + type + ">" + term.getLiteralLexicalForm() + "</typedLiteral>";
    }
    boolean plain = Util.isSimpleString(term) || Util.isLangString(term);
    return element(
        plain ? "plainLiteral" : "typedLiteral",
        RdfXmlWriter.languageOrType("datatype", term),
        term.getLiteralLexicalForm());
  }

  private static String element(String tag, String attributes, String text) {
    String content = Util.substituteEntitiesInElementContent(text);
    return "<" + tag + attributes + ">" + content + "</" + tag + ">";
  }

  private void endGraph() {
    if (inGraph) {
      out.print("  </graph>\n");
    }
  }

  @Override
  public void end() {
    endGraph();
    out.print("</trix>\n");
    out.flush();
  }
}
