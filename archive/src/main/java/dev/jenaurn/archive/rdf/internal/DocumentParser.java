package dev.jenaurn.archive.rdf.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.charset.Charsets;
import dev.jenaurn.archive.internal.charset.Encoding;
import dev.jenaurn.archive.rdf.internal.limit.NestingLimit;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf.Reason;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.internal.rdf.SyntaxFamily;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWriter;

/** Finds out what a payload is, and reads its RDF. */
final class DocumentParser {
  private static final String END = "end-of-document";

  private final Payload payload;
  private final String base;
  private final ContextSource contexts;
  private final RdfLimits limits;

  private DocumentParser(Payload payload, ContextSource contexts, RdfLimits limits) {
    this.payload = payload;
    this.base = payload.base();
    this.contexts = contexts;
    this.limits = limits;
  }

  /**
   * @throws UnreadableRdf when the document is not RDF, is broken or is too large
   * @throws UncheckedIOException when an archive fails to give a context
   */
  static RdfDocument parse(Payload payload, ContextSource contexts, RdfLimits limits) {
    try {
      return new DocumentParser(payload, contexts, limits).parse();
    } catch (StackOverflowError e) {
      // Chains of JSON-LD terms and binary triple terms nest without brackets to count.
      throw UnreadableRdf.tooLarge("it nests too deeply to be read");
    }
  }

  private RdfDocument parse() {
    Optional<SyntaxFamily> declared = SyntaxFamily.declared(payload.mediaType(), base);
    Optional<SyntaxFamily> binary = SyntaxFamily.ofBinary(payload.bytes());
    Charsets.Decoded decoded =
        binary.isPresent() ? new Charsets.Decoded("", Encoding.UTF8, -1) : payload.decoded();
    SyntaxFamily syntax =
        binary.or(() -> SyntaxFamily.of(decoded.text(), declared)).orElseThrow(this::notRdf);
    String text = Payload.soundText(decoded);
    return switch (syntax) {
      case TURTLE -> turtle(text);
      case JSON -> json(text, declared.isPresent() && declared.get() == SyntaxFamily.JSON);
      case RDF_XML -> xml(Lang.RDFXML, text);
      case TRIX -> xml(Lang.TRIX, text);
      case HTML, XML -> page(text, syntax == SyntaxFamily.XML, declared.orElse(syntax));
      case OTHER_XML -> otherXml(text);
      case THRIFT -> thrift();
      case PROTOBUF -> riot(Lang.RDFPROTO, from(payload.bytes()));
    };
  }

  private UnreadableRdf notRdf() {
    String type =
        payload.mediaType().isEmpty() ? "it has no media type" : "it is " + payload.mediaType();
    return UnreadableRdf.notRdf(type + ", and holds neither RDF nor a web page");
  }

  /**
   * TriG takes in Turtle and N-Triples, but not N-Quads, whose parser also leaves IRIs just as they
   * are written. Where both fail, the one that got further knows the mistake.
   */
  private RdfDocument turtle(String text) {
    NestingLimit.check(text);
    try {
      IRIxResolver asWritten =
          IRIxResolver.create().noBase().resolve(false).allowRelative(false).build();
      return riot(Lang.NQUADS, from(text).resolver(asWritten));
    } catch (UnreadableRdf asLines) {
      if (asLines.reason() != Reason.BROKEN) {
        throw asLines;
      }
      try {
        return riot(Lang.TRIG, from(text));
      } catch (UnreadableRdf asTurtle) {
        throw asTurtle.reason() == Reason.BROKEN && asLines.line() > asTurtle.line()
            ? asLines
            : asTurtle;
      }
    }
  }

  private RdfDocument json(String text, boolean isDeclared) {
    JsonStructure json = JsonText.parse(text);
    if (isRdfJson(json)) {
      return riot(Lang.RDFJSON, from(text));
    }
    TripleCollector out = new TripleCollector(limits);
    new JsonLdReader(contexts, out::quad).read(json, base);
    RdfDocument document = out.document(base);
    boolean saysNothing =
        json instanceof JsonObject object ? object.isEmpty() : json.asJsonArray().isEmpty();
    if (document.graph().isEmpty()
        && !text.contains("\"@context\"")
        && !(isDeclared && saysNothing)) {
      throw UnreadableRdf.notRdf("it is JSON with no @context, so it holds no RDF");
    }
    return document;
  }

  /** Subjects, in them predicates, and in those lists of objects that have a type and a value. */
  private static boolean isRdfJson(JsonStructure json) {
    return json instanceof JsonObject subjects
        && !subjects.isEmpty()
        && subjects.keySet().stream().allMatch(key -> key.contains(":"))
        && subjects.values().iterator().next() instanceof JsonObject predicates
        && predicates.values().stream().findFirst().orElse(JsonValue.NULL)
            instanceof JsonArray objects
        && objects.stream().findFirst().orElse(JsonValue.NULL) instanceof JsonObject object
        && object.containsKey("type")
        && object.containsKey("value");
  }

  /** Reads RDF/XML or TriX as a user's file is read, once it is known to be within the limits. */
  private RdfDocument xml(Lang syntax, String text) {
    byte[] plain = PlainXml.ofData(text, limits).getBytes(UTF_8);
    RdfFile file = RdfFile.of(base, () -> new ByteArrayInputStream(plain)).withSyntax(syntax);
    TripleCollector out = new TripleCollector(limits);
    try {
      RdfSource.load(file, base, out);
    } catch (RdfFileException e) {
      throw UnreadableRdf.broken(syntax.getLabel(), e.place().line(), 0, e.problem());
    }
    return out.document(base);
  }

  private RdfDocument page(String text, boolean isXml, SyntaxFamily declared) {
    RdfDocument page = markup(text, isXml);
    if (declared != SyntaxFamily.HTML && declared != SyntaxFamily.XML && page.graph().isEmpty()) {
      throw UnreadableRdf.broken(
          "it is labelled as RDF, but is a web page without any"
              + page.title().map(title -> ", titled \"" + title + "\"").orElse(""));
    }
    return page;
  }

  private RdfDocument otherXml(String text) {
    RdfDocument document = markup(text, true);
    if (document.graph().isEmpty()) {
      throw notRdf();
    }
    return document;
  }

  private RdfDocument markup(String text, boolean isXml) {
    String plain = isXml && text.contains("<!ENTITY") ? PlainXml.ofPage(text, limits) : text;
    return new PageReader(plain, isXml, base, limits).read(contexts);
  }

  /** Jena takes the end of the bytes in the middle of a row for the end, so a last row is added. */
  private RdfDocument thrift() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(payload.bytes());
    StreamRDF lastRow = StreamRDFWriter.getWriterStream(bytes, Lang.RDFTHRIFT);
    lastRow.start();
    lastRow.prefix(END, "urn:example:end");
    lastRow.finish();
    RdfDocument document = riot(Lang.RDFTHRIFT, from(bytes.toByteArray()));
    if (document.graph().getPrefixMapping().getNsPrefixURI(END) == null) {
      throw UnreadableRdf.broken("RDF-THRIFT", 0, 0, "its last row is cut off");
    }
    document.graph().getPrefixMapping().removeNsPrefix(END);
    return document;
  }

  private static RDFParserBuilder from(byte[] bytes) {
    return RDFParser.create().source(new ByteArrayInputStream(bytes));
  }

  private static RDFParserBuilder from(String text) {
    return RDFParser.create().fromString(text);
  }

  private RdfDocument riot(Lang lang, RDFParserBuilder parser) {
    String syntax = lang.equals(Lang.TRIG) ? "Turtle or TriG" : lang.getLabel();
    TripleCollector out = new TripleCollector(limits);
    try {
      parser
          .labelToNode(LabelToNode.createUseLabelAsGiven())
          .forceLang(lang)
          .base(base)
          .errorHandler(new Errors(syntax))
          .parse(out);
    } catch (UnreadableRdf | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      // Parsers and the libraries under them throw all kinds on bytes that they do not expect.
      throw UnreadableRdf.broken(
          syntax, 0, 0, e.getMessage() == null ? e.toString() : e.getMessage());
    }
    return out.document(base);
  }

  /**
   * Stops at the first error. Warnings are about the author's style, which nobody can now change.
   */
  private record Errors(String syntax) implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {}

    @Override
    public void error(String message, long line, long column) {
      throw UnreadableRdf.broken(syntax, line, column, message);
    }

    @Override
    public void fatal(String message, long line, long column) {
      error(message, line, column);
    }
  }
}
