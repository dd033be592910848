package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.apache.jena.riot.lang.LangRIOT;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.riot.tokens.TokenizerWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Reads and edits Turtle, TriG, N-Triples and N-Quads. Jena parses, and this class watches its
 * tokens: each waits until a statement has shown what part it plays, and is then settled in the
 * order of the file. The parser is always one token ahead.
 */
final class TurtleText extends StreamRDFBase {
  private static final Pattern PLAIN_LOCAL_NAME = Pattern.compile("\\w([\\w.:-]*[\\w-])?");

  /** A token, and what is known of it. */
  private static final class Word {
    final Token token;
    @Nullable Node term;
    @Nullable Node property;
    @Nullable Quad objectOf;

    Word(Token token) {
      this.token = token;
    }
  }

  private final TextReading reading;
  private final SplicedText text;
  private final Lang syntax;
  private final boolean allowsGraphs;
  private final TurtleAdditions additions;
  private final List<Word> waiting = new ArrayList<>();
  private boolean hasLookahead;
  private boolean inStatement;
  private boolean hasGraphs;
  private int depth;

  // The prefixes and the base as the edited text declares them.
  private final Map<String, String> prefixes = new HashMap<>();
  private @Nullable String base;

  // The line as Jena counts them, by LF alone, and the offset of the token being settled.
  private long line = 1;
  private long lineStart;
  private long offset;
  private final Supplier<Place> here;

  private TurtleText(TextReading reading, Lang syntax, Lang target, Appendix appendix) {
    this.allowsGraphs = RDFLanguages.isQuads(target);
    this.reading = reading;
    this.text = reading.text();
    this.syntax = syntax;
    this.additions = new TurtleAdditions(reading, target, appendix);
    this.here = () -> text.place(offset);
  }

  /**
   * Reads a text in a syntax. The target is that syntax, or its counterpart without graphs.
   *
   * @return whether the text needs a syntax that has graphs
   */
  static boolean read(TextReading reading, Lang syntax, Lang target) {
    try (Appendix appendix = new Appendix()) {
      TurtleText turtle = new TurtleText(reading, syntax, target, appendix);
      turtle.parse();
      return turtle.hasGraphs;
    }
  }

  private void parse() {
    VerbatimProfile verbatim = new VerbatimProfile(reading.base());
    ParserProfile profile =
        new ParserProfileWrapper(verbatim) {
          @Override
          public Node create(Node graph, Token token) {
            Node term = verbatim.createOnce(graph, token);
            remember(token, term);
            return term;
          }
        };
    try {
      parser(tokens(profile.getErrorHandler()), profile).parse();
    } catch (RiotParseException e) {
      // The terms before the mistake still count for a listener.
      settle((int) waiting.stream().takeWhile(word -> word.token.getLine() < e.getLine()).count());
      if (e.getLine() < line) {
        throw e;
      }
      throw TextReading.broken(
          text.placeNear(offsetOf(e.getLine(), e.getCol())), e.getOriginalMessage());
    }
    settle(waiting.size());
    if (inStatement) {
      // Jena lets the last statement go without its dot.
      reading.flaw(
          here.get(),
          "the last statement has no closing dot, so the file looks cut off",
          "it is read as far as it goes");
    }
    additions.finish(base);
  }

  @SuppressWarnings("ReferenceEquality") // Equal tokens may stand in several places.
  private void remember(Token token, Node term) {
    for (int i = waiting.size() - 1; i >= 0; i--) {
      if (waiting.get(i).token == token) {
        waiting.get(i).term = term;
        return;
      }
    }
  }

  private Tokenizer tokens(ErrorHandler errors) {
    return new TokenizerWrapper(TokenizerText.create().source(text).errorHandler(errors).build()) {
      @Override
      public boolean hasNext() {
        hasLookahead = super.hasNext();
        return hasLookahead;
      }

      @Override
      public Token next() {
        Token token = super.next();
        waiting.add(new Word(token));
        switch (token.getType()) {
          case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> reading.checkNesting(++depth);
          case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> depth--;
          default -> {}
        }
        return token;
      }
    };
  }

  private LangRIOT parser(Tokenizer tokens, ParserProfile profile) {
    if (syntax.equals(Lang.TURTLE)) {
      return new LangTurtle(tokens, profile, this);
    } else if (syntax.equals(Lang.TRIG)) {
      return new LangTriG(tokens, profile, this);
    } else if (syntax.equals(Lang.NTRIPLES)) {
      return new LangNTriples(tokens, profile, this);
    }
    return new LangNQuads(tokens, profile, this);
  }

  @Override
  public void prefix(String prefix, String iri) {
    prefixes.put(prefix, declare(iri));
    reading.out().prefix(prefix, iri);
  }

  @Override
  public void base(String iri) {
    base = declare(iri);
    reading.out().base(iri);
  }

  @Override
  public void version(String version) {
    reading.out().version(version);
  }

  /** Jena reports a directive while its IRI is the last token read. */
  private String declare(String iri) {
    Token token = waiting.get(waiting.size() - 1).token;
    settle(waiting.size());
    String wanted = reading.edit().namespace(iri, here);
    respellIri(token, wanted);
    return wanted;
  }

  @Override
  public void triple(Triple triple) {
    accept(Quad.create(Quad.defaultGraphIRI, triple));
  }

  @Override
  public void quad(Quad quad) {
    accept(quad.isDefaultGraph() ? Quad.create(Quad.defaultGraphIRI, quad.asTriple()) : quad);
  }

  private void accept(Quad statement) {
    // In a list, the link to a cell is reported between the cell's token and its statement.
    if (!statement.getObject().isBlank() || !statement.getPredicate().equals(RDF.Nodes.rest)) {
      boolean hasToken = assign(statement.asTriple(), statement);
      if (!hasToken && !reading.edit().object(statement).equals(statement.getObject())) {
        throw TextReading.notEditable(
            here.get(), "the object to be replaced is not written as a term");
      }
      settle(waiting.size() - (hasLookahead ? 1 : 0));
    }
    if (!statement.isDefaultGraph()) {
      requireGraphs();
    }
    for (Triple addition : reading.statement(statement)) {
      additions.add(statement, addition, here);
    }
  }

  /** Tells the token of an object what it is the object of. False if no token made it. */
  @SuppressWarnings("ReferenceEquality") // Each token makes a node of its own.
  private boolean assign(Triple triple, @Nullable Quad statement) {
    Node object = triple.getObject();
    if (object.isTripleTerm()) {
      assign(object.getTriple(), null);
    }
    for (Word word : waiting) {
      if (word.term == object) {
        word.property = triple.getPredicate();
        word.objectOf = statement;
        return true;
      }
    }
    return false;
  }

  private void settle(int count) {
    for (int i = 0; i < count; i++) {
      Word word = waiting.get(i);
      moveTo(word.token);
      additions.pass(word.token.getType(), offset);
      if (word.token.hasType(TokenType.LBRACE)) {
        requireGraphs();
      }
      Node term = word.term;
      if (term != null || word.token.hasType(TokenType.LBRACKET)) {
        inStatement = true;
      } else if (word.token.hasType(TokenType.DOT) || word.token.hasType(TokenType.RBRACE)) {
        inStatement = false;
      }
      if (term != null) {
        respell(
            word.token,
            term,
            word.objectOf == null
                ? reading.term(term, word.property, here)
                : reading.object(word.objectOf, here));
      }
    }
    waiting.subList(0, Math.max(count, 0)).clear();
  }

  private void requireGraphs() {
    hasGraphs = true;
    if (!allowsGraphs) {
      throw TextReading.broken(
          here.get(), "the syntax to be written cannot hold a named graph or its braces; TriG can");
    }
  }

  private void moveTo(Token token) {
    offset = offsetOf(token.getLine(), token.getColumn());
    // The tokenizer has read past a dot that ends a word or a number, and places it one too late.
    if (token.hasType(TokenType.DOT) && text.charAt(offset) != '.') {
      offset--;
    }
    text.release(offset);
  }

  private long offsetOf(long atLine, long column) {
    for (; line < atLine; line++) {
      lineStart = text.indexOf('\n', Math.max(lineStart, offset)) + 1;
    }
    return Math.max(offset, lineStart + column - 1);
  }

  private void respell(Token token, Node term, Node wanted) {
    if (term.isURI()) {
      respellIri(token, wanted.getURI());
    } else if (term.isLiteral() && !wanted.equals(term)) {
      String quote = String.valueOf(text.charAt(offset));
      String quotes = text.startsWith(quote.repeat(3), offset) ? quote.repeat(3) : quote;
      long start = offset + quotes.length();
      String escaped =
          wanted.getLiteralLexicalForm().replace("\\", "\\\\").replace(quote, "\\" + quote);
      text.replace(start, text.endOfString(quotes, start), escaped);
    }
    if (token.hasType(TokenType.LITERAL_DT)) {
      moveTo(token.getSubToken2());
      Node type = NodeFactory.createURI(term.getLiteralDatatypeURI());
      respellIri(token.getSubToken2(), reading.term(type, null, here).getURI());
    }
  }

  /** Replaces the current token, unless it means the wanted IRI in the edited text. */
  private void respellIri(Token token, String wanted) {
    if (!reading.isEditing()) {
      return;
    }
    if (!token.hasType(TokenType.PREFIXED_NAME)) {
      if (!wanted.equals(RelativeIris.resolve(base, token.getImage()))) {
        text.replace(offset, text.after(">", offset), TurtleAdditions.iri(wanted));
      }
      return;
    }
    String namespace = prefixes.getOrDefault(token.getImage(), "");
    String local = wanted.startsWith(namespace) ? wanted.substring(namespace.length()) : null;
    if (token.getImage2().equals(local)) {
      return;
    }
    long end = offset + token.getImage().length() + 1;
    for (int i = 0; i < token.getImage2().length(); i++) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    boolean abbreviates = local != null && PLAIN_LOCAL_NAME.matcher(local).matches();
    text.replace(
        offset, end, abbreviates ? token.getImage() + ":" + local : TurtleAdditions.iri(wanted));
  }
}
