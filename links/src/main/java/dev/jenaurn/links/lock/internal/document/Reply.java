package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.internal.header.Link;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.archive.rdf.internal.Payload;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.internal.rdf.SchemaOrg;
import dev.jenaurn.internal.rdf.SyntaxFamily;
import dev.jenaurn.internal.text.References;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.jena.riot.system.StreamRDFLib;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * What a site answered, now or in the past. Its content tells what it is, as labels are often
 * wrong.
 */
final class Reply {
  private static final int HEAD = 1 << 18;
  private static final int MOST_ALTERNATES = 8;
  private static final String JSON_LD_CONTEXT = "http://www.w3.org/ns/json-ld#context";
  private static final String SCHEMA_ORG_CONTEXT = "https://schema.org/docs/jsonldcontext.jsonld";
  private static final Pattern JSON_LD_KEYWORD =
      Pattern.compile("\"@(?:context|id|graph|value)\":");
  private static final Pattern OWL_XML = Pattern.compile("<(?:\\w+:)?Ontology\\s[^>]*2002/07/owl");
  private static final Map<Format, Pattern> FIRST_LINES =
      Map.of(
          Format.OBO, Pattern.compile("(?:format-version|data-version|ontology):|\\[Term]"),
          Format.OWL_FUNCTIONAL, Pattern.compile("(?:Prefix|Ontology)\\s*\\("),
          Format.MANCHESTER, Pattern.compile("(?:Prefix|Ontology):"));

  private final Origin origin;
  private final byte[] bytes;
  private final List<Link> links;
  private final Payload head;
  private final @Nullable SyntaxFamily family;

  /** Reads a body, and unpacks it if it is a file such as {@code go.owl.gz}. */
  Reply(Origin origin, String contentType, List<Link> links, InputStream body, RdfLimits limits)
      throws IOException {
    this.origin = origin;
    this.links = links;
    try {
      this.bytes = Payload.read(origin.location(), contentType, body, limits).bytes();
      this.head =
          Payload.read(
              origin.location(),
              contentType,
              new ByteArrayInputStream(bytes, 0, HEAD),
              RdfLimits.DEFAULT);
    } catch (UnreadableRdf e) {
      throw Unavailable.failed(String.valueOf(e.getMessage()), e);
    }
    this.family = head.syntax().orElse(null);
  }

  String location() {
    return origin.location();
  }

  boolean isPage() {
    return family == SyntaxFamily.HTML || family == SyntaxFamily.XML;
  }

  /**
   * The reply itself if it is what is needed, and else what one of its {@code rel="alternate"}
   * links gives.
   *
   * @param follow gets the reply at an address
   */
  Document documentOrAlternate(Need need, Function<String, Reply> follow) {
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
  Document document(Need need) {
    if (isPage()) {
      throw Unavailable.absent("it is a web page");
    } else if (family == SyntaxFamily.JSON) {
      return json(need);
    } else if (need.isContext()) {
      throw Unavailable.absent("it is not JSON");
    }
    Format foreign = foreignFormat();
    if (foreign != null) {
      return as(foreign);
    } else if (head.text().isBlank()) {
      throw Unavailable.absent("it is empty");
    } else if (family == null) {
      return unlabelledTurtle();
    }
    return switch (family) {
      case TURTLE -> firstThatParses(Format.TURTLE, Format.TRIG, Format.N_QUADS);
      case RDF_XML -> firstThatParses(Format.RDF_XML);
      case TRIX -> firstThatParses(Format.TRIX);
      case THRIFT -> firstThatParses(Format.THRIFT);
      case PROTOBUF -> firstThatParses(Format.PROTOBUF);
      default -> unlabelledTurtle();
    };
  }

  /** Turtle that opens with an IRI such as {@code <a:b>} looks like XML, or like nothing. */
  private Document unlabelledTurtle() {
    try {
      if (!as(Format.TURTLE).dataset(DocumentFinder.NONE).isEmpty()) {
        return as(Format.TURTLE);
      }
    } catch (Unavailable notTurtle) {
      // Nothing claimed that it was, so the parser's complaint would mislead.
    }
    throw Unavailable.absent("it is not RDF");
  }

  private @Nullable Format foreignFormat() {
    String text = head.text();
    if (family == SyntaxFamily.OTHER_XML && OWL_XML.matcher(text).find()) {
      return Format.OWL_XML;
    }
    String first =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("!"))
            .findFirst()
            .orElse("");
    return FIRST_LINES.entrySet().stream()
        .filter(each -> each.getValue().matcher(first).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  private Document firstThatParses(Format usual, Format... others) {
    try {
      as(usual).read(DocumentFinder.NONE, StreamRDFLib.sinkNull());
      return as(usual);
    } catch (Unavailable broken) {
      for (Format other : others) {
        try {
          return firstThatParses(other);
        } catch (Unavailable e) {
          broken.addSuppressed(e);
        }
      }
      throw broken;
    }
  }

  private Document json(Need need) {
    JsonStructure json = as(Format.JSON_LD).json();
    if (need.isContext()) {
      if (json instanceof JsonObject object && object.containsKey("@context")) {
        return as(Format.JSON_LD);
      }
      throw Unavailable.absent("it is JSON with no @context");
    }
    Optional<String> linked =
        links.stream()
            .filter(link -> link.hasRel(JSON_LD_CONTEXT))
            .findFirst()
            .map(link -> References.resolve(origin.location(), link.target()));
    // JSON-LD 1.1 §6.1 has that header ignored on a reply that is labelled as JSON-LD.
    if (linked.isPresent() && !head.mediaType().equals(Format.JSON_LD.mediaType())) {
      return new Document(
          new Origin(origin.name(), origin.location(), origin.archive(), linked.get()),
          Format.JSON_LD,
          bytes,
          List.of());
    }
    String text = json.toString();
    return head.mediaType().equals(Format.JSON_LD.mediaType())
            || JSON_LD_KEYWORD.matcher(text).find()
        ? as(Format.JSON_LD)
        : rdfJson();
  }

  private Document rdfJson() {
    try {
      return firstThatParses(Format.RDF_JSON);
    } catch (Unavailable e) {
      throw Unavailable.absent("it is JSON with no @context");
    }
  }

  private Document as(Format format) {
    return new Document(origin, format, bytes, List.of());
  }

  /**
   * The addresses of the other forms that its headers and its page offer, as far as they may suit.
   */
  private List<String> alternates(Need need) {
    List<Link> all = new ArrayList<>(links);
    if (isPage()) {
      org.jsoup.nodes.Document page = Jsoup.parse(head.text());
      String base =
          References.resolve(origin.location(), page.select("base[href]").attr("href").strip());
      for (Element link : page.select("link[href], a[href][rel]")) {
        all.add(
            Link.of(References.resolve(base, link.attr("href").strip()), link.attr("rel"))
                .with("type", link.attr("type")));
      }
    }
    if (need.isContext() && SchemaOrg.isContext(need.url())) {
      // The site tells this in a Link header, which archives do not hand on.
      all.add(Link.of(SCHEMA_ORG_CONTEXT, "alternate"));
    }
    return all.stream()
        .filter(link -> link.hasRel("alternate") && maySuit(link, need))
        .map(link -> Need.document(References.resolve(origin.location(), link.target())).url())
        .filter(Addresses::isWeb)
        .distinct()
        .limit(MOST_ALTERNATES)
        .toList();
  }

  private static boolean maySuit(Link link, Need need) {
    String type = Payload.mediaType(link.parameter("type").orElse(""));
    // A feed in RSS 1.0 is RDF too, but is not the page in another form.
    if (type.contains("rss") || type.contains("atom")) {
      return false;
    }
    SyntaxFamily declared = SyntaxFamily.declared(type, link.target()).orElse(SyntaxFamily.HTML);
    return need.isContext()
        ? declared == SyntaxFamily.JSON
        : declared != SyntaxFamily.HTML && declared != SyntaxFamily.XML;
  }
}
