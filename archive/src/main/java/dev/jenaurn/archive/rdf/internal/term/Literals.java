package dev.jenaurn.archive.rdf.internal.term;

import java.util.regex.Pattern;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Literals from the attributes of web pages, which nobody has checked. */
public final class Literals {
  private static final Pattern LANGUAGE =
      Pattern.compile("[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8}){0,16}");

  private Literals() {}

  /**
   * Text in a language, which may be a locale such as {@code en_GB}; plain text for no language.
   */
  public static Node text(String text, String language) {
    String tag = language.strip().replace('_', '-');
    return LANGUAGE.matcher(tag).matches()
        ? NodeFactory.createLiteralLang(text, tag)
        : NodeFactory.createLiteralString(text);
  }

  /** A literal with a datatype that Jena may or may not know. */
  public static Node typed(String text, String datatype) {
    return NodeFactory.createLiteralDT(text, TypeMapper.getInstance().getSafeTypeByName(datatype));
  }
}
