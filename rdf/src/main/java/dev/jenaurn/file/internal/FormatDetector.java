package dev.jenaurn.file.internal;

import java.io.StringReader;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDFLib;
import org.jspecify.annotations.Nullable;

/**
 * Tells the format of a document. Servers and people often mislabel RDF, so the content decides,
 * and a label only where the content could be anything.
 */
final class FormatDetector {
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
  private static final Pattern XMLNS = Pattern.compile("\\sxmlns\\s*[:=]");

  /** A subject that could be a tag, and a predicate. */
  private static final Pattern OPENS_TRIPLE =
      Pattern.compile("<[^\\s<>]*>\\s+(?:a|<[^\\s<>:]*:[^\\s<>]*>)\\s");

  /** A subject, in it a predicate, and in that the first key of an object. */
  private static final Pattern OPENS_RDF_JSON =
      Pattern.compile(
          "\\s*\\{\\s*\"(?!@)[^\"]*\"\\s*:\\s*\\{\\s*\"[^\":]+:[^\"]*\"\\s*:\\s*\\[\\s*\\{\\s*\"(?:type|value|lang|datatype)\"");

  private static final Map<Format, Pattern> OPENS_ONTOLOGY =
      Map.of(
          Format.OBO,
              Pattern.compile(
                  "(?:!.*\\s+)*+(?:(?:format-version|data-version|ontology):|(?:default-namespace|import): |\\[Term])"),
          Format.OWL_FUNCTIONAL, Pattern.compile("(?:Prefix|Ontology)\\s*\\("),
          Format.MANCHESTER, Pattern.compile("(?:Prefix|Ontology):"));
  private static final Set<String> HTML_OPENINGS =
      Set.of("html", "head", "body", "title", "meta", "link", "script", "div", "h1", "p", "table");

  private FormatDetector() {}

  /**
   * The format of a file, by its first bytes and their text. The extension decides only within the
   * family that the content shows. TriG stands for Turtle too, and N-Quads for N-Triples.
   */
  static Format ofFile(String name, byte[] start, String head) {
    Optional<Format> named = Format.ofFile(name).flatMap(Format::of);
    Format found =
        ofBinary(start).or(() -> ofText(head, named.map(Format::family))).orElse(Format.TURTLE);
    if (named.isPresent() && named.get().family() == found.family()) {
      return named.get();
    }
    return switch (found) {
      case TURTLE -> linesOrBlocks(head);
      // Without a namespace, what looks like a tag is an IRI, such as <a:b>.
      case HTML, XML_PAGE, OTHER_XML ->
          XMLNS.matcher(head).find() ? Format.RDF_XML : linesOrBlocks(head);
      default -> found;
    };
  }

  private static Format linesOrBlocks(String head) {
    int lastBreak = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
    try {
      RDFParserRegistry.getFactory(Lang.NQUADS)
          .create(Lang.NQUADS, new VerbatimProfile(null))
          .read(
              new StringReader(lastBreak < 0 ? head : head.substring(0, lastBreak)),
              null,
              null,
              StreamRDFLib.sinkNull(),
              RIOT.getContext());
      return Format.N_QUADS;
    } catch (RiotException e) {
      return Format.TRIG;
    }
  }

  /** A binary syntax, by the way in which its first row opens. */
  static Optional<Format> ofBinary(byte[] bytes) {
    if (bytes.length < 5) {
      return Optional.empty();
    }
    // Thrift: a prefix, triple or quad field, and in it a string or a term.
    if ((bytes[0] == 0x1C && bytes[1] == 0x18)
        || ((bytes[0] == 0x2C || bytes[0] == 0x3C) && bytes[1] == 0x1C)) {
      return Optional.of(Format.THRIFT);
    }
    // Protobuf: the length of the row, then one such field that fills the row.
    int tag = bytes[0] < 0 ? 2 : 1;
    int inner = bytes[tag + 1] < 0 ? 2 : 1;
    boolean fills = varint(bytes, 0) == varint(bytes, tag + 1) + inner + 1;
    boolean opens = tag + inner + 1 < bytes.length && bytes[tag + inner + 1] < 0x20;
    return fills && opens && (bytes[tag] == 0x0A || bytes[tag] == 0x12 || bytes[tag] == 0x1A)
        ? Optional.of(Format.PROTOBUF)
        : Optional.empty();
  }

  private static int varint(byte[] bytes, int at) {
    return bytes[at] < 0 ? (bytes[at] & 0x7F) | (bytes[at + 1] << 7) : bytes[at];
  }

  /** The format of a text, with Turtle for its whole family. Empty if nothing suggests one. */
  static Optional<Format> ofText(String text, Optional<Format> declared) {
    int start = skipSpaceAndComments(text);
    if (isAt(OPENS_TURTLE, text, start)) {
      return Optional.of(Format.TURTLE);
    } else if (isAt(OPENS_JSON, text, start)) {
      return Optional.of(isAt(OPENS_RDF_JSON, text, start) ? Format.RDF_JSON : Format.JSON_LD);
    } else if (isAt(EMPTY_BRACKETS, text, start)) {
      return declared.filter(Format.TURTLE::equals).or(() -> Optional.of(Format.JSON_LD));
    } else if (text.startsWith("<?", start)
        || text.startsWith("<!", start)
        || isAt(TAG, text, start)) {
      return ofMarkup(text, start, declared.orElse(null)).or(() -> declared);
    }
    return OPENS_ONTOLOGY.entrySet().stream()
        .filter(each -> isAt(each.getValue(), text, start))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> declared);
  }

  private static Optional<Format> ofMarkup(String text, int start, @Nullable Format declared) {
    Matcher root = TAG.matcher(text);
    if (!root.find(skipProlog(text, start))) {
      return Optional.empty();
    }
    String name = root.group(1).substring(root.group(1).indexOf(':') + 1);
    String lowerCase = name.toLowerCase(Locale.ROOT);
    String tag = text.substring(root.start(), Math.max(root.end(), text.indexOf('>', root.end())));
    boolean mayBeIri =
        tag.length() == root.group().length() && root.start() == start && !lowerCase.equals("html");
    if (name.equals("RDF")) {
      return Optional.of(Format.RDF_XML);
    } else if (lowerCase.equals("trix")) {
      return Optional.of(Format.TRIX);
    } else if (mayBeIri
        && (declared == Format.TURTLE || (declared == null && isAt(OPENS_TRIPLE, text, start)))) {
      return Optional.of(Format.TURTLE); // Such as <table> or <isbn:1>.
    } else if (HTML_OPENINGS.contains(lowerCase)
        || text.regionMatches(true, start, "<!doctype html", 0, 14)) {
      boolean isXml =
          declared == Format.XML_PAGE
              || (declared != Format.HTML && text.startsWith("<?xml", start));
      return Optional.of(isXml ? Format.XML_PAGE : Format.HTML);
    } else if (name.equals("Ontology") && tag.contains("2002/07/owl") && !tag.contains("about")) {
      return Optional.of(Format.OWL_XML); // It declares the RDF namespace too, but is no RDF.
    } else if (lowerCase.equals("svg")) {
      return Optional.of(declared == Format.HTML ? Format.HTML : Format.XML_PAGE);
    } else if (RDF_NAMESPACE.matcher(tag).find() && !RDFA_ATTRIBUTE.matcher(text).find()) {
      return Optional.of(Format.RDF_XML); // It may open with its one node element.
    }
    return Optional.of(declared == Format.HTML ? Format.HTML : Format.OTHER_XML);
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
