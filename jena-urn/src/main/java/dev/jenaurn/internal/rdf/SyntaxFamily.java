package dev.jenaurn.internal.rdf;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.jspecify.annotations.Nullable;

/**
 * The families of syntax. Servers often mislabel RDF, so the content decides, and the media type or
 * the URL's extension only where the content could be anything.
 */
public enum SyntaxFamily {
  /** Turtle, TriG, N-Triples and N-Quads. */
  TURTLE,
  /** JSON-LD and RDF/JSON. */
  JSON,
  RDF_XML,
  TRIX,
  HTML,
  /** XHTML and SVG. */
  XML,
  /** Any other XML, which may yet carry RDFa. */
  OTHER_XML,
  THRIFT,
  PROTOBUF;

  private static final Pattern OPENS_TURTLE =
      Pattern.compile(
          String.join(
              "|",
              "@(?:prefix|base|version)\\b",
              "(?i:prefix\\s+[^\\s:]*:\\s*<|base\\s*<\\S*>|version\\s+[\"'])",
              "_:|<<|<>",
              // An IRI that could not be a tag.
              "<(?![?!/])[^\\s<>#/]*+(?:#|/(?!>))[^\\s<>]*>",
              "<(?i:urn|tag|mailto):[^\\s<>]*>",
              // A blank node or a graph, which could not be JSON.
              "[\\[{]\\s*(?:]\\s*)?(?:a\\s|<)"));
  private static final Pattern OPENS_JSON = Pattern.compile("\\{\\s*\"|\\[\\s*[\\[{\"]");
  private static final Pattern EMPTY_BRACKETS = Pattern.compile("(?:\\{\\s*}|\\[\\s*])\\s*$");
  private static final Pattern TAG = Pattern.compile("<([\\p{L}_][\\p{L}\\d._:-]*)(?=[\\s>]|/>)");
  private static final Pattern RDF_NAMESPACE = Pattern.compile("22-rdf-syntax-ns#[\"']|&rdf;");
  private static final Pattern RDFA_ATTRIBUTE =
      Pattern.compile("\\s(?:property|typeof|rel|rev)\\s*=");
  private static final Set<String> VAGUE_TYPES =
      Set.of("", "text/plain", "text/xml", "application/xml");
  private static final Set<String> HTML_OPENINGS =
      Set.of("html", "head", "body", "title", "meta", "link", "script", "div", "h1", "p", "table");

  /** What the media type says, or the extension where the media type is of no help. */
  public static Optional<SyntaxFamily> declared(String mediaType, String url) {
    if (mediaType.equals("text/html")) {
      return Optional.of(HTML);
    }
    if (mediaType.equals("application/xhtml+xml") || mediaType.equals("image/svg+xml")) {
      return Optional.of(XML);
    }
    String path = url.split("[?#]", 2)[0];
    return Optional.of(mediaType)
        .filter(type -> !VAGUE_TYPES.contains(type))
        .map(RDFLanguages::contentTypeToLang)
        .or(() -> Optional.ofNullable(RDFLanguages.pathnameToLang(path)))
        .flatMap(SyntaxFamily::of);
  }

  static Optional<SyntaxFamily> of(Lang lang) {
    if (Set.of(Lang.TURTLE, Lang.N3, Lang.TRIG, Lang.NTRIPLES, Lang.NQUADS).contains(lang)) {
      return Optional.of(TURTLE);
    }
    if (lang.equals(Lang.RDFJSON) || lang.getName().startsWith("JSON-LD")) {
      return Optional.of(JSON);
    }
    return Optional.ofNullable(
        Map.of(
                Lang.RDFXML,
                RDF_XML,
                Lang.TRIX,
                TRIX,
                Lang.RDFTHRIFT,
                THRIFT,
                Lang.RDFPROTO,
                PROTOBUF)
            .get(lang));
  }

  /** A binary syntax, by the way in which its first row opens. */
  public static Optional<SyntaxFamily> ofBinary(byte[] bytes) {
    if (bytes.length < 5) {
      return Optional.empty();
    }
    // Thrift: a prefix, triple or quad field, and in it a string or a term.
    if ((bytes[0] == 0x1C && bytes[1] == 0x18)
        || ((bytes[0] == 0x2C || bytes[0] == 0x3C) && bytes[1] == 0x1C)) {
      return Optional.of(THRIFT);
    }
    // Protobuf: the length of the row, then one such field that fills the row.
    int tag = bytes[0] < 0 ? 2 : 1;
    int inner = bytes[tag + 1] < 0 ? 2 : 1;
    boolean fills = varint(bytes, 0) == varint(bytes, tag + 1) + inner + 1;
    boolean opens = tag + inner + 1 < bytes.length && bytes[tag + inner + 1] < 0x20;
    return fills && opens && (bytes[tag] == 0x0A || bytes[tag] == 0x12 || bytes[tag] == 0x1A)
        ? Optional.of(PROTOBUF)
        : Optional.empty();
  }

  private static int varint(byte[] bytes, int at) {
    return bytes[at] < 0 ? (bytes[at] & 0x7F) | (bytes[at + 1] << 7) : bytes[at];
  }

  /** The syntax of a text. Empty when neither the text nor its label suggests one. */
  public static Optional<SyntaxFamily> of(String text, Optional<SyntaxFamily> declared) {
    int start = skipSpaceAndComments(text);
    if (isAt(OPENS_TURTLE, text, start)) {
      return Optional.of(TURTLE);
    }
    if (isAt(OPENS_JSON, text, start)) {
      return Optional.of(JSON);
    }
    if (isAt(EMPTY_BRACKETS, text, start)) {
      return declared.filter(TURTLE::equals).or(() -> Optional.of(JSON));
    }
    if (text.startsWith("<?", start) || text.startsWith("<!", start) || isAt(TAG, text, start)) {
      return ofMarkup(text, start, declared.orElse(null)).or(() -> declared);
    }
    return declared;
  }

  private static Optional<SyntaxFamily> ofMarkup(
      String text, int start, @Nullable SyntaxFamily declared) {
    Matcher root = TAG.matcher(text);
    if (!root.find(skipProlog(text, start))) {
      return Optional.empty();
    }
    String name = root.group(1).substring(root.group(1).indexOf(':') + 1);
    String lowerCase = name.toLowerCase(Locale.ROOT);
    String tag = text.substring(root.start(), Math.max(root.end(), text.indexOf('>', root.end())));
    boolean isBare = tag.length() == root.group().length();
    if (name.equals("RDF")) {
      return Optional.of(RDF_XML);
    }
    if (lowerCase.equals("trix")) {
      return Optional.of(TRIX);
    }
    if (declared == TURTLE && isBare && root.start() == start && !lowerCase.equals("html")) {
      return Optional.of(TURTLE); // An IRI, such as <table> or <isbn:1>.
    }
    if (HTML_OPENINGS.contains(lowerCase)
        || text.regionMatches(true, start, "<!doctype html", 0, 14)) {
      boolean isXml = declared == XML || (declared != HTML && text.startsWith("<?xml", start));
      return Optional.of(isXml ? XML : HTML);
    }
    // RDF/XML may open with its one node element.
    if (RDF_NAMESPACE.matcher(tag).find()
        && !RDFA_ATTRIBUTE.matcher(text).find()
        && !lowerCase.equals("svg")
        && !isOwlXml(name, tag)) {
      return Optional.of(RDF_XML);
    }
    if (declared == HTML) {
      return Optional.of(HTML);
    }
    return Optional.of(lowerCase.equals("svg") ? XML : OTHER_XML);
  }

  /** OWL/XML declares the RDF namespace on its root too, but is no RDF. */
  private static boolean isOwlXml(String root, String tag) {
    return root.equals("Ontology") && !tag.contains("about");
  }

  private static boolean isAt(Pattern pattern, String text, int start) {
    return pattern.matcher(text).region(start, Math.min(text.length(), start + 8192)).lookingAt();
  }

  private static int skipSpaceAndComments(String text) {
    boolean inComment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (!inComment && !Character.isWhitespace(c)) {
        return i;
      }
    }
    return text.length();
  }

  /** Passes comments and declarations, whose text may hold tags. */
  private static int skipProlog(String text, int start) {
    int i = start;
    while (text.startsWith("<?", i) || text.startsWith("<!", i)) {
      int end = i + 1;
      if (text.startsWith("<!--", i)) {
        end = text.indexOf("-->", i);
      } else if (text.startsWith("<!ENTITY", i)) {
        end = endOfDeclaration(text, i);
      }
      i = end < 0 ? -1 : text.indexOf('<', end);
      if (i < 0) {
        return text.length();
      }
    }
    return i;
  }

  private static int endOfDeclaration(String text, int start) {
    int i = start;
    while (i >= 0 && i < text.length() && text.charAt(i) != '>') {
      char c = text.charAt(i);
      i = c == '"' || c == '\'' ? text.indexOf(c, i + 1) : i;
      i += i < 0 ? 0 : 1;
    }
    return i;
  }
}
