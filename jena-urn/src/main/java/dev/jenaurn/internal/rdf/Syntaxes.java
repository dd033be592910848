package dev.jenaurn.internal.rdf;

import java.io.StringReader;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sys.JenaSystem;

/** Tells an RDF syntax from its name, a file's name or the start of a file. */
public final class Syntaxes {
  private static final Map<String, Lang> BY_NAME = new LinkedHashMap<>();
  private static final Pattern XMLNS = Pattern.compile("\\sxmlns\\s*[:=]");
  private static final Pattern RDF_JSON =
      Pattern.compile(
          "\\s*\\{\\s*\"[^\"@]+\"\\s*:\\s*\\{\\s*\"[^\"@]+\"\\s*:\\s*\\[\\s*\\{\\s*\"\\w");

  static {
    JenaSystem.init();
    BY_NAME.put("turtle", Lang.TURTLE);
    BY_NAME.put("trig", Lang.TRIG);
    BY_NAME.put("ntriples", Lang.NTRIPLES);
    BY_NAME.put("nquads", Lang.NQUADS);
    BY_NAME.put("rdfxml", Lang.RDFXML);
    BY_NAME.put("jsonld", Lang.JSONLD);
    BY_NAME.put("rdfjson", Lang.RDFJSON);
    BY_NAME.put("trix", Lang.TRIX);
    BY_NAME.put("thrift", Lang.RDFTHRIFT);
    BY_NAME.put("protobuf", Lang.RDFPROTO);
  }

  private Syntaxes() {}

  /** One name for each syntax. */
  public static Set<String> names() {
    return Collections.unmodifiableSet(BY_NAME.keySet());
  }

  /** The syntax with one of {@link #names}, or a name, extension or media type that Jena knows. */
  public static Optional<Lang> named(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    return Optional.ofNullable(BY_NAME.get(lower))
        .or(() -> Optional.ofNullable(RDFLanguages.nameToLang(lower)))
        .or(() -> Optional.ofNullable(RDFLanguages.fileExtToLang(lower)))
        .map(lang -> lang.equals(Lang.N3) ? Lang.TURTLE : lang)
        .map(lang -> lang.equals(Lang.JSONLD11) ? Lang.JSONLD : lang)
        .filter(BY_NAME::containsValue);
  }

  /** The syntax that a file's extension settles. Several syntaxes go under .owl, .xml or .json. */
  public static Optional<Lang> ofFile(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz)$", "");
    String extension = plain.substring(plain.lastIndexOf('.') + 1);
    return extension.equals(plain) || Set.of("owl", "xml", "json", "txt").contains(extension)
        ? Optional.empty()
        : named(extension);
  }

  /**
   * The syntax of a file, by its first bytes and their text. The extension decides only within the
   * family that the content shows. TriG stands for Turtle too, and N-Quads for N-Triples.
   */
  static Lang of(String name, byte[] start, String head) {
    Optional<SyntaxFamily> declared = ofFile(name).flatMap(SyntaxFamily::of);
    Optional<SyntaxFamily> found =
        SyntaxFamily.ofBinary(start).or(() -> SyntaxFamily.of(head, declared));
    if (declared.isPresent() && declared.equals(found)) {
      return ofFile(name).orElseThrow();
    }
    return switch (found.orElse(SyntaxFamily.TURTLE)) {
      case TURTLE -> linesOrBlocks(head);
      case JSON -> RDF_JSON.matcher(head).lookingAt() ? Lang.RDFJSON : Lang.JSONLD;
      case RDF_XML -> Lang.RDFXML;
      case TRIX -> Lang.TRIX;
      case THRIFT -> Lang.RDFTHRIFT;
      case PROTOBUF -> Lang.RDFPROTO;
      // Without a namespace, what looks like a tag is an IRI, such as <a:b>.
      case HTML, XML, OTHER_XML -> XMLNS.matcher(head).find() ? Lang.RDFXML : linesOrBlocks(head);
    };
  }

  private static Lang linesOrBlocks(String head) {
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
      return Lang.NQUADS;
    } catch (RiotException e) {
      return Lang.TRIG;
    }
  }

  static boolean isTurtleFamily(Lang lang) {
    return Set.of(Lang.TURTLE, Lang.TRIG, Lang.NTRIPLES, Lang.NQUADS).contains(lang);
  }

  /** Whether the syntax is not text. */
  public static boolean isBinary(Lang lang) {
    return lang.equals(Lang.RDFTHRIFT) || lang.equals(Lang.RDFPROTO);
  }
}
