package dev.jenaurn.links.lock.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.name.Duri;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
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
  private static final Pattern RELATIVE_IN_OWL_XML =
      Pattern.compile("(?:[\\s<]|ontology)IRI\\s*(?:=\\s*[\"']|>)[^\"'<:&]*+[\"'<]");
  private static final String UNKNOWN_BASE = "x-unknown-base://host/document?query";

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

  /** The same bytes from elsewhere, which are still to be read. */
  public Document withOrigin(Origin other) {
    return new Document(other, format, bytes, limits, notes, null);
  }

  /** Keeps the blank nodes of one transcript apart from those of another. */
  private Object identity() {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return List.of(origin.location(), bytes.length, checksum.getValue());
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

  /** Whether it is a JSON-LD context and nothing else. */
  public boolean isOnlyContext() {
    return format == Format.JSON_LD
        && json() instanceof JsonObject object
        && object.keySet().equals(Set.of("@context"));
  }

  /** The remote contexts that a context names itself. */
  public List<String> contexts() {
    return Unavailable.reading(() -> payload().contexts());
  }

  /** The text of a context, in a form that means the same at any address. */
  public String contextText() {
    if (contexts().stream().anyMatch(url -> LocalFiles.at(url).isPresent())) {
      throw Unavailable.failed("it names a local file as a context", null);
    }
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
    parser.fromString(text());
    return format == Format.JSON_LD ? new ContextLoader(contexts, false).addTo(parser) : parser;
  }

  /** Scripts often print blank lines before an XML declaration, which no parser accepts. */
  private String text() {
    return Unavailable.reading(() -> payload().soundText()).replaceFirst("\\A\\s+(?=<\\?xml)", "");
  }

  /** Sends its statements to a stream, or throws {@link Unavailable}. */
  public void read(DocumentFinder finder, Consumer<String> warnings, StreamRDF out) {
    Unavailable.reading(() -> payload().readRdf(url -> contextFrom(finder, url), warnings, out));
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

  /**
   * The same document with its outline and its exact syntax, or {@link Unavailable}. It is first
   * read at an unknown address, which shows whether its own address matters.
   */
  public Document outlined(DocumentFinder contexts) {
    Outline found = new Outline();
    RdfEdit watch =
        RdfEdit.mapping(
            (term, property) -> {
              found.usesBase |= term.isURI() && term.getURI().startsWith("x-unknown-base:");
              found.usesQuery |= term.isURI() && term.getURI().startsWith(UNKNOWN_BASE);
              return term;
            });
    Payload elsewhere =
        format == Format.JSON_LD
            ? new Payload(
                UNKNOWN_BASE,
                format.mediaType(),
                Unavailable.reading(() -> payload().contextText()).getBytes(UTF_8),
                limits)
            : new Payload(UNKNOWN_BASE, origin.contentType(format), bytes, limits);
    Document outlined = outlined(elsewhere, contexts, found, watch);
    if (!found.usesBase) {
      return outlined;
    }
    Outline resolved = new Outline();
    resolved.usesBase = true;
    resolved.usesQuery = found.usesQuery;
    return outlined(payload(), contexts, resolved, RdfEdit.NONE);
  }

  private Document outlined(Payload payload, DocumentFinder finder, Outline found, RdfEdit watch) {
    Format exact =
        Unavailable.reading(
            () ->
                payload.readRdfOrHeader(
                    url -> contextFrom(finder, url), found.warnings::add, watch.into(found)));
    return new Document(origin, exact, bytes, limits, notes, found);
  }

  /**
   * Whether the bytes alone fail to give its statements to the OWL API, which knows neither the
   * address and the headers that they came with, nor the locked contexts.
   */
  public boolean needsTranscript(Outline outline) {
    if (format == Format.OWL_XML) {
      return !text().contains("xml:base") && RELATIVE_IN_OWL_XML.matcher(text()).find();
    } else if (!Set.of(Format.TURTLE, Format.N_TRIPLES, Format.RDF_XML).contains(format)) {
      return !format.isOtherOntology();
    }
    return outline.usesBase
        || !outline.warnings.isEmpty()
        || !text().equals(StringUtils.removeStart(new String(bytes, UTF_8), '\uFEFF'));
  }

  /** Its statements as N-Triples, or its OWL/XML with a base. They are the same bytes each time. */
  public byte[] transcript(DocumentFinder contexts) {
    if (format == Format.OWL_XML) {
      String base = Percent.repairIri(origin.location()).replace("&", "&amp;");
      return text()
          .replaceFirst("\\A<\\?xml[^>]*>", "")
          .replaceFirst(
              "<(\\w+:)?Ontology", "$0 xml:base=\"" + Matcher.quoteReplacement(base) + "\"")
          .getBytes(UTF_8);
    }
    Map<Node, Node> blanks = new HashMap<>();
    String scope = "b" + Integer.toHexString(identity().hashCode()) + "n";
    RdfEdit numbering =
        RdfEdit.mapping(
            (term, property) ->
                term.isBlank()
                    ? blanks.computeIfAbsent(
                        term, blank -> NodeFactory.createBlankNode(scope + blanks.size()))
                    : term);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Format.write(
        Lang.NTRIPLES,
        text,
        out ->
            read(
                contexts,
                warning -> {},
                RdfEdit.eachQuad(quad -> out.triple(numbering.mapTerms(quad.asTriple())))));
    return text.toByteArray();
  }

  /** Its statements, or {@link Unavailable}. */
  public DatasetGraph dataset(DocumentFinder contexts) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    read(contexts, warning -> {}, StreamRDFLib.dataset(dataset));
    return dataset;
  }
}
