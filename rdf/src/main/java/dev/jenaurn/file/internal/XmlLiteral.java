package dev.jenaurn.file.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.xml.sax.Attributes;

/** Writes the content of an element as the text of an XML literal: exclusive canonical XML. */
final class XmlLiteral {
  private final StringBuilder out;

  /** For each open element, the namespaces that it or an element around it has declared. */
  private final Deque<Map<String, String>> declared = new ArrayDeque<>();

  XmlLiteral(StringBuilder out) {
    this.out = out;
  }

  /** Starts an element, and reports each name in it that has a namespace. */
  void start(
      String namespace, String name, Attributes attributes, BiConsumer<String, String> used) {
    Map<String, String> namespaces = new TreeMap<>(Map.of(declarationOf(name), namespace));
    Map<String, String> others = new TreeMap<>();
    used.accept(name, namespace);
    for (int i = 0; i < attributes.getLength(); i++) {
      String attribute = attributes.getQName(i);
      if (!isDeclaration(attribute)) {
        others.put(attribute, attributes.getValue(i));
        if (attribute.contains(":") && !attribute.startsWith("xml:")) {
          namespaces.put(declarationOf(attribute), attributes.getURI(i));
          used.accept(attribute, attributes.getURI(i));
        }
      }
    }
    Map<String, String> known =
        new HashMap<>(declared.isEmpty() ? Map.of("xmlns", "") : declared.peek());
    namespaces.entrySet().removeAll(known.entrySet());
    known.putAll(namespaces);
    declared.push(known);
    out.append('<').append(name);
    namespaces.forEach(this::attribute);
    others.forEach(this::attribute);
    out.append('>');
  }

  /** Ends an element. False if it is the one that holds the literal. */
  boolean end(String name) {
    if (declared.poll() == null) {
      return false;
    }
    out.append("</").append(name).append('>');
    return true;
  }

  void text(String text) {
    out.append(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  private void attribute(String name, String value) {
    String escaped = value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    out.append(' ').append(name).append("=\"").append(escaped).append('"');
  }

  static boolean isDeclaration(String attribute) {
    return attribute.equals("xmlns") || attribute.startsWith("xmlns:");
  }

  /** The attribute that declares the namespace of a name. */
  static String declarationOf(String name) {
    int colon = name.indexOf(':');
    return colon < 0 ? "xmlns" : "xmlns:" + name.substring(0, colon);
  }
}
