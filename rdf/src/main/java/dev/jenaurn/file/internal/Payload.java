package dev.jenaurn.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.text.Charsets;
import dev.jenaurn.internal.text.Encoding;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.References;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.jspecify.annotations.Nullable;

/**
 * A fetched body, with the labels that its site gave it. It is decoded as leniently as a browser
 * does.
 */
public final class Payload {
  private static final int LARGE = RdfLimits.DEFAULT.bytes() / 8;
  private static final Pattern JSON_LD_KEYWORD =
      Pattern.compile("\"@(?:context|id|graph|value)\"\\s*:");

  private final String url;
  private final String contentType;
  private final byte[] bytes;
  private final RdfLimits limits;
  private volatile Charsets.@Nullable Decoded decoded;

  /** A body that is in memory, and is not copied. */
  public Payload(String url, String contentType, byte[] bytes, RdfLimits limits) {
    this.url = url;
    this.contentType = contentType;
    this.bytes = bytes;
    this.limits = limits;
  }

  /**
   * Reads a body, and unpacks it if it is a gzipped file such as {@code dump.ttl.gz}.
   *
   * @throws RdfFileException if it is over the limit, or its gzip is broken
   */
  public static Payload read(String url, String contentType, InputStream body, RdfLimits limits)
      throws IOException {
    byte[] bytes = bounded(body, limits);
    if (bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B) {
      try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = bounded(unpacked, limits);
      } catch (ZipException | EOFException e) {
        throw FetchedRdf.broken("gzip", Place.NOWHERE, String.valueOf(e.getMessage()));
      }
    }
    return new Payload(url, contentType, bytes, limits);
  }

  private static byte[] bounded(InputStream in, RdfLimits limits) throws IOException {
    byte[] bytes = in.readNBytes(Math.min(LARGE, limits.bytes() + 1));
    if (bytes.length == LARGE) {
      ParseGate.admitLargeBody();
      bytes = ArrayUtils.addAll(bytes, in.readNBytes(limits.bytes() + 1 - LARGE));
    }
    if (bytes.length > limits.bytes()) {
      throw RdfLimits.tooLarge("it is over the limit of " + limits.bytes() + " bytes for RDF");
    }
    return bytes;
  }

  /**
   * The same body as a style sheet, which has the {@link #encoding} of its page unless it says
   * otherwise.
   */
  public Payload asStyleSheet(String encodingOfPage) {
    Payload sheet = new Payload(url, contentType, bytes, limits);
    sheet.decoded =
        Charsets.decodeStyleSheet(
            bytes, contentType, Encoding.of(encodingOfPage).orElse(Encoding.UTF8));
    return sheet;
  }

  /** A failure of a fetched document. It has no file, so any place is in the problem. */
  public static RdfFileException failure(RdfFileException.Reason reason, String problem) {
    return new RdfFileException(reason, Place.NOWHERE, problem, null);
  }

  /** The media type in a {@code Content-Type}: in lower case, and without parameters. */
  public static String mediaType(String contentType) {
    return contentType.split("[;,]", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** Empty when the site sent none. */
  public String mediaType() {
    return mediaType(contentType);
  }

  /** The original URL, fit to be a base IRI. */
  public String base() {
    return Percent.repairIri(References.withoutFragment(url).strip());
  }

  public byte[] bytes() {
    return bytes;
  }

  public RdfLimits limits() {
    return limits;
  }

  /**
   * What the body is, going by itself first and by its labels second. Turtle stands for its family.
   */
  public Optional<Format> format() {
    return FormatDetector.ofBinary(bytes)
        .or(() -> FormatDetector.ofText(text(), Format.declared(mediaType(), url)));
  }

  /** Whether it is a page to be read, and not a picture in SVG. */
  public boolean isWebPage() {
    return format().filter(Format::isPage).isPresent() && !mediaType().startsWith("image/");
  }

  /** The body as text, however garbled. */
  public String text() {
    return decoded().text();
  }

  /**
   * The label of the encoding in which the text was read. UTF-8 stands for all forms of Unicode.
   */
  public String encoding() {
    return decoded().encoding().name();
  }

  /** The nearest that Java has to {@link #encoding}. */
  public Charset charset() {
    return decoded().encoding().charset();
  }

  private Charsets.Decoded decoded() {
    Charsets.Decoded known = decoded;
    if (known == null) {
      known = Charsets.decode(bytes, contentType);
      decoded = known;
    }
    return known;
  }

  /** The text, or {@link RdfFileException} if it is garbled. */
  public String soundText() {
    if (decoded().garbledAt() < 0) {
      return text();
    }
    throw FetchedRdf.broken(
        "text",
        SplicedText.placeIn(text(), decoded().garbledAt()),
        "it is neither UTF-8 nor windows-1252, and declares no other charset that is read");
  }

  /**
   * The {@link #soundText} of XML, with its own entities expanded, for a parser that reads no DTD.
   */
  public String xmlWithoutDtd() {
    return XmlEntities.expandAll(soundText(), limits.budget());
  }

  /**
   * Sends its statements to a stream, repaired, with blank nodes of their own. The label of each is
   * a scope, an underscore, and the label that the document gives it.
   *
   * @param warnings hears of what had to be dropped, or is in doubt
   * @return the syntax that it has proved to be in
   * @throws RdfFileException if it is in no syntax of RDF, is broken or is too large
   */
  public Format readRdf(JsonLdContexts contexts, Consumer<String> warnings, StreamRDF out) {
    return parse(
        () ->
            new FetchedRdf(base(), contexts, warnings, new Repairs(limits.budget(), false, out))
                .read(this));
  }

  /**
   * As {@link #readRdf}, but of an ontology that Jena cannot read, it sends what that calls itself
   * and what it imports.
   */
  public Format readRdfOrHeader(JsonLdContexts contexts, Consumer<String> warnings, StreamRDF out) {
    Format other = format().filter(Format::isOtherOntology).orElse(null);
    if (other == null) {
      return readRdf(contexts, warnings, out);
    }
    new FetchedRdf(base(), contexts, warnings, new Repairs(limits.budget(), false, out))
        .readHeader(other, text());
    return other;
  }

  /** As {@link #readRdf}, for one JSON-LD script of a page. */
  public static void readScript(
      String json,
      String base,
      JsonLdContexts contexts,
      RdfLimits.Budget budget,
      Consumer<String> warnings,
      StreamRDF out) {
    new FetchedRdf(base, contexts, warnings, new Repairs(budget, true, out)).readScript(json);
  }

  /** Runs a parser of this body, once the heap has room for it. */
  public <T> T parse(Supplier<T> parser) {
    Turn turn = turn();
    try (turn) {
      ParseGate.admit(bytes.length);
      return parser.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (StackOverflowError e) {
      // Chains of JSON-LD terms and binary triple terms nest without brackets to count.
      throw RdfLimits.tooLarge("it nests too deeply to be read");
    }
  }

  /** A thread's turn at the heap. */
  public interface Turn extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Starts work that holds on to what it parses. It keeps the room for that until the turn is
   * closed.
   */
  public static Turn turn() {
    return ParseGate.enter();
  }

  /** The body as JSON, or {@link RdfFileException}. */
  public JsonStructure json() {
    try {
      return JsonText.parse(soundText());
    } catch (RiotParseException e) {
      throw FetchedRdf.broken("JSON", e);
    }
  }

  /** Whether its JSON shows that it is meant as JSON-LD. */
  public boolean hasJsonLdKeyword() {
    return JSON_LD_KEYWORD.matcher(text()).find();
  }

  /** The remote contexts that its JSON-LD names, in the order written. */
  public List<String> contexts() {
    return ContextWalk.references(json(), base());
  }

  /** Its JSON-LD as the text of a context, in a form that means the same at any address. */
  public String contextText() {
    return ContextWalk.withAbsoluteReferences(json(), base()).toString();
  }

  /** Its JSON with a context before any of its own, as a {@code Link} header gives one. */
  public Payload withContext(String context) {
    return new Payload(
        url,
        Format.JSON_LD.mediaType(),
        ContextWalk.prepend(context, json()).toString().getBytes(UTF_8),
        limits);
  }

  /** Whether a context at this address is built in, and needs no copy. */
  public static boolean isBuiltInContext(String url) {
    return SchemaOrg.isContext(url);
  }

  /** The built-in context of schema.org, as if an address had given it. */
  public static Payload builtInContext(String url) {
    return new Payload(
        url,
        Format.JSON_LD.mediaType(),
        SchemaOrg.context().toString().getBytes(UTF_8),
        RdfLimits.DEFAULT);
  }
}
