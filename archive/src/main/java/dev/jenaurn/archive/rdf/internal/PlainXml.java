package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.internal.rdf.SafeXml;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Writes XML again without its DTD, with internal entities expanded and each element on its
 * original line. The parser that comes next has nothing to fetch or expand, and the limits are the
 * same on every Java: their defaults refuse ontologies that use entities for their prefixes.
 */
final class PlainXml extends DefaultHandler2 {
  private final RdfLimits limits;
  private final boolean isPage;
  private final StringBuilder out = new StringBuilder();
  private final Set<String> external = new HashSet<>();
  private @Nullable Locator locator;
  private int line = 1;
  private int depth;

  private PlainXml(RdfLimits limits, boolean isPage) {
    this.limits = limits;
    this.isPage = isPage;
  }

  /** For RDF/XML and TriX. */
  static String ofData(String xml, RdfLimits limits) {
    return new PlainXml(limits, false).rewrite(xml);
  }

  /** For XHTML, which may use HTML's entities. */
  static String ofPage(String xml, RdfLimits limits) {
    return new PlainXml(limits, true).rewrite(xml);
  }

  private String rewrite(String xml) {
    try {
      reader().parse(new InputSource(new StringReader(declarationFirst(xml))));
      return out.toString();
    } catch (SAXParseException e) {
      String problem = String.valueOf(e.getMessage());
      if (problem.startsWith("JAXP0001")) {
        throw UnreadableRdf.tooLarge("its XML is over a limit on entities or names: " + problem);
      }
      throw UnreadableRdf.broken("XML", e.getLineNumber(), e.getColumnNumber(), problem);
    } catch (SAXException | IOException e) {
      throw UnreadableRdf.broken("XML", line, 0, e.toString());
    }
  }

  /** Scripts that generate XML often print blank lines before its declaration. */
  private static String declarationFirst(String xml) {
    int start = xml.indexOf('<');
    int end = xml.indexOf("?>") + 2;
    return start > 0 && end > start && xml.startsWith("<?xml", start)
        ? xml.substring(start, end) + xml.substring(0, start) + xml.substring(end)
        : xml;
  }

  private XMLReader reader() throws SAXException {
    XMLReader reader = SafeXml.reader(false);
    reader.setProperty("jdk.xml.entityExpansionLimit", Long.toString(limits.triples()));
    reader.setProperty("jdk.xml.entityReplacementLimit", Long.toString(limits.triples()));
    reader.setProperty("jdk.xml.totalEntitySizeLimit", Integer.toString(limits.bytes()));
    SafeXml.reportTo(this, reader);
    return reader;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    external.add(name);
  }

  @Override
  public void skippedEntity(String name) {
    if (external.contains(name) || !isPage) {
      throw UnreadableRdf.broken(
          "XML",
          sourceLine(),
          0,
          "it needs the external entity &" + name + "; which is never read");
    }
    out.append('&').append(name).append(';');
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    if (++depth > RdfLimits.XML_NESTING && !isPage) {
      throw UnreadableRdf.tooLarge(
          "it nests deeper than the limit of %d elements at line %d"
              .formatted(RdfLimits.XML_NESTING, sourceLine()));
    }
    out.append('<').append(name);
    for (; line < sourceLine(); line++) {
      out.append('\n');
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      attribute(attributes.getQName(i), attributes.getValue(i));
    }
    out.append('>');
    // A DTD can give every element a long default attribute.
    if (out.length() > 4L * limits.bytes()) {
      throw UnreadableRdf.tooLarge(
          "its DTD expands it to more than the limit of " + 4L * limits.bytes() + " characters");
    }
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"");
    value.chars().forEach(c -> escape((char) c, true));
    out.append('"');
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    depth--;
    out.append("</").append(name).append('>');
  }

  @Override
  public void characters(char[] text, int start, int length) {
    for (int i = start; i < start + length; i++) {
      escape(text[i], false);
    }
  }

  @Override
  public void ignorableWhitespace(char[] text, int start, int length) {
    characters(text, start, length);
  }

  @Override
  public void comment(char[] text, int start, int length) {
    if (depth > 0) {
      String comment = new String(text, start, length);
      line += (int) comment.chars().filter(c -> c == '\n').count();
      out.append("<!--").append(comment).append("-->");
    }
  }

  /**
   * Escapes by number, because Java 24 and later count each named escape toward a small limit on
   * entities.
   */
  private void escape(char c, boolean inAttribute) {
    boolean isReserved = c == '<' || c == '>' || c == '&' || c == '\r';
    if (isReserved || (inAttribute && (c == '"' || c == '\n' || c == '\t'))) {
      out.append("&#").append((int) c).append(';');
    } else {
      line += c == '\n' ? 1 : 0;
      out.append(c);
    }
  }

  private int sourceLine() {
    return locator == null ? line : locator.getLineNumber();
  }
}
