package dev.jenaurn.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.files.Compression;
import dev.jenaurn.internal.term.TermMapper;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ProxyReader;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.thrift.TRDF;
import org.apache.jena.riot.thrift.Thrift2StreamRDF;
import org.apache.jena.riot.thrift.wire.RDF_StreamRow;
import org.apache.jena.shared.JenaException;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TProtocol;
import org.jspecify.annotations.Nullable;

/**
 * An open RDF file in any syntax, to be read once. Terms come as they are written, and nothing that
 * the file refers to is fetched. A bad file throws {@link RdfFileException}.
 */
public final class RdfSource implements Closeable {
  private static final int HEAD = 1 << 16;
  private static final Pattern OTHER_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))");
  private static final Pattern LATE_DECLARATION = Pattern.compile("\\s+(?=<\\?xml\\s)");
  private static final Pattern EXTERNAL_ENTITY =
      Pattern.compile("<!ENTITY\\s+(?:%\\s+)?(\\S+)\\s+(?:SYSTEM|PUBLIC)\\b");

  private interface Work {
    void run() throws IOException;
  }

  private final RdfFile file;
  private final InputStream in;
  private final byte[] start;
  private final Lang syntax;
  private @Nullable String base;

  private RdfSource(RdfFile file, InputStream stream) throws IOException {
    this.file = file;
    this.in = new BufferedInputStream(stream, HEAD);
    this.in.mark(HEAD);
    this.start = this.in.readNBytes(HEAD);
    this.in.reset();
    this.syntax = file.syntax().orElseGet(() -> Syntaxes.of(file.name(), start, head()));
    this.base = file.base().orElse(null);
  }

  /** Opens a file, and tells its syntax. */
  public static RdfSource open(RdfFile file) {
    InputStream in = null;
    try {
      in = Compression.decompress(watched(file));
      return new RdfSource(file, in);
    } catch (IOException e) {
      IOUtils.closeQuietly(in);
      throw unreadable(file, e);
    }
  }

  /** Reads a file as data to be queried: its blank nodes are its own, and its IRIs absolute. */
  public static void load(RdfFile file, StreamRDF out) {
    String scope = UUID.randomUUID() + "-";
    TermMapper scoped =
        (term, property) ->
            term.isBlank() ? NodeFactory.createBlankNode(scope + term.getBlankNodeLabel()) : term;
    try (RdfSource source = open(file)) {
      source.resolveIfConverted(Lang.RDFNULL);
      source.read(TermListener.NONE, scoped.into(out));
    }
  }

  private static InputStream watched(RdfFile file) throws IOException {
    long size = file.path().isPresent() ? Files.size(file.path().get()) : 0;
    return new ProxyInputStream(file.open()) {
      private long done;

      @Override
      protected void afterRead(int count) {
        done += Math.max(count, 0);
        file.listener().progress(done, size);
      }
    };
  }

  private static RdfFileException unreadable(RdfFile file, Throwable cause) {
    String problem = String.valueOf(cause.getMessage());
    if (cause instanceof EOFException) {
      problem = "the file is cut off";
    } else if (cause instanceof NoSuchFileException) {
      problem = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission denied";
    }
    return new RdfFileException(
        RdfFileException.Reason.BROKEN, new Place(file.name(), 0, 0), problem, cause);
  }

  /** The syntax as given or as guessed. */
  public Lang syntax() {
    return syntax;
  }

  /** Resolves relative IRIs against the file's address, as another syntax may have none. */
  public void resolveIfConverted(Lang target) {
    if (base == null && !target.equals(syntax)) {
      base =
          file.path()
              .map(path -> path.toAbsolutePath().normalize().toUri().toString())
              .orElse(null);
    }
  }

  private void placingFailures(Work work) {
    try {
      work.run();
    } catch (RiotParseException e) {
      boolean guessed =
          file.syntax().isEmpty() && !Syntaxes.ofFile(file.name()).equals(Optional.of(syntax));
      throw new RdfFileException(
          guessed ? RdfFileException.Reason.BROKEN_AS_GUESSED : RdfFileException.Reason.BROKEN,
          new Place(file.name(), e.getLine(), e.getCol()),
          Words.brief(e.getOriginalMessage())
              + (guessed ? " (read as " + syntax.getLabel() + ")" : ""),
          e);
    } catch (UncheckedIOException e) {
      throw unreadable(file, e.getCause());
    } catch (IOException | JenaException | AtlasException e) {
      throw unreadable(file, e);
    }
  }

  /** Sends the statements to a stream, and each term with its place to a listener. */
  public void read(TermListener listener, StreamRDF out) {
    placingFailures(() -> parse(listener, out));
  }

  private void parse(TermListener listener, StreamRDF out) throws IOException {
    ParserProfile profile = new VerbatimProfile(base, listener);
    if (syntax.equals(Lang.RDFTHRIFT)) {
      readThrift(heard(listener).into(out));
    } else if (syntax.equals(Lang.RDFPROTO)) {
      parser(profile).read(in, base, null, heard(listener).into(out), null);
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
  public void rewrite(TermMapper change, Lang target, OutputStream out) {
    resolveIfConverted(target);
    placingFailures(() -> write(change, target, out));
  }

  private void write(TermMapper change, Lang target, OutputStream out) throws IOException {
    boolean inPlace = target.equals(syntax) && base == null;
    if (inPlace && Syntaxes.isTurtleFamily(syntax)) {
      splice(term -> change.map(term, null), false, out);
    } else if (inPlace && syntax.equals(Lang.JSONLD)) {
      JsonLdText document = jsonLd();
      Optional<String> respelled = document.respell(change);
      if (respelled.isPresent()) {
        out.write(respelled.get().getBytes(UTF_8));
      } else {
        RdfWriter writer = RdfWriter.of(target, out);
        document.read(TermListener.NONE, change.into(writer));
        writer.end();
      }
    } else {
      RdfWriter writer = RdfWriter.of(target, out);
      parse(TermListener.NONE, change.into(writer));
      writer.end();
    }
  }

  /** Whether {@link #copyForAppending} gives text to which more of this syntax can be added. */
  public boolean canBeAppendedTo(Lang target) {
    return target.equals(syntax) && base == null && Syntaxes.isTurtleFamily(syntax);
  }

  /** Copies the text. It must end its last statement, which Jena otherwise does not demand. */
  public void copyForAppending(OutputStream out) {
    placingFailures(() -> splice(UnaryOperator.identity(), true, out));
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
  private static TermMapper heard(TermListener listener) {
    return (term, property) -> {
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
    return new JsonLdText(IOUtils.toString(text()), base, file.contexts());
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
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
