package dev.jenaurn.links.lock.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.text.Words;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;

/**
 * The bytes of an RDF document or a JSON-LD context.
 *
 * @param notes what the user should know of how it was found
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Document(Origin origin, Format format, byte[] bytes, List<String> notes) {
  public Document withNote(String note) {
    return new Document(
        origin, format, bytes, Stream.concat(Stream.of(note), notes.stream()).toList());
  }

  /** The same text for one document, under whichever address it was had. */
  public String identity() {
    return origin.location() + " " + bytes.length;
  }

  /** The bytes as Jena's parser wants them. */
  public InputStream stream() {
    if (origin.context() != null) {
      return new ByteArrayInputStream(json().toString().getBytes(UTF_8));
    }
    InputStream raw = new ByteArrayInputStream(bytes);
    try {
      return switch (format) {
        case RDF_XML, TRIX, THRIFT, PROTOBUF -> raw;
        default -> TextFiles.utf8(raw);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The content of a JSON-LD document, with the context of its {@code Link} header put in. */
  public JsonStructure json() {
    JsonStructure json = ContextReferences.parse(new ByteArrayInputStream(bytes));
    return origin.context() == null ? json : ContextReferences.prepend(origin.context(), json);
  }

  /** The remote contexts that it names itself. */
  public List<String> contexts() {
    return format == Format.JSON_LD ? ContextReferences.in(json(), origin.location()) : List.of();
  }

  /** The text of a context, in a form that means the same at any address. */
  public String contextText() {
    return ContextReferences.absolute(json(), origin.location()).toString();
  }

  /** A parser that takes JSON-LD contexts from a finder. */
  public RDFParserBuilder parser(DocumentFinder contexts) {
    Lang lang =
        format
            .lang()
            .orElseThrow(
                () -> Unavailable.failed("it is in " + format + ", which Jena cannot read", null));
    RDFParserBuilder parser = RDFParser.source(stream()).base(origin.location()).forceLang(lang);
    return format == Format.JSON_LD ? new ContextLoader(contexts, false).addTo(parser) : parser;
  }

  /** Sends its statements to a stream, or throws {@link Unavailable}. */
  public void read(DocumentFinder contexts, StreamRDF out) {
    try {
      parser(contexts).errorHandler(new StopAtError(format)).parse(out);
    } catch (Unavailable e) {
      throw e;
    } catch (StackOverflowError e) {
      throw Unavailable.failed("it nests too deeply to be read", null);
    } catch (RuntimeException e) {
      // Parsers and the libraries under them throw all kinds on bytes that they do not expect.
      throw e.getCause() instanceof Unavailable cause
          ? cause
          : Unavailable.failed("it cannot be read as " + format + ": " + e.getMessage(), e);
    }
  }

  /** Its statements, or {@link Unavailable}. */
  public DatasetGraph dataset(DocumentFinder contexts) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    read(contexts, StreamRDFLib.dataset(dataset));
    return dataset;
  }

  /** Warnings are about the publisher's style, which the user cannot change. */
  private record StopAtError(Format format) implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {}

    @Override
    public void error(String message, long line, long column) {
      String place = line < 1 ? "" : " at line " + line;
      throw Unavailable.failed(
          "it cannot be read as " + format + place + ": " + Words.brief(String.valueOf(message)),
          null);
    }

    @Override
    public void fatal(String message, long line, long column) {
      error(message, line, column);
    }
  }
}
