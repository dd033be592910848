package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.Words;
import java.io.IOException;
import java.io.PushbackReader;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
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
  private static final int MOST_GROWTH = 100;

  final TextReading reading;

  /** The text since the last tag. */
  final StringBuilder content = new StringBuilder();

  private final XmlEntities entities = new XmlEntities(this::overLimit);

  /** Whether the DTD goes on in another file, so that the parser takes any entity on trust. */
  private boolean hasOuterDtd;

  private XmlTag last;
  private boolean lastIsOpen;
  private int entityDepth;
  private long expanded;
  private @Nullable XmlLiteral literal;

  XmlText(TextReading reading) {
    this.reading = reading;
    this.last = new XmlTag(reading.text(), 0, 0, true);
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
    SplicedText text = reading.text();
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
      // The JDK tells its limits from mistakes only by this code, which is in every language.
      if (String.valueOf(e.getMessage()).startsWith("JAXP0001")) {
        throw overLimit("its XML is over a limit on entities or names: " + e.getMessage());
      }
      throw new RiotParseException(
          e.getMessage(), e.getLineNumber() + linesSkipped, e.getColumnNumber());
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw broken(String.valueOf(e.getMessage()));
    }
  }

  /**
   * A parser that reads no other file. The JDK's own limits differ between Javas, and those on
   * entities count every use, so that they refuse large files from Protégé.
   */
  private XMLReader parser() throws SAXException, ParserConfigurationException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setNamespaceAware(true);
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    XMLReader reader = factory.newSAXParser().getXMLReader();
    reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    Repairs repairs = reading.repairs();
    String uses = repairs == null ? "0" : Long.toString(repairs.budget.limits.triples());
    reader.setProperty("jdk.xml.entityExpansionLimit", uses);
    reader.setProperty("jdk.xml.entityReplacementLimit", uses);
    reader.setProperty(
        "jdk.xml.totalEntitySizeLimit",
        Integer.toString(repairs == null ? 0 : repairs.budget.limits.bytes()));
    reader.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    reader.setProperty("jdk.xml.maxElementDepth", "0");
    reader.setProperty("http://xml.org/sax/properties/declaration-handler", this);
    reader.setProperty("http://xml.org/sax/properties/lexical-handler", this);
    reader.setContentHandler(this);
    reader.setErrorHandler(this);
    return reader;
  }

  private RuntimeException overLimit(String problem) {
    return reading.repairs() == null ? broken(problem) : RdfLimits.tooLarge(problem);
  }

  /** A failure at the last tag. */
  final RiotParseException broken(String problem) {
    return TextReading.broken(last.place(), problem);
  }

  @Override
  public final void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    hasOuterDtd = systemId != null;
  }

  @Override
  public final void internalEntityDecl(String name, String value) {
    entities.declare(name, value);
  }

  @Override
  public final void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    hasOuterDtd |= name.startsWith("%");
  }

  @Override
  public final void skippedEntity(String name) {
    if (!name.startsWith("%")) {
      throw broken(XmlEntities.neverRead("&" + name + ";"));
    }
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
    if (hasOuterDtd) {
      // In an attribute, the parser drops such an entity without a word.
      entities
          .firstUnknownIn(reading.text().substring(tag.start(), tag.end()))
          .ifPresent(
              reference -> {
                throw broken(XmlEntities.neverRead(reference));
              });
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      countExpanded(attributes.getValue(i).length());
    }
    if (literal != null) {
      literal.start(namespace, name, attributes, (used, iri) -> usedInLiteral(used, iri, tag));
    } else {
      start(namespace, localName, name, attributes, tag);
      content.setLength(0);
      reading.text().release(tag.start());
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
      reading.text().release(tag.start());
    }
  }

  private XmlTag nextTag() {
    last =
        entityDepth > 0
            ? new XmlTag(reading.text(), last.end(), last.end(), true)
            : XmlTag.next(reading.text(), last.end());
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
    Repairs repairs = reading.repairs();
    if (repairs != null && literal != null) {
      repairs.budget.spendCharacters(characters);
    }
    if (expanded > MOST_GROWTH * (reading.text().length() + XmlEntities.LONGEST)) {
      throw overLimit(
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
