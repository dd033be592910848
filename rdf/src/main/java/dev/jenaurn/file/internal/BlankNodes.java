package dev.jenaurn.file.internal;

import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.FactoryRDFStd;

/**
 * The blank nodes of one reading of a file. They keep their labels, and those without one are
 * numbered, so that every reading gives the same nodes.
 */
final class BlankNodes extends FactoryRDFStd {
  /** No syntax allows this in a label. */
  private static final String ANONYMOUS = "\0";

  private static final String MADE_UP = "genid-";
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][\\w-]*");

  private long anonymous;

  @Override
  public Node createBlankNode(String label) {
    return NodeFactory.createBlankNode(label);
  }

  @Override
  public Node createBlankNode() {
    return NodeFactory.createBlankNode(ANONYMOUS + ++anonymous);
  }

  /** Whether the file has no way to refer to this node from elsewhere. */
  static boolean isAnonymous(Node node) {
    return node.isBlank() && node.getBlankNodeLabel().startsWith(ANONYMOUS);
  }

  /** The label that the file gives a node, or else one that the file cannot give. */
  static String uniqueLabel(Node node) {
    String label = node.getBlankNodeLabel();
    if (isAnonymous(node)) {
      return MADE_UP + label.substring(ANONYMOUS.length());
    }
    return label.startsWith(MADE_UP) ? MADE_UP + NodeFmtLib.encodeBNodeLabel(label) : label;
  }

  /** A label that every syntax can write, and that stands for this node and no other. */
  static String portableLabel(Node node) {
    String label = uniqueLabel(node);
    return PLAIN.matcher(label).matches() ? label : MADE_UP + NodeFmtLib.encodeBNodeLabel(label);
  }
}
