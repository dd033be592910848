package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.text.Compression;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.text.Unicode;
import dev.jenaurn.internal.values.Words;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * An open RDF file in any syntax, to be read or written out once. Terms come as they are written,
 * and nothing that the file refers to is fetched. A bad file throws {@link RdfFileException}, and a
 * failure of the output {@link UncheckedIOException}.
 */
public final class RdfSource implements Closeable {
  private static final int HEAD = 1 << 16;
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!(?i:utf))[\\w.:-]+)");
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");

  /** Hears of each IRI and literal where it is written. A datatype's IRI counts too. */
  @FunctionalInterface
  public interface TermListener {
    /** Hears nothing. */
    TermListener NONE = (term, property, place) -> {};

    /**
     * Hears of a term, once however many statements share it.
     *
     * @param property the property whose object it is; null in any other position
     * @param place may be asked only during this call
     */
    void term(Node term, @Nullable Node property, Supplier<Place> place);
  }

  private final RdfFile file;
  private final BufferedInputStream in;
  private final byte[] mark;
  private final Charset charset;
  private final String lineEnd;
  private final Lang syntax;
  private final String head;

  private RdfSource(RdfFile file, InputStream stream) throws IOException {
    this.file = file;
    this.in = new BufferedInputStream(stream, HEAD);
    in.mark(HEAD);
    byte[] start = in.readNBytes(HEAD);
    in.reset();
    Optional<Unicode> unicode = Unicode.of(start);
    this.mark = Arrays.copyOf(start, unicode.map(Unicode::markLength).orElse(0));
    Charset apparent = unicode.map(Unicode::charset).orElse(UTF_8);
    this.head = new String(start, mark.length, start.length - mark.length, apparent);
    // An editor that saves XML with a byte-order mark leaves the declaration as it was.
    this.charset = unicode.isPresent() ? apparent : declaredIn(head);
    this.lineEnd =
        LINE_END.matcher(head).results().findFirst().map(MatchResult::group).orElse("\n");
    this.syntax =
        file.syntax().isPresent()
            ? file.syntax().get()
            : syntaxOf(FormatDetector.ofFile(file.name(), start, head));
  }

  private static Lang syntaxOf(Format format) throws IOException {
    return format
        .lang()
        .orElseThrow(() -> new IOException("it is in " + format + ", which Jena cannot read"));
  }

  private static Charset declaredIn(String head) throws IOException {
    Matcher declared = DECLARED_ENCODING.matcher(head);
    try {
      return declared.lookingAt() ? Charset.forName(declared.group(1)) : UTF_8;
    } catch (IllegalArgumentException e) {
      throw new IOException("Java does not know the encoding " + declared.group(1), e);
    }
  }

  /** Opens a file, and tells its syntax. */
  public static RdfSource open(RdfFile file) {
    InputStream in = null;
    try {
      in = Compression.decompress(watched(file));
      return new RdfSource(file, in);
    } catch (IOException e) {
      IOUtils.closeQuietly(in);
      throw unreadable(file.name(), e);
    }
  }

  /** Whether a file's start shows it to be RDF, rather than other XML or JSON. */
  public static boolean opensAsRdf(Path file) throws IOException {
    Payload head = start(RdfFile.of(file), HEAD);
    Format format = head.format().orElse(Format.OTHER_XML);
    return format == Format.JSON_LD
        ? head.text().contains("\"@context\"") || head.text().contains("\"@id\"")
        : format.lang().isPresent() && !format.isBinary() && format != Format.RDF_JSON;
  }

  private static Payload start(RdfFile file, int length) throws IOException {
    try (InputStream in = Compression.decompress(file.open())) {
      String base = file.base().orElse(Objects.toString(address(file), ""));
      return new Payload(base, "", in.readNBytes(length), RdfLimits.DEFAULT.atLeast(length));
    }
  }

  /**
   * As {@link #load}, but it takes any ontology, as {@link Payload#readRdfOrHeader} does.
   *
   * @return the syntax, if only the header was read
   */
  public static Optional<Format> loadRdfOrHeader(RdfFile file, StreamRDF out) {
    try {
      if (start(file, HEAD).format().filter(Format::isOtherOntology).isPresent()) {
        return Optional.of(
            start(file, Integer.MAX_VALUE).readRdfOrHeader(file.contexts(), warning -> {}, out));
      }
    } catch (IOException | RdfFileException e) {
      throw unreadable(file.name(), e);
    }
    load(file, out);
    return Optional.empty();
  }

  /** Reads a file as data to be queried: its blank nodes are its own, and its IRIs absolute. */
  public static void load(RdfFile file, StreamRDF out) {
    try (RdfSource source = open(file)) {
      source.read(new StandaloneTerms(address(file), UUID.randomUUID() + "-").into(out));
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

  static RdfFileException unreadable(String name, Throwable cause) {
    String problem = String.valueOf(cause.getMessage());
    if (cause instanceof EOFException) {
      problem = "the file is cut off";
    } else if (cause instanceof NoSuchFileException) {
      problem = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission denied";
    }
    return new RdfFileException(
        RdfFileException.Reason.BROKEN, new Place(name, 0, 0), problem, cause);
  }

  /** The syntax as given or as guessed. */
  public Lang syntax() {
    return syntax;
  }

  /** Whether its first 64 KiB have a text, such as a namespace that it declares. */
  public boolean opensWith(String text) {
    return head.contains(text);
  }

  /** Whether {@link #write} would keep the text, and change only what it must. */
  public boolean editsInPlace(Lang target, boolean anew) {
    // Content alone does not tell Turtle from TriG, or N-Triples from N-Quads or Turtle.
    boolean mayBeTarget =
        isGuessed()
            && Format.isTurtleFamily(syntax)
            && (target.equals(Lang.TURTLE)
                || (target.equals(Lang.NTRIPLES) && syntax.equals(Lang.NQUADS)));
    return (target.equals(syntax) || mayBeTarget) && !anew && !Format.isBinary(syntax);
  }

  private boolean isGuessed() {
    return file.syntax().isEmpty() && !Format.ofFile(file.name()).equals(Optional.of(syntax));
  }

  private static @Nullable String address(RdfFile file) {
    return file.path()
        .filter(Files::isRegularFile)
        .map(path -> path.toAbsolutePath().normalize().toUri().toString())
        .orElse(null);
  }

  /** Sends the statements to a stream. Blank nodes are the same each time that a file is read. */
  public void read(StreamRDF out) {
    read(TermListener.NONE, out);
  }

  /** Sends the statements to a stream, and each term with its place to a listener. */
  public void read(TermListener listener, StreamRDF out) {
    out.start();
    try {
      if (Format.isBinary(syntax)) {
        readBinary(listener, out);
      } else {
        parse(
            new TextReading(
                file, text(Writer.nullWriter()), listener, out, RdfEdit.NONE, false, null),
            syntax);
      }
    } finally {
      out.finish();
    }
  }

  /**
   * Writes the file with an edit made. In its own syntax a text keeps every other byte. In another,
   * or if it is to be written anew, only its statements and prefixes are kept.
   */
  public void write(RdfEdit edit, Lang target, boolean anew, OutputStream out) {
    if (!editsInPlace(target, anew)) {
      writeAnew(edit, target, out);
      return;
    }
    try {
      out.write(mark);
      SplicedText text =
          text(new BufferedWriter(new OutputStreamWriter(out, charset.newEncoder()), HEAD));
      parse(new TextReading(file, text, edit, StreamRDFLib.sinkNull(), edit, true, null), target);
      text.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeAnew(RdfEdit edit, Lang target, OutputStream out) {
    RdfWriter writer = RdfWriter.of(target, out);
    // Another syntax may have no relative IRIs.
    StreamRDF statements =
        new StandaloneTerms(target.equals(syntax) ? null : address(file), "").into(writer);
    Place place = new Place(file.name(), 0, 0);
    if (syntax.equals(Lang.JSONLD)) {
      file.listener()
          .note(
              place,
              "only statements are written anew, so any key that the JSON-LD context does not map is left out");
    }
    new TreeMap<>(edit.prefixes()).forEach(writer::prefix);
    read(
        edit,
        new StreamRDFWrapper(statements) {
          @Override
          public void prefix(String prefix, String iri) {
            super.prefix(prefix, edit.namespace(iri, () -> place));
          }

          @Override
          public void triple(Triple triple) {
            quad(Quad.create(Quad.defaultGraphIRI, triple));
          }

          @Override
          public void quad(Quad statement) {
            edit.statement(statement);
            Quad mapped = edit.mapTerms(statement);
            Node object = edit.object(statement);
            super.quad(
                object.equals(statement.getObject())
                    ? mapped
                    : Quad.create(
                        mapped.getGraph(), mapped.getSubject(), mapped.getPredicate(), object));
            edit.additions(statement)
                .forEach(addition -> super.quad(Quad.create(mapped.getGraph(), addition)));
          }
        });
    writer.end();
  }

  private SplicedText text(Writer out) {
    try {
      in.skipNBytes(mark.length);
    } catch (IOException e) {
      throw unreadable(file.name(), e);
    }
    return new SplicedText(file.name(), TextFiles.reader(in, charset), out, lineEnd);
  }

  private void parse(TextReading reading, Lang target) {
    try {
      reading.parse(syntax, target);
    } catch (RiotParseException e) {
      throw placed(e);
    } catch (RdfFileException e) {
      throw e;
    } catch (JenaException e) {
      throw unreadable(file.name(), e);
    }
  }

  private RdfFileException placed(RiotParseException e) {
    Place place = new Place(file.name(), Math.max(e.getLine(), 0), Math.max(e.getCol(), 0));
    String problem = Words.brief(e.getOriginalMessage());
    if (!isGuessed()) {
      return new RdfFileException(RdfFileException.Reason.BROKEN, place, problem, e);
    }
    return new RdfFileException(
        RdfFileException.Reason.BROKEN_AS_GUESSED,
        place,
        problem + " (read as " + syntax.getLabel() + ")",
        e);
  }

  private void readBinary(TermListener listener, StreamRDF out) {
    Place place = new Place(file.name(), 0, 0);
    RdfEdit heard =
        RdfEdit.mapping(
            (term, property) -> {
              if (!term.isBlank()) {
                listener.term(term, property, () -> place);
              }
              return term;
            });
    StreamRDF rows =
        heard.into(
            new StreamRDFWrapper(out) {
              @Override
              public void quad(Quad quad) {
                RdfEdit.send(quad, out);
              }
            });
    try {
      BinaryRdf.read(in, syntax, rows);
    } catch (IOException e) {
      throw unreadable(file.name(), e);
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
