package dev.jenaurn.archive.rdf.internal.rdfa;

import java.util.Locale;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/** The language that carries the RDFa, which adds rules of its own. */
enum HostLanguage {
  /** HTML+RDFa: HTML of any version, and XHTML5. */
  HTML,
  /** XHTML+RDFa: a page that says so in its document type or its version. */
  XHTML,
  /** RDFa Core alone, as in SVG. */
  XML;

  static HostLanguage of(Document page) {
    Element root = page.firstElementChild();
    if (root == null || !root.nameIs("html")) {
      return XML;
    }
    DocumentType type = page.documentType();
    String claims = root.attr("version") + (type == null ? "" : type.publicId());
    return claims.toLowerCase(Locale.ROOT).contains("xhtml+rdfa") ? XHTML : HTML;
  }
}
