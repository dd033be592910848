package dev.jenaurn.internal.rdf;

import dev.jenaurn.internal.text.Words;
import java.io.IOException;
import java.io.PushbackReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.RiotParseException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads XML with the JDK's parser, and gives a subclass each element with its tag in the text.
 * Nothing outside the file is read.
 */
abstract class XmlText extends DefaultHandler2 {
  private static final int LONGEST_ENTITY = 65_536;
  private static final int MOST_GROWTH = 100;
  private static final Pattern REFERENCE = Pattern.compile("[&%][^\\s&%;]+;");

  final Pass pass;

  /** The text since the last tag. */
  final StringBuilder content = new StringBuilder();

  private final Map<String, String> entities = new HashMap<>();
  private final Set<String> nestedEntities = new HashSet<>();
  private XmlTag last;
  private boolean lastIsOpen;
  private int entityDepth;
  private long expanded;
  private @Nullable XmlLiteral literal;

  XmlText(Pass pass) {
    this.pass = pass;
    this.last = new XmlTag(pass.text(), 0, 0, true);
  }

  abstract void start(
      String namespace, String localName, String name, Attributes attributes, XmlTag tag);

  /** Ends an element. An empty one has one tag for its start and its end. */
  abstract void end(String name, XmlTag tag);

  /** Has all inside the current element gathered in {@link #content}, as an XML literal. */
  final void gatherLiteral() {
    literal = new XmlLiteral(content);
  }

  /** Hears of each prefix that an XML literal uses. */
  void usedInLiteral(String name, String namespace, XmlTag tag) {}

  final void parse() {
    SplicedText text = pass.text();
    // Scripts often print blank lines before the declaration, which no parser accepts.
    PushbackReader reader = new PushbackReader(text);
    long linesSkipped = 0;
    try {
      int first = reader.read();
      while (first >= 0 && first <= ' ') {
        first = reader.read();
      }
      if (first >= 0) {
        reader.unread(first);
        linesSkipped = text.place(text.length() - 1).line() - 1;
      }
      parser().parse(new InputSource(reader));
    } catch (SAXParseException e) {
      throw new RiotParseException(
          e.getMessage(), e.getLineNumber() + linesSkipped, e.getColumnNumber());
    } catch (SAXException | IOException e) {
      throw broken(String.valueOf(e.getMessage()));
    }
  }

  /** The JDK's limits on entities count every use, and so refuse large files from Protégé. */
  private XMLReader parser() throws SAXException {
    XMLReader reader = SafeXml.reader(true);
    reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    for (String limit : List.of("entityExpansion", "entityReplacement", "totalEntitySize")) {
      reader.setProperty("jdk.xml." + limit + "Limit", "0");
    }
    SafeXml.reportTo(this, reader);
    return reader;
  }

  /** A failure at the last tag. */
  final RiotParseException broken(String problem) {
    return Pass.broken(last.place(), problem);
  }

  @Override
  public final void internalEntityDecl(String name, String value) {
    String reference = (name.startsWith("%") ? name : "&" + name) + ";";
    entities.putIfAbsent(reference, value);
    if (REFERENCE.matcher(value).find()) {
      nestedEntities.add(reference);
    }
    // An entity may refer to a later one, so each declaration can make earlier ones grow.
    Map<String, Long> lengths = new HashMap<>();
    length(reference, lengths);
    nestedEntities.forEach(nested -> length(nested, lengths));
  }

  private long length(String reference, Map<String, Long> known) {
    Long before = known.putIfAbsent(reference, 0L);
    if (before != null) {
      return before;
    }
    String value = entities.getOrDefault(reference, "");
    long length = value.length();
    for (Matcher inner = REFERENCE.matcher(value); inner.find(); ) {
      length += length(inner.group(), known);
    }
    if (length > LONGEST_ENTITY) {
      throw broken(
          "the entity "
              + reference
              + " is longer than the limit of "
              + Words.number(LONGEST_ENTITY)
              + " characters");
    }
    known.put(reference, length);
    return length;
  }

  @Override
  public final void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    skippedEntity(name);
  }

  @Override
  public final void skippedEntity(String name) {
    throw broken("the XML entity '" + name + "' is in another file, which is never read");
  }

  @Override
  public final void startEntity(String name) {
    entityDepth++;
  }

  @Override
  public final void endEntity(String name) {
    entityDepth--;
  }

  @Override
  public final void startElement(
      String namespace, String localName, String name, Attributes attributes) {
    XmlTag tag = nextTag();
    lastIsOpen = tag.isEmptyElement();
    for (int i = 0; i < attributes.getLength(); i++) {
      countExpanded(attributes.getValue(i).length());
    }
    if (literal != null) {
      literal.start(namespace, name, attributes, (used, iri) -> usedInLiteral(used, iri, tag));
    } else {
      start(namespace, localName, name, attributes, tag);
      content.setLength(0);
      pass.text().release(tag.start());
    }
  }

  @Override
  public final void endElement(String namespace, String localName, String name) {
    XmlTag tag = lastIsOpen ? last : nextTag();
    lastIsOpen = false;
    if (literal == null || !literal.end(name)) {
      literal = null;
      end(name, tag);
      content.setLength(0);
      pass.text().release(tag.start());
    }
  }

  private XmlTag nextTag() {
    last =
        entityDepth > 0
            ? new XmlTag(pass.text(), last.end(), last.end(), true)
            : XmlTag.next(pass.text(), last.end());
    return last;
  }

  @Override
  public final void characters(char[] text, int start, int length) {
    countExpanded(length);
    if (literal != null) {
      literal.text(new String(text, start, length));
    } else {
      content.append(text, start, length);
    }
  }

  private void countExpanded(int characters) {
    expanded += characters;
    if (expanded > MOST_GROWTH * (pass.text().length() + LONGEST_ENTITY)) {
      throw broken(
          "its entities make the text over " + MOST_GROWTH + " times as long, which is the limit");
    }
  }

  @Override
  public final void comment(char[] text, int start, int length) {
    if (literal != null) {
      content.append("<!--").append(text, start, length).append("-->");
    }
  }

  @Override
  public final void processingInstruction(String target, String data) {
    if (literal != null) {
      content.append("<?").append(target).append(' ').append(data).append("?>");
    }
  }

  /** Refuses text where only elements may stand. */
  final void requireNoText() {
    String text = content.toString().strip();
    if (!text.isEmpty()) {
      throw broken("the text '" + Words.brief(text) + "' stands where only elements may");
    }
  }
}
