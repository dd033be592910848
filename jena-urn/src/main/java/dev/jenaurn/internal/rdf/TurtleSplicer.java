package dev.jenaurn.internal.rdf;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;

/**
 * Copies Turtle, TriG, N-Triples or N-Quads as a parser reads it, and replaces only the tokens of
 * terms that change. Comments, layout and every other spelling stay.
 *
 * <p>The parser reads ahead, so what it has read waits in a buffer until it has made the terms
 * there.
 */
final class TurtleSplicer extends Reader {
  private static final int WORTH_WRITING = 1 << 14;
  private static final Pattern PLAIN_LOCAL_NAME = Pattern.compile("\\w([\\w.:-]*[\\w-])?");

  private final Reader in;
  private final Writer out;
  private final UnaryOperator<Node> change;

  private char[] buffer = new char[1 << 18];
  private int unwritten;
  private int cursor;
  private int end;

  // The cursor's place, counted as Jena's tokenizer does.
  private long line = 1;
  private long column = 1;

  TurtleSplicer(Reader in, Writer out, UnaryOperator<Node> change) {
    this.in = in;
    this.out = out;
    this.change = change;
  }

  /** The profile that the parser of this reader must use. */
  ParserProfile watching(ParserProfile profile) {
    return new ParserProfileWrapper(profile) {
      @Override
      public Node create(Node graph, Token token) {
        Node term = super.create(graph, token);
        try {
          visit(token, term, this);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        return term;
      }
    };
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int count = in.read(chars, offset, length);
    if (count > 0) {
      if (end + count > buffer.length) {
        System.arraycopy(buffer, unwritten, buffer, 0, end - unwritten);
        cursor -= unwritten;
        end -= unwritten;
        unwritten = 0;
        if (end + count > buffer.length / 2) {
          buffer = Arrays.copyOf(buffer, 2 * (end + count));
        }
      }
      System.arraycopy(chars, offset, buffer, end, count);
      end += count;
    }
    return count;
  }

  private void visit(Token token, Node term, ParserProfile profile) throws IOException {
    if (token.getLine() > line || token.getColumn() - column > WORTH_WRITING) {
      moveTo(token);
      if (cursor - unwritten > WORTH_WRITING) {
        writeUpToCursor();
      }
    }
    if (term.isURI()) {
      replaceIri(token, term, profile);
    } else if (token.hasType(TokenType.STRING) || token.hasType(TokenType.LITERAL_DT)) {
      replaceString(token, term);
      if (token.hasType(TokenType.LITERAL_DT)) {
        Node type = NodeFactory.createURI(term.getLiteralDatatypeURI());
        replaceIri(token.getSubToken2(), type, profile);
      }
    }
  }

  private void replaceIri(Token token, Node term, ParserProfile profile) throws IOException {
    String iri = change.apply(term).getURI();
    if (iri.equals(term.getURI())) {
      return;
    }
    moveTo(token);
    String replacement = "<" + iri + ">";
    int after = cursor;
    if (token.hasType(TokenType.PREFIXED_NAME)) {
      after += token.getImage().length() + 1;
      for (int i = 0; i < token.getImage2().length(); i++) {
        after += buffer[after] == '\\' ? 2 : 1;
      }
      String namespace = profile.getPrefixMap().get(token.getImage());
      if (iri.startsWith(namespace)
          && PLAIN_LOCAL_NAME.matcher(iri).region(namespace.length(), iri.length()).matches()) {
        replacement = token.getImage() + ":" + iri.substring(namespace.length());
      }
    } else {
      while (buffer[after] != '>') {
        after++;
      }
      after++;
    }
    replaceUpTo(after, replacement);
  }

  private void replaceString(Token token, Node term) throws IOException {
    String text = change.apply(term).getLiteralLexicalForm();
    if (text.equals(term.getLiteralLexicalForm())) {
      return;
    }
    moveTo(token);
    char quote = buffer[cursor];
    int quotes = isRunOf(quote, cursor, 3) ? 3 : 1;
    moveBy(quotes);
    int after = cursor;
    while (!isRunOf(quote, after, quotes)) {
      after += buffer[after] == '\\' ? 2 : 1;
    }
    replaceUpTo(after, text.replace("\\", "\\\\").replace(String.valueOf(quote), "\\" + quote));
  }

  private boolean isRunOf(char c, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (i >= end || buffer[i] != c) {
        return false;
      }
    }
    return true;
  }

  private void moveTo(Token token) {
    for (; line < token.getLine(); line++) {
      int next = cursor;
      while (buffer[next] != '\n') {
        next++;
      }
      cursor = next + 1;
      column = 1;
    }
    cursor += Math.toIntExact(token.getColumn() - column);
    column = token.getColumn();
  }

  private void moveBy(int count) {
    for (int i = 0; i < count; i++) {
      if (buffer[cursor++] == '\n') {
        line++;
        column = 1;
      } else {
        column++;
      }
    }
  }

  private void replaceUpTo(int after, String replacement) throws IOException {
    writeUpToCursor();
    out.write(replacement);
    moveBy(after - cursor);
    unwritten = cursor;
  }

  private void writeUpToCursor() throws IOException {
    out.write(buffer, unwritten, cursor - unwritten);
    unwritten = cursor;
  }

  /** Writes what is left, once the parser has come to the end without an error. */
  void finish() throws IOException {
    cursor = end;
    writeUpToCursor();
    out.flush();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
