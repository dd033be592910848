package dev.jenaurn.internal.rdf;

import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** The JDK's XML parser, set never to read another file. */
public final class SafeXml {
  private SafeXml() {}

  /** A parser with no limit on depth or on one entity, as their defaults differ between Javas. */
  public static XMLReader reader(boolean withNamespaces) throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(withNamespaces);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      reader.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
      reader.setProperty("jdk.xml.maxElementDepth", "0");
      return reader;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
    }
  }

  /** Sends every kind of event to one handler. */
  public static void reportTo(DefaultHandler2 handler, XMLReader reader) throws SAXException {
    reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
    reader.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
    reader.setContentHandler(handler);
    reader.setErrorHandler(handler);
  }
}
