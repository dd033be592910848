package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.name.Duri;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an RDF document or a JSON-LD context.
 *
 * @param notes what the user should know of how it was found
 * @param outline what it imports, if it has been read already
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Document(
    Origin origin,
    Format format,
    byte[] bytes,
    RdfLimits limits,
    List<String> notes,
    @Nullable Outline outline) {
  public Document(Origin origin, Format format, byte[] bytes, RdfLimits limits) {
    this(origin, format, bytes, limits, List.of(), null);
  }

  /**
   * The limits for a locked copy. The user chose to lock it, so it may be of any size, and only
   * what its bytes expand to is bounded.
   */
  public static RdfLimits limitsOfCopy(RdfLimits usual, byte[] bytes) {
    return usual.atLeast(4L * bytes.length);
  }

  /** The schema.org context that is built in, as a document. */
  public static Document builtInContext(String url) {
    Origin origin = new Origin(Duri.of(url, Instant.now()), url, "jena-urn");
    return new Document(
        origin, Format.JSON_LD, Payload.builtInContext(url).bytes(), RdfLimits.DEFAULT);
  }

  public Document withNote(String note) {
    return new Document(
        origin,
        format,
        bytes,
        limits,
        Stream.concat(Stream.of(note), notes.stream()).toList(),
        outline);
  }

  /** The same text for one document, under whichever address it was had. */
  public String identity() {
    return origin.location() + " " + bytes.length;
  }

  /** Its bytes under their labels, with the context of a {@code Link} header put in. */
  private Payload payload() {
    Payload payload = new Payload(origin.location(), origin.contentType(format), bytes, limits);
    return origin.context() == null ? payload : payload.withContext(origin.context());
  }

  /** The content of a JSON-LD document. */
  public JsonStructure json() {
    return Unavailable.reading(() -> payload().json());
  }

  /** The remote contexts that it names itself. */
  public List<String> contexts() {
    return format == Format.JSON_LD ? Unavailable.reading(() -> payload().contexts()) : List.of();
  }

  /** The text of a context, in a form that means the same at any address. */
  public String contextText() {
    return Unavailable.reading(() -> payload().contextText());
  }

  /** Jena's name for its syntax, or {@link Unavailable}. */
  public Lang lang() {
    return format
        .lang()
        .orElseThrow(
            () -> Unavailable.failed("it is in " + format + ", which Jena cannot read", null));
  }

  /** Jena's own parser, for the user, which takes JSON-LD contexts from a finder. */
  public RDFParserBuilder parser(DocumentFinder contexts) {
    RDFParserBuilder parser = RDFParser.create().base(origin.location()).forceLang(lang());
    if (format.isBinary()) {
      return parser.source(new ByteArrayInputStream(bytes));
    }
    // Scripts often print blank lines before an XML declaration, which no parser accepts.
    parser.fromString(
        Unavailable.reading(() -> payload().soundText()).replaceFirst("\\A\\s+(?=<\\?xml)", ""));
    return format == Format.JSON_LD ? new ContextLoader(contexts, false).addTo(parser) : parser;
  }

  /**
   * Sends its statements to a stream, or throws {@link Unavailable}. Gives the syntax that it is
   * in.
   */
  public Format read(DocumentFinder finder, Consumer<String> warnings, StreamRDF out) {
    return Unavailable.reading(
        () -> payload().readRdf(url -> contextFrom(finder, url), warnings, out));
  }

  private static Optional<String> contextFrom(DocumentFinder finder, String url) {
    try {
      return Optional.of(finder.require(DocumentRequest.context(url)).contextText());
    } catch (Unavailable e) {
      if (e.isAbsent() && Payload.isBuiltInContext(url)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The same document with its outline and its exact syntax, or {@link Unavailable}. */
  public Document outlined(DocumentFinder contexts) {
    Outline found = new Outline();
    return new Document(
        origin, read(contexts, found.warnings::add, found), bytes, limits, notes, found);
  }

  /** Its statements, or {@link Unavailable}. */
  public DatasetGraph dataset(DocumentFinder contexts) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    read(contexts, warning -> {}, StreamRDFLib.dataset(dataset));
    return dataset;
  }
}
