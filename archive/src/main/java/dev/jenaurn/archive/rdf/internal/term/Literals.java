package dev.jenaurn.archive.rdf.internal.term;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Literals from the attributes of web pages, which nobody has checked. */
public final class Literals {
  private static final Pattern LANGUAGE =
      Pattern.compile("[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8}){0,16}");

  private static final List<XSDDatatype> TIMES =
      List.of(
          XSDDatatype.XSDdateTime,
          XSDDatatype.XSDdate,
          XSDDatatype.XSDtime,
          XSDDatatype.XSDduration,
          XSDDatatype.XSDgYearMonth,
          XSDDatatype.XSDgYear);
  private static final List<XSDDatatype> NUMBERS =
      List.of(XSDDatatype.XSDinteger, XSDDatatype.XSDdouble);

  private Literals() {}

  /** A date, time or duration, if the text has the form of one; else text. */
  public static Node time(String text, String language) {
    return firstThatFits(TIMES, text).orElseGet(() -> text(text, language));
  }

  /** An integer or a double, if the text has the form of one; else plain text. */
  public static Node number(String text) {
    return firstThatFits(NUMBERS, text).orElseGet(() -> text(text, ""));
  }

  private static Optional<Node> firstThatFits(List<XSDDatatype> types, String text) {
    return types.stream()
        .filter(type -> text.equals(text.strip()) && type.isValid(text))
        .findFirst()
        .map(type -> typed(text, type.getURI()));
  }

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
