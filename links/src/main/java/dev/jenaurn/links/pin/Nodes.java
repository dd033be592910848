package dev.jenaurn.links.pin;

import dev.jenaurn.internal.values.Words;
import java.util.BitSet;
import org.apache.jena.graph.Node;

/** Numbers IRIs and blank nodes. A URL in a literal has the number of the IRI with its text. */
final class Nodes {
  /** Sets the label of a blank node apart from every IRI. */
  private static final String BLANK = "\0";

  private final Numbering texts = new Numbering();
  private final BitSet blank = new BitSet();

  int add(Node node) {
    int number = texts.add(key(node));
    blank.set(number, node.isBlank());
    return number;
  }

  int add(String iri) {
    return texts.add(iri);
  }

  /** The number of a node, or {@link Column#NONE}. */
  int find(Node node) {
    return texts.find(key(node));
  }

  private static String key(Node node) {
    if (node.isBlank()) {
      return BLANK + node.getBlankNodeLabel();
    } else if (node.isLiteral()) {
      // A description may mention a URL, and need not be kept whole for that.
      String text = Words.trim(node.getLiteralLexicalForm());
      return text.length() > 300 && !LinkText.isHttp(text)
          ? Words.brief(text) + " " + Integer.toHexString(text.hashCode())
          : text;
    }
    return node.isURI() ? node.getURI() : node.toString();
  }

  boolean isBlank(int number) {
    return blank.get(number);
  }

  String iri(int number) {
    return texts.text(number);
  }

  int size() {
    return texts.size();
  }
}
