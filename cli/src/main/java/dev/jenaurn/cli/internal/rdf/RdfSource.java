package dev.jenaurn.cli.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyReader;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.Thrift2StreamRDF;
import org.apache.jena.riot.thrift.wire.RDF_StreamRow;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;
import org.jspecify.annotations.Nullable;

/**
 * An open RDF file in any syntax, to be read once. Terms come as they are written, and nothing that
 * the file refers to is fetched. Bad syntax throws Jena's {@code RiotException}.
 */
public final class RdfSource implements Closeable {
  private static final int HEAD = 1 << 16;
  private static final Pattern OTHER_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))");
  private static final Pattern LATE_DECLARATION = Pattern.compile("\\s+(?=<\\?xml\\s)");
  private static final Pattern EXTERNAL_ENTITY =
      Pattern.compile("<!ENTITY\\s+(?:%\\s+)?(\\S+)\\s+(?:SYSTEM|PUBLIC)\\b");

  private final InputStream in;
  private final byte[] start;
  private final Lang syntax;
  private final Map<String, Path> contexts;
  private @Nullable String base;

  /**
   * Takes over a stream.
   *
   * @param syntax null to tell it from the content
   * @param contexts local copies of JSON-LD contexts, by their address
   */
  public RdfSource(InputStream in, @Nullable Lang syntax, Map<String, Path> contexts)
      throws IOException {
    this.in = new BufferedInputStream(in, HEAD);
    this.in.mark(HEAD);
    this.start = this.in.readNBytes(HEAD);
    this.in.reset();
    this.syntax = syntax == null ? Syntaxes.ofHead(head()) : syntax;
    this.contexts = contexts;
  }

  /** The syntax as given or as guessed. */
  public Lang syntax() {
    return syntax;
  }

  /** Has relative IRIs resolved. Otherwise they stay relative, unless the file sets a base. */
  public void setBase(String base) {
    this.base = base;
  }

  /** Sends the statements to a stream, and each term with its place to a listener. */
  public void read(TermListener listener, StreamRDF out) throws IOException {
    ParserProfile profile = new VerbatimProfile(base, listener);
    if (syntax.equals(Lang.RDFTHRIFT)) {
      readThrift(new MappedStream(out, heard(listener)));
    } else if (syntax.equals(Lang.RDFPROTO)) {
      parser(profile).read(in, base, null, new MappedStream(out, heard(listener)), null);
    } else if (syntax.equals(Lang.JSONLD)) {
      jsonLd().read(listener, out);
    } else if (syntax.equals(Lang.RDFXML) || syntax.equals(Lang.TRIX)) {
      readXml(profile, out);
    } else {
      parser(profile).read(text(), base, null, out, RIOT.getContext());
    }
  }

  /**
   * Writes the RDF in a syntax, with each term passed through a function. In its own syntax, a file
   * of the Turtle family or JSON-LD also keeps its layout.
   */
  public void rewrite(UnaryOperator<Node> change, Lang target, OutputStream out)
      throws IOException {
    boolean inPlace = target.equals(syntax) && base == null;
    if (inPlace && Syntaxes.isTurtleFamily(syntax)) {
      splice(change, false, out);
    } else if (inPlace && syntax.equals(Lang.JSONLD)) {
      JsonLdText document = jsonLd();
      Optional<String> respelled = document.respell(change);
      if (respelled.isPresent()) {
        out.write(respelled.get().getBytes(UTF_8));
      } else {
        RdfWriter writer = RdfWriter.of(target, out);
        document.read(TermListener.NONE, new MappedStream(writer, change));
        writer.end();
      }
    } else {
      RdfWriter writer = RdfWriter.of(target, out);
      read(TermListener.NONE, new MappedStream(writer, change));
      writer.end();
    }
  }

  /** Whether {@link #copyForAppending} gives text to which more of this syntax can be added. */
  public boolean canBeAppendedTo(Lang target) {
    return target.equals(syntax) && base == null && Syntaxes.isTurtleFamily(syntax);
  }

  /** Copies the text. It must end its last statement, which Jena otherwise does not demand. */
  public void copyForAppending(OutputStream out) throws IOException {
    splice(UnaryOperator.identity(), true, out);
  }

  private void splice(UnaryOperator<Node> change, boolean strict, OutputStream out)
      throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), HEAD);
    TurtleSplicer splicer = new TurtleSplicer(text(), writer, change);
    parser(splicer.watching(new VerbatimProfile(null, TermListener.NONE, strict)))
        .read(splicer, null, null, StreamRDFLib.sinkNull(), RIOT.getContext());
    splicer.finish();
  }

  /** The binary parsers use no profile. */
  private static UnaryOperator<Node> heard(TermListener listener) {
    return term -> {
      if (term.isBlank()) {
        return NodeFactory.createBlankNode(VerbatimProfile.portable(term.getBlankNodeLabel()));
      }
      listener.term(term, -1, -1);
      return term;
    };
  }

  /** Jena's own loop takes a file that is cut off within a row for one that has ended. */
  private void readThrift(StreamRDF out) throws IOException {
    TProtocol protocol = TRDF.protocol(in);
    Thrift2StreamRDF rows = new Thrift2StreamRDF(PrefixMapFactory.create(), out);
    for (in.mark(1); in.read() >= 0; in.mark(1)) {
      in.reset();
      RDF_StreamRow row = new RDF_StreamRow();
      try {
        row.read(protocol);
      } catch (TException e) {
        throw new IOException("the file is cut off, or is not RDF Thrift", e);
      }
      TRDF.visit(row, rows);
    }
  }

  private void readXml(ParserProfile profile, StreamRDF out) throws IOException {
    String head = head();
    Matcher entity = EXTERNAL_ENTITY.matcher(head);
    if (entity.find()) {
      throw new IOException(
          "the XML entity '" + entity.group(1) + "' is in another file, which is never read");
    }
    ReaderRIOT parser = parser(profile);
    if (start.length > 1 && start[1] == '?' && OTHER_ENCODING.matcher(head).lookingAt()) {
      Iris.asSystemRules(() -> parser.read(in, base, null, out, RIOT.getContext()));
      return;
    }
    // As characters, since an editor that saves as UTF-16 leaves the declaration as it was.
    Reader text = text();
    Matcher space = LATE_DECLARATION.matcher(head);
    IOUtils.skipFully(text, space.lookingAt() ? space.end() : 0);
    Iris.asSystemRules(() -> parser.read(text, base, null, out, RIOT.getContext()));
  }

  private ReaderRIOT parser(ParserProfile profile) {
    return RDFParserRegistry.getFactory(syntax).create(syntax, profile);
  }

  private JsonLdText jsonLd() throws IOException {
    return new JsonLdText(IOUtils.toString(text()), base, contexts);
  }

  /** The start of the text, as far as it can be decoded. */
  private String head() {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    try (InputStream utf8 = TextFiles.utf8(new ByteArrayInputStream(start))) {
      utf8.transferTo(head);
      return head.toString(UTF_8);
    } catch (IOException cutInTwo) {
      return head.toString(UTF_8);
    }
  }

  /** A failure to read passes the parsers unchecked, as they would reword or swallow it. */
  private Reader text() throws IOException {
    return new ProxyReader(TextFiles.reader(in)) {
      @Override
      protected void handleIOException(IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
