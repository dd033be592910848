package dev.jenaurn.file.internal;

import org.apache.jena.graph.Node;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.jspecify.annotations.Nullable;

/** Has Jena's Turtle parsers make terms as they are written, and keeps none of them in memory. */
final class VerbatimProfile extends ParserProfileStd {
  private @Nullable String base;

  VerbatimProfile(@Nullable String base) {
    super(
        new BlankNodes(),
        new Errors(),
        IRIxResolver.create().noBase().build(),
        PrefixMapFactory.create(),
        RIOT.getContext(),
        /* checking= */ false,
        /* strictMode= */ false);
    this.base = base;
  }

  @Override
  public String resolveIRI(String iri, long line, long column) {
    return RelativeIris.resolve(base, iri);
  }

  /** A prefix was resolved where it was declared, and a later base must not resolve it again. */
  Node createOnce(Node graph, Token token) {
    Token name = token.hasType(TokenType.LITERAL_DT) ? token.getSubToken2() : token;
    String declared = base;
    base = name.hasType(TokenType.PREFIXED_NAME) ? null : declared;
    Node term = create(graph, token);
    base = declared;
    return term;
  }

  /** The parser has resolved it already. */
  @Override
  public void setBaseIRI(@Nullable String iri) {
    base = iri;
  }

  @Override
  public @Nullable String getBaseURI() {
    return base;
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
