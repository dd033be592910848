package dev.jenaurn.internal.rdf;

import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIx;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.jspecify.annotations.Nullable;

/** Has Jena's parsers make terms as they are written, and keeps nothing of them in memory. */
final class VerbatimProfile extends ParserProfileStd {
  private static final String MADE_UP = "genid-";

  private final TermListener listener;
  private @Nullable String base;

  VerbatimProfile(@Nullable String base, TermListener listener) {
    this(base, listener, false);
  }

  VerbatimProfile(@Nullable String base, TermListener listener, boolean strict) {
    super(
        new Labels(),
        new Errors(),
        IRIxResolver.create().noBase().build(),
        PrefixMapFactory.create(),
        RIOT.getContext(),
        /* checking= */ false,
        strict);
    this.base = base;
    this.listener = listener;
  }

  /**
   * The label itself if every syntax can write it. Else, or if it looks like a label that was made
   * up for an anonymous node, one that stands for it and for no other.
   */
  static String portable(String label) {
    boolean plain = !label.isEmpty() && !label.startsWith(MADE_UP);
    for (int i = 0; plain && i < label.length(); i++) {
      char c = label.charAt(i);
      plain =
          (c >= 'a' && c <= 'z')
              || (c >= 'A' && c <= 'Z')
              || c == '_'
              || (i > 0 && ((c >= '0' && c <= '9') || c == '-'));
    }
    return plain ? label : MADE_UP + NodeFmtLib.encodeBNodeLabel(label);
  }

  @Override
  public String resolveIRI(String iri, long line, long column) {
    return Iris.withoutBase(Iris.resolve(base, iri));
  }

  /** The parsers have resolved it already. */
  @Override
  public void setBaseIRI(@Nullable String iri) {
    base = iri;
  }

  @Override
  public @Nullable String getBaseURI() {
    return base;
  }

  @Override
  public Node createURI(String iri, long line, long column) {
    return heard(super.createURI(iri, line, column), line, column);
  }

  @Override
  public Node createURI(IRIx iri, long line, long column) {
    return heard(super.createURI(iri, line, column), line, column);
  }

  @Override
  public Node createStringLiteral(String text, long line, long column) {
    return heard(super.createStringLiteral(text, line, column), line, column);
  }

  @Override
  public Node createTypedLiteral(String text, RDFDatatype type, long line, long column) {
    heard(NodeFactory.createURI(type.getURI()), line, column);
    return heard(super.createTypedLiteral(text, type, line, column), line, column);
  }

  private Node heard(Node term, long line, long column) {
    listener.term(term, line, column);
    return term;
  }

  /** Keeps the labels of blank nodes, and numbers those that have none. */
  private static final class Labels extends FactoryRDFStd {
    private long anonymous;

    @Override
    public Node createBlankNode(String label) {
      return NodeFactory.createBlankNode(portable(label));
    }

    @Override
    public Node createBlankNode() {
      return NodeFactory.createBlankNode(MADE_UP + ++anonymous);
    }
  }

  /** Stops at bad syntax, but not at a bad character in an IRI: that may be a flaw to report. */
  private static final class Errors implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {}

    @Override
    public void error(String message, long line, long column) {
      if (message == null || !message.startsWith("Bad character in IRI")) {
        fatal(String.valueOf(message), line, column);
      }
    }

    @Override
    public void fatal(String message, long line, long column) {
      throw new RiotParseException(message, line, column);
    }
  }
}
