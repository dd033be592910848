package dev.jenaurn.links.lock.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.page.WebPage;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a site answered, now or in the past. Its content tells what it is, as labels are often
 * wrong.
 */
final class DocumentReply {
  private static final int MOST_ALTERNATES = 8;
  static final String JSON_LD_CONTEXT = "http://www.w3.org/ns/json-ld#context";
  private static final String SCHEMA_ORG_CONTEXT = "https://schema.org/docs/jsonldcontext.jsonld";

  private final Origin origin;
  private final List<Link> links;
  private final Payload body;
  private final RdfLimits limits;

  /**
   * Reads a body, and unpacks it if it is a file such as {@code go.owl.gz}.
   *
   * @param isForLock whether the document is to be read within the limits of a locked copy
   */
  DocumentReply(
      Origin origin,
      String contentType,
      List<Link> links,
      InputStream in,
      RdfLimits limits,
      boolean isForLock)
      throws IOException {
    try {
      this.body = Payload.read(origin.location(), contentType, in, limits);
    } catch (RdfFileException e) {
      throw Unavailable.failed(e.problem(), e);
    }
    this.origin = origin;
    this.links = links;
    this.limits = isForLock ? Document.limitsOfCopy(RdfLimits.DEFAULT, body.bytes()) : limits;
  }

  String location() {
    return origin.location();
  }

  boolean isPage() {
    return body.format().filter(Format::isPage).isPresent();
  }

  /**
   * The reply itself if it is what is needed, and else what one of its {@code rel="alternate"}
   * links gives.
   *
   * @param follow gets the reply at an address
   */
  Document documentOrAlternate(DocumentRequest need, Function<String, DocumentReply> follow) {
    try {
      return document(need);
    } catch (Unavailable own) {
      Unavailable failure = own;
      for (String url : alternates(need)) {
        try {
          return follow
              .apply(url)
              .document(need)
              .withNote(
                  own.problem() + ", so its rel=\"alternate\" link to <" + url + "> was followed");
        } catch (Unavailable e) {
          // An alternate that failed may be the right one, which no later absence must hide.
          failure =
              failure == own || failure.isAbsent()
                  ? e.after(own.problem() + ", and at its alternate <" + url + "> ")
                  : failure;
        }
      }
      throw failure;
    }
  }

  /** The reply as what is needed, or {@link Unavailable}. */
  Document document(DocumentRequest need) {
    Format format = body.format().orElse(Format.OTHER_XML);
    if (format.isPage()) {
      throw Unavailable.absent("it is a web page");
    } else if (format == Format.JSON_LD) {
      return jsonLd(need);
    } else if (need.isContext()) {
      throw Unavailable.absent("it is not JSON");
    } else if (body.text().lines().allMatch(line -> line.isBlank() || line.startsWith("#"))) {
      throw Unavailable.absent("it is empty");
    } else if (format == Format.OTHER_XML) {
      throw Unavailable.absent("it is not RDF");
    }
    return as(format, null).outlined(DocumentFinder.NONE);
  }

  /** JSON-LD is only checked here, as its contexts are still to be found. */
  private Document jsonLd(DocumentRequest need) {
    JsonStructure json = as(Format.JSON_LD, null).json();
    boolean isLabelled = body.mediaType().equals(Format.JSON_LD.mediaType());
    // JSON-LD 1.1 §6.1 has that header ignored on a reply that is labelled as JSON-LD.
    String linked =
        links.stream()
            .filter(link -> link.hasRel(JSON_LD_CONTEXT) && !isLabelled && !need.isContext())
            .findFirst()
            .map(link -> References.resolve(origin.location(), link.target()))
            .orElse(null);
    boolean suits =
        need.isContext()
            ? json instanceof JsonObject object && object.containsKey("@context")
            : isLabelled || linked != null || body.hasJsonLdKeyword();
    if (!suits) {
      throw Unavailable.absent("it is JSON with no @context");
    }
    return as(Format.JSON_LD, linked);
  }

  private Document as(Format format, @Nullable String context) {
    boolean needsCharset =
        !format.isBinary()
            && !body.charset().equals(UTF_8)
            && !body.text().equals(new String(body.bytes(), UTF_8));
    Origin sent =
        new Origin(
            origin.name(),
            origin.location(),
            origin.archive(),
            context,
            needsCharset ? body.encoding() : null);
    return new Document(sent, format, body.bytes(), limits);
  }

  /**
   * The addresses of the other forms that its headers and its page offer, as far as they may suit.
   */
  private List<String> alternates(DocumentRequest need) {
    List<Link> all = new ArrayList<>(links);
    if (isPage()) {
      all.addAll(new WebPage(body).links());
    }
    if (need.isContext() && Payload.isBuiltInContext(need.url())) {
      // The site tells this in a Link header, which archives do not hand on.
      all.add(Link.of(SCHEMA_ORG_CONTEXT, "alternate"));
    }
    return all.stream()
        .filter(link -> link.hasRel("alternate") && maySuit(link, need))
        .map(
            link ->
                DocumentRequest.document(References.resolve(origin.location(), link.target()))
                    .url())
        .filter(References::isWeb)
        .distinct()
        .limit(MOST_ALTERNATES)
        .toList();
  }

  private static boolean maySuit(Link link, DocumentRequest need) {
    String type = Payload.mediaType(link.parameter("type").orElse(""));
    // A feed in RSS 1.0 is RDF too, but is not the page in another form.
    if (type.contains("rss") || type.contains("atom")) {
      return false;
    }
    Format declared = Format.declared(type, link.target()).orElse(Format.HTML);
    return need.isContext() ? declared == Format.JSON_LD : !declared.isPage();
  }
}
